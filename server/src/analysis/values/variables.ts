/** Where variables are given a new value. */
import { memoized } from '../../../../shared/memo';
import { isUnparsed, storesOf } from '../../ir';
import {
  isExported,
  isOverwritten,
  unparen,
  walk,
  type Binding,
  type Declaration,
  type Expr,
  type Ident,
  type Node,
} from '../../syntax';
import { specOf, type Declared, type Entity, type FileTypes } from '../../types';
import { declarationsMentioning, Summary } from '../summaries';

/** An expression together with the file in which it has its meaning. */
export interface Located {
  readonly file: FileTypes;
  readonly expr: Expr;
}

/** Whether a local keeps its first value. What it points to, its fields and elements, may change. */
export function isNeverOverwritten(binding: Binding): boolean {
  return !binding.mentionedInBadCode && !binding.references.some(isOverwritten);
}

const isGlobalName = (node: Node): node is Ident => node.kind === 'Ident' && !node.binding;

/** The package-level names that a declaration overwrites, or may in code that does not parse. */
export function globalsOverwrittenIn(declaration: Declaration): Set<string> {
  const names = new Set<string>();
  walk(declaration.body() ?? declaration.node(), (node) => {
    if (isGlobalName(node) && isOverwritten(node)) names.add(node.name);
    if (isUnparsed(node)) {
      const text = declaration.file.text.slice(node.start, node.end);
      for (const [word] of text.matchAll(/[\p{L}_][\p{L}\p{N}_]*/gu)) names.add(word);
    }
    return true;
  });
  names.delete('_');
  return names;
}

const overwrittenGlobals = memoized(globalsOverwrittenIn);

/** The expression that a variable's declaration gives it, whatever happens to it later. */
export function initializerOf(entity: Entity | undefined): Located | undefined {
  const spec = entity?.kind === 'var' ? specOf(entity) : undefined;
  const local =
    entity?.kind === 'local' && entity.binding.role === 'var' ? entity.binding : undefined;
  const node = spec?.spec ?? local?.declaration;
  const store =
    node && !('statements' in node)
      ? storesOf(node)[spec?.position ?? local?.position ?? 0]
      : undefined;
  return store?.how === 'value' && entity && 'file' in entity
    ? { file: entity.file, expr: unparen(store.source) }
    : undefined;
}

const keptByPackage = new Summary<Declared, boolean>({
  compute(variable) {
    for (const declaration of declarationsMentioning(variable)) {
      if (overwrittenGlobals(declaration).has(variable.name)) return false;
    }
    return variable.file.package.source.complete;
  },
  unknown: false,
});

/** Whether its own package leaves a variable alone. Others can still overwrite an exported one. */
export const isKeptByItsPackage = (variable: Declared): boolean => keptByPackage.of(variable);

/** The one expression that a variable ever holds. */
export function soleValueOf(entity: Entity | undefined): Located | undefined {
  const initializer = initializerOf(entity);
  if (!initializer) return undefined;
  if (entity?.kind === 'local') return isNeverOverwritten(entity.binding) ? initializer : undefined;
  if (entity?.kind !== 'var') return undefined;
  const reachable = isExported(entity.name) && entity.file.package.name !== 'main';
  return !reachable && isKeptByItsPackage(entity) ? initializer : undefined;
}
