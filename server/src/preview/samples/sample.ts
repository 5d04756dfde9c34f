/** Gives an unknown value one of its type, a level at a time. What it is called plays no part. */
import {
  BASIC,
  isByteType,
  isError,
  isStringer,
  isStringType,
  typeSetOf,
  underlying,
  type BasicType,
  type MapOf,
  type Type,
} from '../../types';
import { libraryError } from '../values/errors';
import {
  withDoubt,
  int,
  MAX_ELEMENTS,
  newAddress,
  newSlice,
  text,
  type Known,
  type Unknown,
  type Value,
} from '../values/value';
import { bufferKindOf, constantAs, zeroOf } from '../values/zero';
import { placeholder } from './placeholders';
import { constantsOfType } from './real-constants';
import { typicalNumber } from './library-types';

/** Past this many pointers, slices and maps a sample has nil, so that it stays short and ends. */
const MAX_DEPTH = 2;
/** Enough to show the separator. */
const LIST_LENGTH = 2;
const LETTER_G = 71;
const [WIDTH, PRECISION] = [8, 2];
const BYTES = '\xa1\xb2\xc3\xd4';

/** For a directive that cuts a text short or spells out its bytes. */
export const SAMPLE_LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** The verbs that show what an interface is expected to hold. */
const TYPES_BY_VERB: readonly (readonly [verbs: string, type: Type])[] = [
  ['dboOxX*.', BASIC.int],
  ['cU', BASIC.rune],
  ['eEfFgG', BASIC.float64],
  ['t', BASIC.bool],
  ['p', { kind: 'pointer', element: BASIC.int }],
];

const sourceOf = ({ source, name }: Unknown): string => source ?? name;

/** A constant that the program really has, if any fits. Neighbours in a list get different ones. */
function realSample({ type, ordinal, candidates }: Unknown): Known | undefined {
  const own = candidates || typicalNumber(type) !== undefined ? [] : constantsOfType(type);
  for (const constant of candidates?.() ?? own.slice(ordinal % (own.length || 1))) {
    const value = constantAs(type, constant);
    if (value) return value;
  }
  return undefined;
}

/** A number or a boolean that stands for no value which the program is known to have. */
export function isMadeUp(value: Value): boolean {
  const shape = underlying(value.type);
  if (value.doubt === undefined || shape.kind !== 'basic') return false;
  if (shape.category === 'string' || shape.category === 'unsafePointer') return false;
  return value.kind !== 'unknown' || realSample(value) === undefined;
}

function integerFor({ type, ordinal }: Unknown, shape: BasicType, verb: string): number {
  if (verb === '*') return WIDTH;
  if (verb === '.') return PRECISION;
  const typical = typicalNumber(type);
  if (typical !== undefined) return typical;
  if (shape.name === 'rune' || shape.name === 'byte' || /[cqU]/.test(verb)) {
    if (isStringer(type) !== 'yes') return LETTER_G + (ordinal % 20);
  }
  // Without constants, the first values of an enumeration are the ones that have names.
  const isEnumeration = type.kind === 'named' && isStringer(type) === 'yes';
  if (isEnumeration && constantsOfType(type).length === 0) return 1 + (ordinal % 2);
  return ordinal % 2 === 0 ? 42 : 7;
}

function basicSample(unknown: Unknown, shape: BasicType, verb: string): Known {
  const { type, ordinal, nearest } = unknown;
  switch (shape.category) {
    case 'bool':
      return { kind: 'bool', type, value: ordinal % 2 === 0 };
    case 'integer': {
      const value = BigInt(integerFor(unknown, shape, verb));
      return int(nearest?.(value) ?? value, type);
    }
    case 'float': {
      const value = ordinal % 2 === 0 ? 3.14159 : 2.71828;
      return { kind: 'float', type, value: shape.bits === 32 ? Math.fround(value) : value };
    }
    case 'complex':
      return { kind: 'complex', type, real: 1.5, imaginary: 2.25 };
    case 'string':
      return text(placeholder(sourceOf(unknown)), type);
    default:
      return { kind: 'handle', type, code: undefined };
  }
}

/** `step` leads to it from the outer value, as `.Name` or `[0]` does. */
function inside(outer: Unknown, type: Type, step: string, ordinal = 0): Unknown {
  const { doubt, name, depth } = outer;
  const place = { source: sourceOf(outer) + step, ordinal: outer.ordinal + ordinal };
  return { kind: 'unknown', type, doubt, name, depth: depth + 1, ...place };
}

function sliceSample(unknown: Unknown, element: Type, verb: string): Known {
  const isText = /^[sq]?$/.test(verb) && isStringer(unknown.type) !== 'yes';
  const bytes = isText ? placeholder(sourceOf(unknown)) : BYTES;
  const parts: Value[] = isByteType(element)
    ? Array.from(bytes, (c) => int(c.charCodeAt(0), element))
    : Array.from({ length: LIST_LENGTH }, (_, i) => inside(unknown, element, `[${i}]`, i));
  return newSlice(unknown.type, parts);
}

function mapSample(unknown: Unknown, { key, element }: MapOf): Known {
  const { type } = unknown;
  const entry = (index: number) => {
    const sampleKey = { ...inside(unknown, key, '', index), source: 'key' };
    return [`sample ${index}`, [sampleKey, inside(unknown, element, '[key]', index)]] as const;
  };
  const shape = underlying(key);
  const differ = shape.kind === 'basic' && !isStringType(key) && constantsOfType(key).length !== 1;
  const entries = new Map(differ ? [entry(0), entry(1)] : [entry(0)]);
  return { kind: 'map', type, target: newAddress({ kind: 'table', type, entries }) };
}

/** Something that an interface, or a type that is not known, could hold. */
function heldSample(unknown: Unknown, verb: string): Value {
  const { type, depth } = unknown;
  if (verb === 'w' || isError(type) === 'yes') {
    return libraryError(placeholder(sourceOf(unknown)));
  }
  const held = TYPES_BY_VERB.find(([verbs]) => verbs.includes(verb || 'v'))?.[1];
  if (!held) return withDoubt(text(placeholder(sourceOf(unknown))), unknown.doubt);
  return { ...unknown, type: held, depth: Math.min(depth, 1) };
}

function build(unknown: Unknown, verb: string): Value {
  const { type, depth } = unknown;
  if (bufferKindOf(type)) {
    const unread = placeholder(sourceOf(unknown));
    return { kind: 'buffer', type, unread, home: undefined };
  }
  const shape = underlying(type);
  const isReference = shape.kind === 'pointer' || shape.kind === 'slice' || shape.kind === 'map';
  if (isReference && depth >= MAX_DEPTH) return zeroOf(type);
  switch (shape.kind) {
    case 'basic':
      return realSample(unknown) ?? basicSample(unknown, shape, verb);
    case 'struct': {
      const parts = shape.fields.map((field) => ({
        ...inside(unknown, field.type, `.${field.name}`),
        depth,
      }));
      return { kind: 'aggregate', type, parts };
    }
    case 'array': {
      const length = Math.min(shape.length ?? LIST_LENGTH, MAX_ELEMENTS);
      const parts = Array.from({ length }, (_, i) => ({
        ...inside(unknown, shape.element, `[${i}]`, i),
        depth,
      }));
      return { kind: 'aggregate', type, parts };
    }
    case 'pointer':
      return { kind: 'pointer', type, target: newAddress(inside(unknown, shape.element, '')) };
    case 'slice':
      return sliceSample(unknown, shape.element, verb);
    case 'map':
      return mapSample(unknown, shape);
    case 'chan':
    case 'signature':
      return { kind: 'handle', type, code: undefined };
    default: {
      const set = shape.kind === 'typeParam' ? typeSetOf(shape) : 'all';
      const term = set === 'all' ? undefined : set.find((each) => each.type.kind !== 'typeParam');
      if (term) return { ...unknown, type: term.type };
      return { kind: 'interface', type, held: heldSample(unknown, verb) };
    }
  }
}

/** `verb` is that of the directive which prints it, `*` for a width, `.` for a precision, or empty for none. */
export function sampleOf(unknown: Unknown, verb = ''): Known {
  const sample = build(unknown, verb);
  if (sample.kind === 'unknown') return sampleOf({ ...sample, doubt: unknown.doubt }, verb);
  return { ...sample, doubt: unknown.doubt, source: sourceOf(unknown) };
}
