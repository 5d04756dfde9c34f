import { asByteString, encodeRune, MAX_RUNE, RUNE_ERROR } from '../byte-string';
import { isPrint } from '../strconv/is-print';
import { quoteRune } from '../strconv/quote';
import type { Output } from './output';
import { DIGIT_ZERO, signOf, SPACE, type Style, writePadded } from './style';

/** A number is a safe integer. */
type Integer = number | bigint;

const MIN_UNICODE_DIGITS = 4;

/** Returns false, having written nothing, when the verb does not apply. */
export function writeInteger(out: Output, style: Style, verb: string, value: Integer): boolean {
  switch (verb) {
    case 'v':
    case 'd':
      writeDigits(out, style, value < 0, '', String(magnitude(value)));
      return true;
    case 'x':
      writeDigits(out, style, value < 0, style.sharp ? '0x' : '', inBase(value, 16));
      return true;
    case 'X':
      writeDigits(out, style, value < 0, style.sharp ? '0X' : '', inBase(value, 16).toUpperCase());
      return true;
    case 'b':
      writeDigits(out, style, value < 0, style.sharp ? '0b' : '', inBase(value, 2));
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

/** For addresses, and unsigned integers in Go syntax. */
export function writeHex(out: Output, style: Style, value: Integer, hasPrefix: boolean): void {
  writeDigits(out, style, false, hasPrefix ? '0x' : '', inBase(value, 16));
}

function magnitude(value: Integer): Integer {
  // A number is far quicker to spell than a bigint.
  const near = Math.abs(Number(value));
  if (near <= Number.MAX_SAFE_INTEGER) return near;
  return value < 0 ? -value : value;
}

function inBase(value: Integer, base: number): string {
  return magnitude(value).toString(base);
}

function asRune(value: Integer): number {
  return value < 0 || value > MAX_RUNE ? RUNE_ERROR : Number(value);
}

/** `#` asks for a leading zero, which padding may already give. */
function writeOctal(out: Output, style: Style, value: Integer, prefix: string): void {
  const digits = inBase(value, 8);
  const hasZero = digits === '0' || minDigits(style, signOf(style, value < 0)) > digits.length;
  writeDigits(out, style, value < 0, style.sharp && !hasZero ? `${prefix}0` : prefix, digits);
}

/** Zero padding leaves room for the sign, but not for a prefix. */
function minDigits({ precision, zero, minus, width = 0 }: Style, sign: string): number {
  return precision ?? (zero && !minus ? width - sign.length : 0);
}

function writeDigits(
  out: Output,
  style: Style,
  isNegative: boolean,
  prefix: string,
  digits: string,
): void {
  const { width = 0, minus } = style;
  if (style.precision === 0 && digits === '0') return out.repeat(SPACE, width);
  const sign = signOf(style, isNegative);
  const zeros = Math.max(minDigits(style, sign) - digits.length, 0);
  const padding = width - sign.length - prefix.length - zeros - digits.length;
  if (!minus) out.repeat(SPACE, padding);
  if (sign !== '') out.write(sign);
  if (prefix !== '') out.write(prefix);
  out.repeat(DIGIT_ZERO, zeros);
  out.write(digits);
  if (minus) out.repeat(SPACE, padding);
}

function writeCodePoint(out: Output, style: Style, value: Integer): void {
  const bits = value < 0 ? BigInt.asUintN(64, BigInt(value)) : value;
  const count = Math.max(style.precision ?? 0, MIN_UNICODE_DIGITS);
  const digits = inBase(bits, 16).toUpperCase().padStart(count, '0');
  const isShown = style.sharp && bits <= MAX_RUNE && isPrint(Number(bits));
  const character = isShown ? ` '${encodeRune(Number(bits))}'` : '';
  writePadded(out, style, asByteString(`U+${digits}${character}`), false);
}
