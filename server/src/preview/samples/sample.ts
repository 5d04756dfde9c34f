/** Gives an unknown value a believable one of its type, one level at a time. */
import { asByteString } from '../../../../shared/byte-string';
import {
  BASIC,
  isByteType,
  isError,
  isStringer,
  typeSetOf,
  underlying,
  type BasicType,
  type MapOf,
  type Type,
} from '../../types';
import { libraryError } from '../values/errors';
import {
  int,
  MAX_ELEMENTS,
  newAddress,
  newSlice,
  text,
  type Known,
  type Unknown,
  type Value,
} from '../values/value';
import { bufferKindOf, zeroOf } from '../values/zero';
import {
  SAMPLE_ERROR,
  sampleFloat,
  sampleInteger,
  sampleText,
  typicalNumber,
  typicalText,
} from './words';

/** Past this many pointers, slices and maps a sample has nil, so that it stays short and ends. */
const MAX_DEPTH = 2;
/** Enough to show the separator. */
const LIST_LENGTH = 2;
const LETTER_G = 71;

/** The verbs that show what an interface is expected to hold. */
const TYPES_BY_VERB: readonly (readonly [verbs: string, type: Type])[] = [
  ['dboOxX*', BASIC.int],
  ['cU', BASIC.rune],
  ['eEfFgG', BASIC.float64],
  ['t', BASIC.bool],
  ['p', { kind: 'pointer', element: BASIC.int }],
];

function integerFor({ type, name, ordinal }: Unknown, shape: BasicType, verb: string): number {
  if (verb === '*') return /prec|digit/i.test(name) ? 2 : 8;
  const typical = typicalNumber(type);
  if (typical !== undefined) return typical;
  if (shape.name === 'rune' || shape.name === 'byte' || /[cqU]/.test(verb)) {
    // The first values of an enumeration are the ones that have names.
    if (isStringer(type) !== 'yes') return LETTER_G + (ordinal % 20);
  }
  if (type.kind === 'named' && isStringer(type) === 'yes') return 1 + (ordinal % 2);
  const number = sampleInteger(name, ordinal);
  return shape.bits === 8 ? number % 128 : number;
}

function basicSample(unknown: Unknown, shape: BasicType, verb: string): Known {
  const { type, name, ordinal } = unknown;
  switch (shape.category) {
    case 'bool':
      return { kind: 'bool', type, value: ordinal % 2 === 0 };
    case 'integer':
      return int(integerFor(unknown, shape, verb), type);
    case 'float': {
      const value = sampleFloat(name, ordinal);
      return { kind: 'float', type, value: shape.bits === 32 ? Math.fround(value) : value };
    }
    case 'complex':
      return { kind: 'complex', type, real: 1.5, imaginary: 2.25 };
    case 'string':
      return text(sampleText(name, ordinal), type);
    default:
      return { kind: 'handle', type, code: undefined };
  }
}

function inside(outer: Unknown, type: Type, ordinal: number, name = outer.name): Unknown {
  return { ...outer, type, name, ordinal: outer.ordinal + ordinal, depth: outer.depth + 1 };
}

function sliceSample(unknown: Unknown, element: Type): Known {
  const parts: Value[] = isByteType(element)
    ? Array.from(sampleText(unknown.name, unknown.ordinal), (c) => int(c.charCodeAt(0), element))
    : Array.from({ length: LIST_LENGTH }, (_, index) => inside(unknown, element, index));
  return newSlice(unknown.type, parts);
}

function mapSample(unknown: Unknown, { key, element }: MapOf): Known {
  const { type } = unknown;
  const entry = (index: number) =>
    [
      `sample ${index}`,
      [inside(unknown, key, index, 'key'), inside(unknown, element, index)],
    ] as const;
  const entries = new Map(underlying(key).kind === 'basic' ? [entry(0), entry(1)] : [entry(0)]);
  return { kind: 'map', type, target: newAddress({ kind: 'table', type, entries }) };
}

/** Something that an interface, or a type that is not known, could hold. */
function heldSample(unknown: Unknown, verb: string): Value {
  const { type, name, depth } = unknown;
  if (verb === 'w' || isError(type) === 'yes' || /^(err|.*Err(or)?)\d*$/.test(name)) {
    return libraryError(asByteString(SAMPLE_ERROR));
  }
  const typical = typicalText(type);
  if (typical !== undefined) return text(typical);
  const held = TYPES_BY_VERB.find(([verbs]) => verbs.includes(verb))?.[1] ?? BASIC.string;
  return { ...unknown, type: held, depth: Math.min(depth, 1) };
}

function build(unknown: Unknown, verb: string): Value {
  const { type, name, ordinal, depth } = unknown;
  if (bufferKindOf(type)) {
    const unread = asByteString(sampleText(name, ordinal));
    return { kind: 'buffer', type, unread, home: undefined };
  }
  const shape = underlying(type);
  const isReference = shape.kind === 'pointer' || shape.kind === 'slice' || shape.kind === 'map';
  if (isReference && depth >= MAX_DEPTH) return zeroOf(type);
  switch (shape.kind) {
    case 'basic':
      return basicSample(unknown, shape, verb);
    case 'struct': {
      const parts = shape.fields.map((field) => ({
        ...unknown,
        type: field.type,
        name: field.name,
      }));
      return { kind: 'aggregate', type, parts };
    }
    case 'array': {
      const length = Math.min(shape.length ?? LIST_LENGTH, MAX_ELEMENTS);
      const parts = Array.from({ length }, (_, i) => ({
        ...inside(unknown, shape.element, i),
        depth,
      }));
      return { kind: 'aggregate', type, parts };
    }
    case 'pointer':
      return { kind: 'pointer', type, target: newAddress(inside(unknown, shape.element, 0)) };
    case 'slice':
      return sliceSample(unknown, shape.element);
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

/** `verb` is that of the directive which prints it, or `*` for a width or precision. */
export function sampleOf(unknown: Unknown, verb = 'v'): Known {
  const sample = build(unknown, verb);
  if (sample.kind === 'unknown') return sampleOf({ ...sample, doubt: unknown.doubt }, verb);
  return { ...sample, doubt: unknown.doubt };
}
