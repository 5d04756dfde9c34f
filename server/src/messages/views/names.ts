/** The starts that a name gives: an error variable, or a function that returns an error. */
import { isErrorType } from '../../analysis';
import { storesOf } from '../../ir';
import { enclosingFunction, withParens, type Expr, type Ident } from '../../syntax';
import { coreType, type FileTypes, type Type } from '../../types';
import { holeOfResult, holesAt } from '../entries';
import type { Budget } from '../flow';
import type { ErrorHole, MessageNode } from '../model';
import { nodeOf } from '../nodes';
import { spellingOf } from '../words';

export interface NamedErrors {
  readonly of: 'variable' | 'function';
  /** They have no words of their own. */
  readonly nodes: readonly MessageNode[];
}

type Holes = ErrorHole | readonly ErrorHole[] | undefined;

function errorResultOf(type: Type): number | undefined {
  const signature = coreType(type);
  const results = signature.kind === 'signature' ? signature.results : [];
  const last = results.at(-1);
  return last && isErrorType(last.type) ? results.length - 1 : undefined;
}

function ofFunction(file: FileTypes, name: Expr, budget: Budget): Holes {
  const { parent } = withParens(name);
  if (parent?.kind === 'Call' && parent.callee === withParens(name)) {
    const result = errorResultOf(file.typeOf(name));
    return result === undefined ? undefined : holesAt(file, parent, budget, result);
  }
  const isDeclared = parent?.kind === 'FuncDecl';
  const fn = isDeclared ? file.package.functionOf(parent.declaration) : file.entityOf(name);
  const result = fn?.kind === 'func' ? errorResultOf(fn.meaning.get().type) : undefined;
  return fn?.kind === 'func' && result !== undefined ? holeOfResult(fn, result) : undefined;
}

function ofNamedResult(file: FileTypes, name: Ident): Holes {
  const fn = enclosingFunction(name);
  if (fn?.kind !== 'FuncDecl') return undefined;
  const result = fn.type.results.flatMap(({ names }) => names).indexOf(name);
  return holeOfResult(file.package.functionOf(fn.declaration), result);
}

function ofVariable(file: FileTypes, name: Expr, budget: Budget): Holes {
  const { parent } = withParens(name);
  const binding = name.kind === 'Ident' ? name.binding : undefined;
  const isLabel = parent?.kind === 'KeyValue' && parent.key === name;
  if (isLabel || (parent?.kind === 'Field' && !binding)) return undefined;
  const { mode, type } = binding ? file.local(binding).meaning.get() : file.meaningOf(name);
  if (mode === 'type' || !isErrorType(type)) return undefined;
  if (binding?.role === 'result' && binding.ident === name) return ofNamedResult(file, name);
  // Where it is assigned, it is the new value that is of interest.
  const store = parent && storesOf(parent).find(({ target }) => target === name);
  if (store?.how === 'value') return holesAt(file, store.source, budget);
  if (store?.how === 'result') return holesAt(file, store.source, budget, store.position);
  return store ? undefined : holesAt(file, name, budget);
}

/** `name` is an identifier, or the selector that ends in one. */
export function errorsAtName(file: FileTypes, name: Expr, budget: Budget): NamedErrors | undefined {
  const returned = ofFunction(file, name, budget);
  const holes = [returned ?? ofVariable(file, name, budget) ?? []].flat();
  const nodes = holes.flatMap((hole) =>
    'kind' in hole.source ? [] : nodeOf(spellingOf(hole), hole.source),
  );
  return nodes.length > 0 ? { nodes, of: returned ? 'function' : 'variable' } : undefined;
}
