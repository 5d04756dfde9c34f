/** Operands, and the `Error` methods that give their texts. */
import { DECLARED, isErrorType } from '../../analysis';
import {
  BASIC,
  isEmptyInterface,
  isFormatter,
  isStringer,
  isStringType,
  type Type,
} from '../../types';
import { enter } from './calls';
import { evaluate } from './evaluate';
import { addErrnoText } from './library';
import { isConcrete, methodOf } from './members';
import { settle } from './settle';
import type { Trace } from './trace';
import { nameOf, Values, withType, type Bound, type Printed, type Value } from './values';

const NO_ARGUMENTS = { args: [], spread: false, result: 0 };

/** Whether fmt prints it by a method other than `Error`. */
export const hasOwnText = (type: Type): boolean =>
  !isErrorType(type) && (isStringer(type) === 'yes' || isFormatter(type) === 'yes');

function findErrorText(trace: Trace, value: Value): void {
  if (value.kind === 'error') trace.countError();
  if (!isConcrete(value) || trace.errorTexts.has(value) || !isErrorType(value.bound.within.type))
    return;
  const { bound } = value;
  const text = new Values();
  const at = withType(bound, bound.template, BASIC.string);
  trace.errorTexts.set(value, text);
  trace.countError();
  if (addErrnoText(trace, text, bound)) return;
  const method = methodOf(bound, 'Error');
  if (!method?.fn) {
    trace.include(text, method ? printedValues(trace, method.receiver) : new Values());
    return;
  }
  const callee = {
    kind: 'function',
    fn: method.fn,
    id: DECLARED,
    receiver: method.receiver,
  } as const;
  // An error that has been found is spelled even when no more calls are followed.
  enter(trace, text, at, callee, NO_ARGUMENTS, bound.frame.cost);
}

/** The values of a string or an error, of which the texts will be wanted. */
export function printedValues(trace: Trace, bound: Bound): Values {
  const values = evaluate(trace, bound);
  trace.printer ??= { seen: new Set(), onValue: (value) => findErrorText(trace, value) };
  trace.attach(trace.printer, values);
  return values;
}

/** `isRaw` for a term of a concatenation, whose methods are not called. */
export function printedOf(trace: Trace, bound: Bound, isRaw = false): Printed {
  const settled = settle(bound);
  const declared = bound.within.type;
  const type =
    isEmptyInterface(declared) && settled.template.kind !== 'nil' ? settled.within.type : declared;
  const source = nameOf(settled.named);
  const constant =
    settled.template.kind === 'constant' ? { constant: settled.template.constant } : {};
  const isError = isErrorType(type);
  if (isError && !trace.followsErrors) return { source, type, values: undefined };
  const isText = isStringType(type) && (isRaw || !hasOwnText(type));
  const isFollowed = isError || isText || isEmptyInterface(type) || type.kind === 'unknown';
  return {
    source,
    type,
    values: isFollowed ? printedValues(trace, bound) : undefined,
    ...constant,
  };
}
