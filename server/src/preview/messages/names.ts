/** The messages of an error variable, or of a function that returns an error, by its name. */
import { isErrorType } from '../../analysis';
import { storesOf } from '../../ir';
import { enclosingFunction, withParens, type Expr, type Ident } from '../../syntax';
import { coreType, type FileTypes, type Type } from '../../types';
import type { Effort } from './limits';
import type { Messages } from './model';
import { messagesOfExpr, messagesOfResult } from './questions';

export interface NamedMessages extends Messages {
  readonly of: 'variable' | 'function';
}

function errorResultOf(type: Type): number | undefined {
  const signature = coreType(type);
  const results = signature.kind === 'signature' ? signature.results : [];
  const last = results.at(-1);
  return last && isErrorType(last.type) ? results.length - 1 : undefined;
}

function ofFunction(file: FileTypes, name: Expr, effort: Effort): Messages | undefined {
  const { parent } = withParens(name);
  if (parent?.kind === 'Call' && parent.callee === withParens(name)) {
    const result = errorResultOf(file.typeOf(name));
    return result === undefined ? undefined : messagesOfExpr(file, parent, result, effort);
  }
  const isDeclared = parent?.kind === 'FuncDecl';
  const fn = isDeclared ? file.package.functionOf(parent.declaration) : file.entityOf(name);
  const result = fn?.kind === 'func' ? errorResultOf(fn.meaning.get().type) : undefined;
  return fn?.kind === 'func' && result !== undefined
    ? messagesOfResult(fn, result, effort)
    : undefined;
}

function ofNamedResult(file: FileTypes, name: Ident, effort: Effort): Messages | undefined {
  const fn = enclosingFunction(name);
  if (fn?.kind !== 'FuncDecl') return undefined;
  const result = fn.type.results.flatMap(({ names }) => names).indexOf(name);
  return messagesOfResult(file.package.functionOf(fn.declaration), result, effort);
}

function ofVariable(file: FileTypes, name: Expr, effort: Effort): Messages | undefined {
  const { parent } = withParens(name);
  const binding = name.kind === 'Ident' ? name.binding : undefined;
  const isLabel = parent?.kind === 'KeyValue' && parent.key === name;
  if (isLabel || (parent?.kind === 'Field' && !binding)) return undefined;
  const { mode, type } = binding ? file.local(binding).meaning.get() : file.meaningOf(name);
  if (mode === 'type' || !isErrorType(type)) return undefined;
  if (binding?.role === 'result' && binding.ident === name)
    return ofNamedResult(file, name, effort);
  // Where it is assigned, it is the new value that is of interest.
  const store = parent && storesOf(parent).find(({ target }) => target === name);
  if (store?.how === 'value') return messagesOfExpr(file, store.source, 0, effort);
  if (store?.how === 'result') return messagesOfExpr(file, store.source, store.position, effort);
  return store ? undefined : messagesOfExpr(file, name, 0, effort);
}

/** `name` is an identifier, or the selector that ends in one. Undefined if no text can be told. */
export function messagesAtName(
  file: FileTypes,
  name: Expr,
  effort: Effort,
): NamedMessages | undefined {
  const returned = ofFunction(file, name, effort);
  const found = returned ?? ofVariable(file, name, effort);
  const saysSomething = found?.wordings.some(({ parts }) => parts.some((part) => 'text' in part));
  return found && saysSomething ? { ...found, of: returned ? 'function' : 'variable' } : undefined;
}
