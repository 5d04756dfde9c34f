/** `T(x)` and `x.(T)`. */
import { identityOfType, isErrorType, type Template } from '../../analysis';
import {
  identical,
  implementsInterface,
  isEmptyInterface,
  methodsOfInterface,
  isStringType,
  underlying,
  withoutPointer,
  type Type,
} from '../../types';
import { isConcrete } from './members';
import { settle } from './settle';
import type { Trace } from './trace';
import { partOf, unknownAt, Values, withType, type Bound, type Value } from './values';
import { evaluate } from './evaluate';

export function addConverted(
  trace: Trace,
  values: Values,
  bound: Bound,
  of: Template,
  type: Type,
): void {
  const operand = partOf(bound, of);
  if (underlying(type).kind === 'interface') {
    trace.include(values, evaluate(trace, operand));
    return;
  }
  if (isErrorType(type)) {
    trace.add(values, { kind: 'data', bound });
    return;
  }
  const settled = settle(operand);
  const isComparable = isStringType(type) === isStringType(settled.within.type);
  if (!isComparable || (isErrorType(settled.within.type) && settled.template.kind !== 'constant')) {
    trace.add(values, unknownAt(bound));
    return;
  }
  trace.include(
    values,
    evaluate(trace, withType({ ...settled, frame: freshCopy(settled) }, settled.template, type)),
  );
}

/** A constant that is evaluated under another type must not be taken for the same value. */
const freshCopy = ({ frame, template }: Bound) =>
  template.kind === 'constant' ? { ...frame, evaluated: new Map() } : frame;

function mayHaveType(value: Value, type: Type): boolean {
  const held = value.kind === 'data' ? value.bound.within.type : undefined;
  const shape = underlying(type);
  if (shape.kind !== 'interface') {
    if (value.kind === 'error')
      return value.usual?.type !== undefined && value.usual.type === identityOfType(type);
    return held !== undefined && identical(withoutPointer(held), withoutPointer(type)) === 'yes';
  }
  if (!held) return value.kind === 'error' && methodsOfInterface(shape).methods.length === 1;
  const pointer: Type = { kind: 'pointer', element: withoutPointer(held) };
  return implementsInterface(pointer, type) !== 'no';
}

export function addAsserted(
  trace: Trace,
  values: Values,
  bound: Bound,
  of: Template,
  type: Type,
): void {
  const all = evaluate(trace, partOf(bound, of));
  if (isEmptyInterface(type)) {
    trace.include(values, all);
    return;
  }
  trace.watch(all, (value) => {
    const isOpen = value.kind === 'data' && !isConcrete(value);
    if (isOpen) trace.add(values, unknownAt(withType(bound, bound.template, type)));
    else if (mayHaveType(value, type)) trace.add(values, value);
  });
}
