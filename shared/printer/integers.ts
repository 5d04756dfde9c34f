import { asByteString, encodeRune, MAX_RUNE, RUNE_ERROR } from '../byte-string';
import { isPrint } from '../strconv/is-print';
import { quoteRune } from '../strconv/quote';
import type { Output } from './output';
import { DIGIT_ZERO, signOf, SPACE, type Style, writePadded } from './style';

/** A number is a safe integer. */
type Integer = number | bigint;

const MIN_UNICODE_DIGITS = 4;
const MAX_INT32 = 0x7fffffff;
const LOWER_DIGITS = '0123456789abcdef';
const UPPER_DIGITS = '0123456789ABCDEF';

/** The digits of the integer being written, last first. 64 bits need no more. */
const reversed = new Uint8Array(64);

/** Returns false, having written nothing, when the verb does not apply. */
export function writeInteger(out: Output, style: Style, verb: string, value: Integer): boolean {
  switch (verb) {
    case 'd':
    case 'v':
      writeDigits(out, style, value, '', spell(value, 10));
      return true;
    case 'x':
      writeHex(out, style, value, style.sharp);
      return true;
    case 'X':
      writeDigits(out, style, value, style.sharp ? '0X' : '', spell(value, 16, UPPER_DIGITS));
      return true;
    case 'b':
      writeDigits(out, style, value, style.sharp ? '0b' : '', spell(value, 2));
      return true;
    case 'o':
    case 'O':
      writeOctal(out, style, value, verb === 'O' ? '0o' : '');
      return true;
    case 'c':
      writePadded(out, style, encodeRune(asRune(value)));
      return true;
    case 'q':
      writePadded(out, style, quoteRune(asRune(value), style.plus));
      return true;
    case 'U':
      writeCodePoint(out, style, value);
      return true;
    default:
      return false;
  }
}

export function writeHex(out: Output, style: Style, value: Integer, hasPrefix: boolean): void {
  writeDigits(out, style, value, hasPrefix ? '0x' : '', spell(value, 16));
}

/** Puts the digits in `reversed` and counts them. Most integers never become a string. */
function spell(value: Integer, base: number, alphabet = LOWER_DIGITS): number {
  let rest = Math.abs(Number(value));
  if (rest > MAX_INT32) return spellLarge(value < 0 ? -value : value, base, alphabet);
  let count = 0;
  do {
    const quotient = (rest / base) | 0;
    reversed[count++] = alphabet.charCodeAt(rest - quotient * base);
    rest = quotient;
  } while (rest > 0);
  return count;
}

function spellLarge(magnitude: Integer, base: number, alphabet: string): number {
  const lower = magnitude.toString(base);
  const digits = alphabet === UPPER_DIGITS ? lower.toUpperCase() : lower;
  for (let i = 0; i < digits.length; i++) reversed[i] = digits.charCodeAt(digits.length - 1 - i);
  return digits.length;
}

function asRune(value: Integer): number {
  return value < 0 || value > MAX_RUNE ? RUNE_ERROR : Number(value);
}

/** `#` asks for a leading zero, which padding may already give. */
function writeOctal(out: Output, style: Style, value: Integer, prefix: string): void {
  const count = spell(value, 8);
  const hasZero = Number(value) === 0 || minDigits(style, signOf(style, value < 0)) > count;
  writeDigits(out, style, value, style.sharp && !hasZero ? `${prefix}0` : prefix, count);
}

/** Zero padding leaves room for the sign, but not for a prefix. */
function minDigits({ precision, zero, minus, width = 0 }: Style, sign: string): number {
  return precision ?? (zero && !minus ? width - sign.length : 0);
}

/** Lays out the `count` digits that `spell` has just made of the value. */
function writeDigits(
  out: Output,
  style: Style,
  value: Integer,
  prefix: string,
  count: number,
): void {
  const { width = 0, minus } = style;
  if (style.precision === 0 && Number(value) === 0) {
    out.repeat(SPACE, width);
    return;
  }
  const sign = signOf(style, value < 0);
  const zeros = Math.max(minDigits(style, sign) - count, 0);
  const padding = width - sign.length - prefix.length - zeros - count;
  if (!minus) out.repeat(SPACE, padding);
  if (sign !== '') out.write(sign);
  if (prefix !== '') out.write(prefix);
  out.repeat(DIGIT_ZERO, zeros);
  out.writeReversed(reversed, count);
  if (minus) out.repeat(SPACE, padding);
}

function writeCodePoint(out: Output, style: Style, value: Integer): void {
  const bits = value < 0 ? BigInt.asUintN(64, BigInt(value)) : value;
  const count = Math.max(style.precision ?? 0, MIN_UNICODE_DIGITS);
  const digits = bits.toString(16).toUpperCase().padStart(count, '0');
  const isShown = style.sharp && bits <= MAX_RUNE && isPrint(Number(bits));
  const character = isShown ? ` '${encodeRune(Number(bits))}'` : '';
  writePadded(out, style, asByteString(`U+${digits}${character}`), false);
}
