/** Access paths, so that two spellings of one variable, field or element compare equal. */
import type { Span } from '../../../../shared/span';
import { unparen, type Binding, type Call, type Expr, type Ident } from '../../syntax';
import type { FileTypes } from '../../types';
import type { AccessPath, MemoryPath } from '../effects/model';
import { mapFacts, type Facts } from '../flow';
import { ELEMENT, POINTEE } from '../library';

/** Real code stays far below this, and it keeps a long chain of selectors linear. */
const MAX_PATH_DEPTH = 12;

/** A path may start with a variable: `s@12.items.[i@40].buf`. */
export const pathOfLocal = ({ name, ident }: Binding): AccessPath => `${name}@${ident.start}`;

/** For a value that has no name, such as a call's result. */
export const pathOfValue = ({ start, end }: Span): AccessPath => `@${start}-${end}`;

/** The name of the variable that a path starts with. Empty for a value that has no name. */
export const rootNameOf = (path: AccessPath): string => path.slice(0, path.indexOf('@'));

export function stepCount(path: MemoryPath): number {
  let count = 0;
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) count++;
  return count;
}

/** Where the step ends whose dot is at `start`. */
export function endOfStep(path: MemoryPath, start: number): number {
  const next = path.indexOf('.', start + 1);
  return next < 0 ? path.length : next;
}

export const isInside = (inner: AccessPath, outer: AccessPath): boolean =>
  inner.length > outer.length && inner.startsWith('.', outer.length) && inner.startsWith(outer);

export const isWithin = (inner: AccessPath, outer: AccessPath): boolean =>
  inner === outer || isInside(inner, outer);

export const overlaps = (a: AccessPath, b: AccessPath): boolean => isWithin(a, b) || isInside(b, a);

/** Whether a path names other storage once `changed` has been assigned to. */
export const dependsOn = (path: AccessPath, changed: AccessPath): boolean =>
  isWithin(path, changed) || path.includes(`[${changed}]`);

/** Takes all the elements of a collection as one. */
export const anyElement = (path: AccessPath): AccessPath =>
  path.includes('[') ? path.replace(/\.\[[^\]]*\]/g, ELEMENT) : path;

export const withoutPointees = (path: MemoryPath): AccessPath =>
  path === '' ? path : path.replaceAll(POINTEE, '');

export function forgetWithin<Value>(
  facts: Facts<AccessPath, Value>,
  outer: AccessPath,
): Facts<AccessPath, Value> {
  return mapFacts(facts, (value, path) => (dependsOn(path, outer) ? undefined : value));
}

/** Past parentheses, `&`, `*` and type assertions. */
export function pointee(written: Expr): Expr {
  let expr = unparen(written);
  while (
    expr.kind === 'TypeAssert' ||
    (expr.kind === 'Unary' && (expr.operator === '&' || expr.operator === '*'))
  ) {
    expr = unparen(expr.operand);
  }
  return expr;
}

/** The name at the bottom of some selectors, indexes and slices. */
export function rootVariableOf(written: Expr): Ident | undefined {
  let expr = pointee(written);
  while (expr.kind === 'Selector' || expr.kind === 'Index' || expr.kind === 'SliceExpr') {
    expr = pointee(expr.operand);
  }
  return expr.kind === 'Ident' ? expr : undefined;
}

export function fieldSteps(fields: readonly { name: string }[]): AccessPath {
  let path = '';
  for (const { name } of fields) path += `.${name}`;
  return path;
}

function indexStep(index: Expr | undefined): AccessPath {
  if (index?.kind === 'BasicLit' && index.literal === 'int') return `.[${index.raw}]`;
  return index?.kind === 'Ident' && index.binding ? `.[${pathOfLocal(index.binding)}]` : ELEMENT;
}

export function pathOf(file: FileTypes, written: Expr, depth = 0): AccessPath | undefined {
  const expr = pointee(written);
  if (expr.kind === 'Ident') {
    if (expr.binding) return pathOfLocal(expr.binding);
    return file.entityOf(expr)?.kind === 'var' ? `${expr.name}@` : undefined;
  }
  if ((expr.kind !== 'Selector' && expr.kind !== 'Index') || depth > MAX_PATH_DEPTH) {
    return undefined;
  }
  const outer = pathOf(file, expr.operand, depth + 1);
  if (outer === undefined) return undefined;
  if (expr.kind === 'Index') return outer + indexStep(expr.indices[0]);
  const selection = file.selectionOf(expr);
  if (selection?.member.kind !== 'field') return undefined;
  return `${outer}${fieldSteps(selection.path)}.${selection.member.name}`;
}

/** The path of an expression, with all elements taken as one. */
export function holderOf(file: FileTypes, expr: Expr): AccessPath | undefined {
  const path = pathOf(file, expr);
  return path && anyElement(path);
}

/** The `x` of `x.Method()`, which may also be a package. */
export function receiverOf({ callee }: Call): Expr | undefined {
  const expr = unparen(callee);
  return expr.kind === 'Selector' ? expr.operand : undefined;
}
