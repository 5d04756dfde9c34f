/** The interfaces and shapes that printing and writing depend on. */
import { allOf, identical, isNamed, verdictOf } from './identity';
import { hasMethod, lookupMethod } from './members';
import type { Type, Verdict } from './model';
import { underlying } from './substitute';
import { BASIC, ERROR, signatureOf } from './universe';

export const BYTE_SLICE: Type = { kind: 'slice', element: BASIC.byte };
export const WRITE_SIGNATURE = signatureOf([BYTE_SLICE], [BASIC.int, ERROR]);
const RETURNS_STRING = signatureOf([], [BASIC.string]);

export const isError = (type: Type): Verdict => hasMethod(type, 'Error', RETURNS_STRING);
export const isStringer = (type: Type): Verdict => hasMethod(type, 'String', RETURNS_STRING);
export const isGoStringer = (type: Type): Verdict => hasMethod(type, 'GoString', RETURNS_STRING);
export const isWriter = (type: Type): Verdict => hasMethod(type, 'Write', WRITE_SIGNATURE);

/** A method `name(fmt.<state>, rune)` with these results. */
function hasVerbMethod(type: Type, name: string, state: string, results: readonly Type[]): Verdict {
  const method = lookupMethod(type, name);
  if (typeof method === 'string') return method === 'absent' ? 'no' : method;
  const first = method.type.kind === 'signature' ? method.type.params[0]?.type : method.type;
  if (!first) return 'no';
  const takesState = first.kind === 'unknown' ? 'unknown' : verdictOf(isNamed(first, 'fmt', state));
  const restFits = identical(method.type, signatureOf([first, BASIC.rune], results));
  return allOf<Verdict>([takesState, restFits], (verdict) => verdict);
}

export const isFormatter = (type: Type): Verdict => hasVerbMethod(type, 'Format', 'State', []);
export const isScanner = (type: Type): Verdict => hasVerbMethod(type, 'Scan', 'ScanState', [ERROR]);

export function isEmptyInterface(type: Type): boolean {
  const shape = underlying(type);
  return shape.kind === 'interface' && shape.methods.length + shape.embedded.length === 0;
}

export function isStringType(type: Type): boolean {
  const shape = underlying(type);
  return shape.kind === 'basic' && shape.category === 'string';
}

/** `byte`, or a type defined on it. */
export function isByteType(type: Type): boolean {
  const shape = underlying(type);
  return shape.kind === 'basic' && shape.runtimeName === 'uint8';
}

/** What a pointer points to; any other type as it is. */
export const withoutPointer = (type: Type): Type => (type.kind === 'pointer' ? type.element : type);
