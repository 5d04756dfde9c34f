import { asByteString } from '../byte-string';
import type { FloatSize } from '../strconv/decimal';
import { formatFloat, SHORTEST } from '../strconv/format-float';
import type { ComplexValue } from '../values';
import type { Output } from './output';
import { DIGIT_ZERO, signOf, type Style, writePadded } from './style';

const DEFAULT_PRECISION = 6;

/** The format that `strconv` has for a verb, if the verb applies to floats. */
function formatOf(verb: string): string | undefined {
  switch (verb) {
    case 'v':
      return 'g';
    case 'F':
      return 'f';
    case 'f':
    case 'g':
    case 'e':
    case 'E':
    case 'G':
    case 'x':
    case 'X':
    case 'b':
      return verb;
    default:
      return undefined;
  }
}

/** Returns false, having written nothing, when the verb does not apply. */
export function writeFloat(
  out: Output,
  style: Style,
  verb: string,
  value: number,
  size: FloatSize,
): boolean {
  const format = formatOf(verb);
  if (format === undefined) return false;
  if (!Number.isFinite(value)) {
    writePadded(out, style, asByteString(spellNonFinite(style, value)), false);
    return true;
  }
  const hasDefault = format === 'f' || format === 'e' || format === 'E';
  const precision = style.precision ?? (hasDefault ? DEFAULT_PRECISION : SHORTEST);
  const digits = formatFloat(Math.abs(value), format, precision, size);
  const text = style.sharp && format !== 'b' ? alternateForm(digits, format, precision) : digits;
  const sign = signOf(style, value < 0 || Object.is(value, -0));
  if (style.zero && !style.minus) {
    out.write(sign);
    out.repeat(DIGIT_ZERO, (style.width ?? 0) - sign.length - text.length);
    out.write(text);
  } else {
    writePadded(out, style, asByteString(sign + text));
  }
  return true;
}

/** Returns false, having written nothing, when the verb does not apply. */
export function writeComplex(
  out: Output,
  style: Style,
  verb: string,
  value: ComplexValue,
): boolean {
  if (formatOf(verb) === undefined) return false;
  const size = value.type.shape.kind === 'complex64' ? 32 : 64;
  out.write('(');
  writeFloat(out, style, verb, value.real, size);
  writeFloat(out, { ...style, plus: true }, verb, value.imag, size);
  out.write('i)');
  return true;
}

/** An infinity has a sign even when none is asked for. */
function spellNonFinite(style: Style, value: number): string {
  const sign = signOf(style, value < 0);
  return Number.isNaN(value) ? `${sign}NaN` : `${sign || '+'}Inf`;
}

/** For `#`: always a point, and for some formats trailing zeros up to the precision. */
function alternateForm(text: string, format: string, precision: number): string {
  const exponentAt = text.search(format === 'x' || format === 'X' ? /p/i : /e|$/i);
  const mantissa = text.slice(0, exponentAt);
  const keepsZeros = format === 'g' || format === 'G' || format === 'x';
  const wanted = !keepsZeros ? 0 : precision < 0 ? DEFAULT_PRECISION : precision;
  // Go counts the x of 0x as a significant digit too.
  const significant = mantissa === '0' ? 1 : mantissa.replace('.', '').replace(/^0+/, '').length;
  const point = mantissa.includes('.') ? '' : '.';
  return mantissa + point + '0'.repeat(Math.max(wanted - significant, 0)) + text.slice(exponentAt);
}
