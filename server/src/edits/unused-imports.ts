/** Finds the imports whose last use some edits took away. */
import { nodeAt, type Ident, type ImportSpec, type SourceFile } from '../syntax';
import type { FileTypes } from '../types';
import type { Draft } from './draft';
import { WORD } from './text';

/** False for a name that is declared here, or that picks a field or a method. */
function isGlobalReference(ident: Ident): boolean {
  const { parent } = ident;
  if (ident.binding) return false;
  if (parent?.kind === 'Selector') return parent.operand === ident;
  if (parent?.kind === 'Field') return parent.type === ident;
  if (parent?.kind === 'KeyValue') return parent.value === ident;
  return parent?.kind !== 'FuncDecl';
}

/** Code that does not parse counts as a use: it may be one as soon as it is mended. */
function mentions(
  source: SourceFile,
  pattern: RegExp,
  isWanted: (word: string) => boolean,
): boolean {
  for (const { 0: word, index } of source.text.matchAll(pattern)) {
    const node = isWanted(word) ? nodeAt(source, index) : undefined;
    if (node?.kind === 'BadStmt' || node?.kind === 'BadExpr') return true;
    if (node?.kind === 'Ident' && node.name === word && isGlobalReference(node)) return true;
  }
  return false;
}

/** Those that were unused before are not the edits' business. The specs are the draft's own. */
export function importsLeftUnused(file: FileTypes, draft: Draft): ImportSpec[] {
  const { text, imports } = file.source;
  const removed = new Set(
    draft.edits.flatMap(({ start, end }) => text.slice(start, end).match(WORD) ?? []),
  );
  const isLeftUnused = (spec: ImportSpec): boolean => {
    if (spec.name === '.') {
      const { target } = file.imports.resolve(spec);
      const isMember = (word: string) => /^\p{Lu}/u.test(word) && !!target?.lookup(word);
      const isUsedIn = (source: SourceFile) => mentions(source, WORD, isMember);
      return [...removed].some(isMember) && !isUsedIn(draft.source) && isUsedIn(file.source);
    }
    const { name } = file.imports.resolve(spec);
    if (!removed.has(name) || name === '_' || spec.path === 'C') return false;
    const isUsedIn = (source: SourceFile) => mentions(source, new RegExp(name, 'g'), () => true);
    return !isUsedIn(draft.source) && isUsedIn(file.source);
  };
  return draft.source.imports.filter((_, position) => {
    const spec = imports[position];
    return spec !== undefined && isLeftUnused(spec);
  });
}
