/** Names for storage, so that two spellings of one variable, field or element compare equal. */
import { unparen, type Binding, type Call, type Expr, type Ident } from '../../../syntax';
import { initializerOf, mapFacts, type Facts } from '../../../analysis';
import { coreType, type FileTypes } from '../../../types';

/** A variable and the steps into it, joined by dots: `s@12.items.[i@40].buf`. Pointers leave no trace. */
export type Place = string;

/** The step to any element. */
export const ELEMENT = '.[]';

/** Real code stays far below this, and it keeps a long chain of selectors linear. */
const MAX_PLACE_DEPTH = 12;

export const placeOfLocal = ({ name, ident }: Binding): Place => `${name}@${ident.start}`;

/** For a value that has no name, such as a call's result. */
export const placeOfValue = ({ start, end }: { start: number; end: number }): Place =>
  `@${start}-${end}`;

export const isInside = (inner: Place, outer: Place): boolean =>
  inner[outer.length] === '.' && inner.startsWith(outer);

export const isWithin = (inner: Place, outer: Place): boolean =>
  inner === outer || isInside(inner, outer);

/** Whether a place is other storage once `changed` has been assigned to. */
export const dependsOn = (place: Place, changed: Place): boolean =>
  isWithin(place, changed) || place.includes(`[${changed}]`);

/** Takes all the elements of a collection as one. */
export const anyElement = (place: Place): Place => place.replace(/\.\[[^\]]*\]/g, ELEMENT);

export function forgetWithin<Value>(facts: Facts<Place, Value>, outer: Place): Facts<Place, Value> {
  return mapFacts(facts, (value, place) => (dependsOn(place, outer) ? undefined : value));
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

/** The variable at the bottom of some selectors, indexes and slices. */
export function rootOf(written: Expr): Ident | undefined {
  let expr = pointee(written);
  while (expr.kind === 'Selector' || expr.kind === 'Index' || expr.kind === 'SliceExpr') {
    expr = pointee(expr.operand);
  }
  return expr.kind === 'Ident' ? expr : undefined;
}

export const fieldSteps = (fields: readonly { name: string }[]): string =>
  fields.map(({ name }) => `.${name}`).join('');

function indexStep(index: Expr | undefined): string {
  if (index?.kind === 'BasicLit' && index.literal === 'int') return `.[${index.raw}]`;
  return index?.kind === 'Ident' && index.binding ? `.[${placeOfLocal(index.binding)}]` : ELEMENT;
}

export function placeOf(file: FileTypes, written: Expr, depth = 0): Place | undefined {
  const expr = pointee(written);
  if (expr.kind === 'Ident') {
    if (expr.binding) return placeOfLocal(expr.binding);
    return file.entityOf(expr)?.kind === 'var' ? `${expr.name}@` : undefined;
  }
  if ((expr.kind !== 'Selector' && expr.kind !== 'Index') || depth > MAX_PLACE_DEPTH) {
    return undefined;
  }
  const outer = placeOf(file, expr.operand, depth + 1);
  if (outer === undefined) return undefined;
  if (expr.kind === 'Index') return outer + indexStep(expr.indices[0]);
  const selection = file.selectionOf(expr);
  if (selection?.member.kind !== 'field') return undefined;
  return outer + fieldSteps([...selection.path, selection.member]);
}

/** The place of something that holds a slice, with all elements taken as one. */
export function holderOf(file: FileTypes, expr: Expr): Place | undefined {
  const place = placeOf(file, expr);
  return place && anyElement(place);
}

/** The `x` of `x.Method()`, which may also be a package. */
export function receiverOf({ callee }: Call): Expr | undefined {
  const expr = unparen(callee);
  return expr.kind === 'Selector' ? expr.operand : undefined;
}

function followsReference(file: FileTypes, target: Expr): boolean {
  for (let expr = unparen(target); expr.kind !== 'Ident'; expr = unparen(expr.operand)) {
    if (expr.kind === 'Selector') {
      if (file.selectionOf(expr)?.indirect) return true;
    } else if (expr.kind !== 'Index' || coreType(file.typeOf(expr.operand)).kind !== 'array') {
      return true;
    }
  }
  return false;
}

function refersOutside(file: FileTypes, root: Ident | undefined, depth: number): boolean {
  if (!root?.binding) return root !== undefined && file.entityOf(root)?.kind === 'var';
  const { binding } = root;
  if (binding.role !== 'var') return binding.role !== 'result';
  const first = initializerOf(file.local(binding))?.expr;
  return !!first && depth < MAX_PLACE_DEPTH && refersOutside(file, rootOf(first), depth + 1);
}

/** Whether an assignment is seen after the function returns: in a global, or behind a parameter. */
export function outlivesFunction(file: FileTypes, target: Expr): boolean {
  const root = rootOf(target);
  return refersOutside(file, root, 0) && (!root?.binding || followsReference(file, target));
}
