/** Lays out code that gofmt has already laid out. Any edit is a disagreement. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { breakLongOneLiner } from '../../../server/src/edits/layout/one-liners';
import { alignPairs } from '../../../server/src/edits/layout/pairs';
import { spaceOperators } from '../../../server/src/edits/layout/spacing';
import { parseFile, walk, type Node } from '../../../server/src/syntax';
import { goFiles, SOURCE, unformattedIn } from './go-files';

function differencesIn(path: string): string[] {
  const text = readFileSync(join(SOURCE, path), 'utf8');
  const nodes: Node[] = [];
  for (const declaration of parseFile(path, text).declarations()) {
    walk(declaration.body() ?? declaration.node(), (node) => nodes.push(node));
  }
  const edits = [
    ...spaceOperators(text, nodes),
    ...nodes.flatMap((node) =>
      node.kind === 'CompositeLit' ? alignPairs(text, node) : breakLongOneLiner(text, node),
    ),
  ];
  if (edits.length === 0 || unformattedIn(SOURCE, [path]).length > 0) return [];
  return edits.map(({ start }) => `${path}:${text.slice(0, start).split('\n').length}`);
}

export function compareLayout(): { files: number; differences: string[] } {
  const files = goFiles();
  return { files: files.length, differences: [...new Set(files.flatMap(differencesIn))] };
}
