/** Exact constant values, and their conversion to a type. */
import { encodeRune, type ByteString } from '../../../../shared/byte-string';
import type { BasicType } from '../model';
import { bitLength, rational, roundToFloat, ZERO, type Rational } from './rational';

export interface Complex {
  readonly real: Rational;
  readonly imaginary: Rational;
}

export type Constant =
  | { readonly kind: 'bool'; readonly value: boolean }
  | { readonly kind: 'string'; readonly value: ByteString }
  | { readonly kind: 'int'; readonly value: bigint }
  | { readonly kind: 'float'; readonly value: Rational }
  | { readonly kind: 'complex'; readonly value: Complex };

/** The compiler stops at 512 bits, and float64's whole range needs about 1,100. */
export const MAX_NUMBER_BITS = 4096;

/** Far above any real format, and small enough that a string doubled at each step ends quickly. */
export const MAX_STRING_BYTES = 8 << 20;

export const intConstant = (value: bigint | number): Constant => ({
  kind: 'int',
  value: BigInt(value),
});

const fits = (x: Rational): boolean =>
  bitLength(x.numerator) <= MAX_NUMBER_BITS && bitLength(x.denominator) <= MAX_NUMBER_BITS;

export function withinLimits(constant: Constant | undefined): Constant | undefined {
  switch (constant?.kind) {
    case 'int':
      return bitLength(constant.value) <= MAX_NUMBER_BITS ? constant : undefined;
    case 'float':
      return fits(constant.value) ? constant : undefined;
    case 'complex':
      return fits(constant.value.real) && fits(constant.value.imaginary) ? constant : undefined;
    default:
      return constant;
  }
}

export function complexValueOf(constant: Constant): Complex | undefined {
  if (constant.kind === 'complex') return constant.value;
  const real = realValueOf(constant);
  return real && { real, imaginary: ZERO };
}

export function realValueOf(constant: Constant): Rational | undefined {
  if (constant.kind === 'int') return rational(constant.value);
  if (constant.kind === 'float') return constant.value;
  const onRealAxis = constant.kind === 'complex' && constant.value.imaginary.numerator === 0n;
  return onRealAxis ? constant.value.real : undefined;
}

export function integerValueOf(constant: Constant | undefined): bigint | undefined {
  if (constant?.kind === 'int') return constant.value;
  const real = constant && realValueOf(constant);
  return real?.denominator === 1n ? real.numerator : undefined;
}

const rounded = (x: Rational, bits: number | undefined) => (bits ? roundToFloat(x, bits) : x);

/** The constant as a value of the type, floats rounded. Undefined where the compiler refuses it. */
export function represent(constant: Constant, type: BasicType): Constant | undefined {
  switch (type.category) {
    case 'integer': {
      const value = integerValueOf(constant);
      if (value === undefined) return undefined;
      const wrap = type.unsigned ? 'asUintN' : 'asIntN';
      const inRange = type.untyped || BigInt[wrap](type.bits ?? 64, value) === value;
      return inRange ? { kind: 'int', value } : undefined;
    }
    case 'float': {
      const value = realValueOf(constant);
      return value && { kind: 'float', value: rounded(value, type.bits) };
    }
    case 'complex': {
      const value = complexValueOf(constant);
      if (!value) return undefined;
      const bits = type.bits && type.bits / 2;
      const [real, imaginary] = [rounded(value.real, bits), rounded(value.imaginary, bits)];
      return { kind: 'complex', value: { real, imaginary } };
    }
    default:
      return constant.kind === type.category ? constant : undefined;
  }
}

const REPLACEMENT_CHARACTER = 0xfffd;

/** An explicit conversion, which also turns an integer into the string of that character. */
export function convert(constant: Constant, type: BasicType): Constant | undefined {
  if (type.category !== 'string' || constant.kind !== 'int') return represent(constant, type);
  const isCodePoint = constant.value >= 0n && constant.value <= 0x10ffffn;
  const rune = isCodePoint ? Number(constant.value) : REPLACEMENT_CHARACTER;
  return { kind: 'string', value: encodeRune(rune) };
}
