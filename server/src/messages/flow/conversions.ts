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
import type { Flow } from './flow';
import { partOf, unknownAt, Values, withType, type Bound, type Value } from './values';
import { evaluate } from './evaluate';

export function addConverted(
  flow: Flow,
  values: Values,
  bound: Bound,
  of: Template,
  type: Type,
): void {
  const operand = partOf(bound, of);
  if (underlying(type).kind === 'interface') {
    flow.include(values, evaluate(flow, operand));
    return;
  }
  if (isErrorType(type)) {
    flow.add(values, { kind: 'data', bound });
    return;
  }
  const settled = settle(operand);
  const isComparable = isStringType(type) === isStringType(settled.within.type);
  if (!isComparable || (isErrorType(settled.within.type) && settled.template.kind !== 'constant')) {
    flow.add(values, unknownAt(bound));
    return;
  }
  // A constant that is evaluated under another type must not be taken for the same value.
  const { template } = settled;
  const own = template.kind === 'constant' ? { ...template } : template;
  flow.include(values, evaluate(flow, withType(settled, own, type)));
}

function mayHaveType(value: Value, type: Type): boolean {
  const held = value.kind === 'data' ? value.bound.within.type : undefined;
  const shape = underlying(type);
  if (shape.kind !== 'interface') {
    if (value.kind === 'usual') return value.error.identities.includes(identityOfType(type) ?? '');
    return held !== undefined && identical(withoutPointer(held), withoutPointer(type)) === 'yes';
  }
  if (!held) {
    const isError = value.kind === 'error' || value.kind === 'usual';
    return isError && methodsOfInterface(shape).methods.length === 1;
  }
  const pointer: Type = { kind: 'pointer', element: withoutPointer(held) };
  return implementsInterface(pointer, type) !== 'no';
}

export function addAsserted(
  flow: Flow,
  values: Values,
  bound: Bound,
  of: Template,
  type: Type,
): void {
  const all = evaluate(flow, partOf(bound, of));
  if (isEmptyInterface(type)) {
    flow.include(values, all);
    return;
  }
  // The library's errors have methods that are not known here, and a sentinel loses its name.
  flow.complete = false;
  flow.watch(all, (value) => {
    const isOpen = value.kind === 'data' && !isConcrete(value);
    if (isOpen) flow.add(values, unknownAt(withType(bound, bound.template, type)));
    else if (mayHaveType(value, type)) flow.add(values, value);
  });
}
