import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseFile, textOf, walk, type Node, type SourceFile } from '../../server/src/syntax';

/** Valid Go that is rare, ambiguous or not formatted. */
export const LANGUAGE = readFileSync(join(__dirname, 'language.go.txt'), 'utf8');

export const parse = (declarations: string) => parseFile('a.go', `package p\n\n${declarations}`);

/** A function `f` with these lines as its body. */
export const inFunction = (...lines: string[]) =>
  `func f(p int) {\n${lines.map((line) => `\t${line}\n`).join('')}}\n`;

export const problemsOf = (file: SourceFile) => [
  ...file.problems(),
  ...file.declarations().flatMap((declaration) => declaration.problems()),
];

export const messagesOf = (file: SourceFile) => problemsOf(file).map(({ message }) => message);

export const callsOf = (file: SourceFile) => file.declarations().flatMap((each) => each.calls());

export const completeCallsOf = (file: SourceFile) =>
  callsOf(file)
    .filter((call) => !call.incomplete)
    .map((call) => textOf(file, call));

export const namesOf = (file: SourceFile) => file.declarations().flatMap(({ names }) => names);

export function nodesOf<Kind extends Node['kind']>(file: SourceFile, kind: Kind) {
  const found: Node[] = [];
  for (const root of file
    .declarations()
    .flatMap((each) => [each.node(), each.body() ?? []].flat())) {
    walk(root, (node) => {
      if (node.kind === kind) found.push(node);
    });
  }
  return found as Extract<Node, { kind: Kind }>[];
}
