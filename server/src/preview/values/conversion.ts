/** Assignment and conversion of a value to another type. */
import { decodeRune, encodeRune, type ByteString } from '../../../../shared/byte-string';
import {
  identicalBesidesTags,
  isByteType,
  toFloat,
  underlying,
  type Package,
  type Type,
} from '../../types';
import type { Evaluation } from './evaluation';
import { roundedComplex, roundedFloat, wrappedInt } from './arithmetic';
import { bytesAsElements, bytesOf, elementsOf, elementTypeOf, known, knownAs } from './memory';
import { stop } from './stop';
import {
  withDoubt,
  int,
  MAX_ELEMENTS,
  newSlice,
  retyped,
  text,
  unknown,
  type Known,
  type Slice,
  type Value,
} from './value';
import { UNRESOLVED } from './zero';

export const isInterface = (type: Type): boolean => underlying(type).kind === 'interface';

/** The value as a variable of that type holds it. */
export function assignTo(value: Value, type: Type): Value {
  if (value.type === type) return value;
  const [from, to] = [underlying(value.type), underlying(type)];
  const isOpen = (shape: Type) => shape.kind === 'unknown' || shape.kind === 'typeParam';
  if (to.kind === 'interface') {
    const boxed = value.kind === 'interface' || (value.kind === 'unknown' && from.kind === to.kind);
    // An unknown interface keeps its own type, which says more about what it may hold.
    if (boxed) return value.kind === 'unknown' ? value : retyped(value, type);
    const doubt = isOpen(from) ? (value.doubt ?? UNRESOLVED) : undefined;
    return { kind: 'interface', type, held: value, doubt };
  }
  if (isOpen(from) || isOpen(to)) {
    if (value.kind === 'unknown') return retyped(value, type);
    return unknown(type, value.doubt ?? UNRESOLVED);
  }
  const fits = from === to || to.kind === 'chan' || identicalBesidesTags(from, to) !== 'no';
  return fits ? retyped(value, type) : stop();
}

export function* runesOf(bytes: ByteString): Generator<{ offset: number; rune: number }> {
  for (let offset = 0; offset < bytes.length;) {
    const { rune, size } = decodeRune(bytes, offset);
    yield { offset, rune };
    offset += size;
  }
}

function toText(value: Known, type: Type): Known {
  if (value.kind === 'int') return text(encodeRune(Number(value.value)), type);
  if (value.kind === 'string' || isByteType(elementTypeOf(value.type))) {
    const { bytes, doubt } = bytesOf(value);
    return withDoubt(text(bytes, type), doubt);
  }
  const runes = elementsOf(knownAs(value, 'slice')).map((rune) => knownAs(rune, 'int'));
  const bytes = runes.map((rune) => encodeRune(Number(rune.value))).join('');
  return withDoubt(text(bytes, type), runes.find((rune) => rune.doubt)?.doubt);
}

/** A new `[]byte` or `[]rune`, whose capacity the runtime chooses. */
export function sliceOfText(bytes: ByteString, type: Type, owner?: object): Slice {
  if (bytes.length > MAX_ELEMENTS) stop();
  const element = elementTypeOf(type);
  const parts = isByteType(element)
    ? bytesAsElements(bytes, element)
    : Array.from(runesOf(bytes), ({ rune }) => int(rune, element));
  return { ...newSlice(type, parts, owner), roomy: true };
}

function toInteger(value: Known, type: Type, platform: Package): Known {
  if (value.kind === 'int') return wrappedInt(value.value, type, platform);
  const number = knownAs(value, 'float').value;
  const whole = Number.isFinite(number) ? BigInt(Math.trunc(number)) : stop();
  const result = wrappedInt(whole, type, platform);
  return result.value === whole ? result : withDoubt(result, 'it overflows as the processor likes');
}

function toBasic(value: Known, type: Type, platform: Package): Value {
  const shape = underlying(type);
  switch (shape.kind === 'basic' && shape.category) {
    case 'string':
      return toText(value, type);
    case 'integer':
      return toInteger(value, type, platform);
    case 'float': {
      if (value.kind === 'float') return roundedFloat(value.value, type);
      // Through a float64 a large integer would be rounded twice.
      const exact = { numerator: knownAs(value, 'int').value, denominator: 1n };
      return roundedFloat(toFloat(exact, shape.kind === 'basic' ? (shape.bits ?? 64) : 64), type);
    }
    case 'complex': {
      const { real, imaginary } = knownAs(value, 'complex');
      return roundedComplex(real, imaginary, type);
    }
    default:
      return assignTo(value, type);
  }
}

/** `T(value)`. */
export function convert(
  value: Value,
  type: Type,
  evaluation: Evaluation,
  platform: Package,
): Value {
  const [from, to] = [underlying(value.type), underlying(type)];
  if (from.kind === 'unknown' || from.kind === 'typeParam') return assignTo(value, type);
  if (to.kind === 'basic') {
    const isSameKind = from.kind === 'basic' && from.category === to.category;
    // The sample is better chosen for the new type.
    const isText = from.kind === 'slice' && to.category === 'string';
    if (value.kind === 'unknown' && (isSameKind || isText)) return retyped(value, type);
    return withDoubt(toBasic(known(value), type, platform), value.doubt);
  }
  if (to.kind === 'slice' && from.kind === 'basic') {
    const bytes = knownAs(value, 'string').value;
    evaluation.spendOnCopy(bytes.length);
    return withDoubt(sliceOfText(bytes, type, evaluation), value.doubt);
  }
  if (to.kind === 'array' && from.kind === 'slice') {
    const parts = elementsOf(knownAs(value, 'slice')).slice(0, to.length);
    return parts.length === to.length
      ? { kind: 'aggregate', type, parts, doubt: value.doubt }
      : stop();
  }
  if (to.kind !== 'pointer' || from.kind !== 'pointer') return assignTo(value, type);
  return identicalBesidesTags(underlying(from.element), underlying(to.element)) === 'yes'
    ? retyped(value, type)
    : stop();
}
