import {
  type Decimal,
  decompose,
  divideToEven,
  fixedDecimal,
  type FloatSize,
  shortestDecimal,
  significantDecimal,
  trimEnd,
} from './decimal';

/** The precision that asks for the fewest digits that identify the float. */
export const SHORTEST = -1;
/** The shortest `%g` takes an exponent from this power of ten on. */
const SHORTEST_EXPONENT_FROM = 6;
/** `%g` takes an exponent below this power of ten. */
const EXPONENT_BELOW = -4;
/** The powers of ten that a float64 holds exactly, as far as they are of use to `quickFixed`. */
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];
/** Below this, a float64 can hold every integer and a half. */
const HALVES_ARE_EXACT = 4e15;
const HEX_FRACTION_DIGITS = 13;

/**
 * `strconv.FormatFloat`: `format` is one of `beEfgGxX`, and a negative precision asks for the
 * shortest form. The result is ASCII.
 */
export function formatFloat(
  value: number,
  format: string,
  precision: number,
  size: FloatSize,
): string {
  const sized = size === 32 ? Math.fround(value) : value;
  if (Number.isNaN(sized)) return 'NaN';
  if (!Number.isFinite(sized)) return sized > 0 ? '+Inf' : '-Inf';
  const text = formatMagnitude(Math.abs(sized), format, precision, size);
  if (text === undefined) return `%${format}`;
  return sized < 0 || Object.is(sized, -0) ? `-${text}` : text;
}

function formatMagnitude(
  value: number,
  format: string,
  precision: number,
  size: FloatSize,
): string | undefined {
  switch (format) {
    case 'f':
      if (precision < 0) return plain(shortestDecimal(value, size));
      return quickFixed(value, precision) ?? plain(fixedDecimal(value, precision), precision);
    case 'g':
    case 'G':
      return general(value, precision, size, format === 'g' ? 'e' : 'E');
    case 'e':
    case 'E':
      if (precision < 0) return scientific(shortestDecimal(value, size), format);
      return scientific(significantDecimal(value, precision + 1), format, precision);
    case 'x':
      return hexadecimal(value, precision);
    case 'X':
      return hexadecimal(value, precision).toUpperCase();
    case 'b': {
      const { mantissa, exponent } = decompose(value, size);
      return `${mantissa}p${exponent < 0 ? '' : '+'}${exponent}`;
    }
    default:
      return undefined;
  }
}

/** One rounded product decides the digits, unless it lands exactly halfway between two integers. */
function quickFixed(value: number, places: number): string | undefined {
  const unit = POWERS_OF_TEN[places];
  if (unit === undefined) return undefined;
  const scaled = value * unit;
  const rounded = Math.round(scaled);
  if (scaled >= HALVES_ARE_EXACT || rounded - scaled === 0.5) return undefined;
  if (places === 0) return String(rounded);
  const whole = Math.floor(rounded / unit);
  return `${whole}.${String(rounded - whole * unit).padStart(places, '0')}`;
}

function general(value: number, precision: number, size: FloatSize, e: string): string {
  const isShortest = precision < 0;
  // In this range JavaScript spells a float64 as Go does.
  if (isShortest && size === 64 && value >= 1e-4 && value < 1e6) return String(value);
  const count = isShortest ? SHORTEST_EXPONENT_FROM : Math.max(precision, 1);
  const decimal = isShortest ? shortestDecimal(value, size) : significantDecimal(value, count);
  const exponent = decimal.point - 1;
  return exponent < EXPONENT_BELOW || exponent >= count ? scientific(decimal, e) : plain(decimal);
}

function plain({ digits, point }: Decimal, places = 0): string {
  if (point <= 0) return `0${fraction('0'.repeat(-point) + digits, places)}`;
  return digits.slice(0, point).padEnd(point, '0') + fraction(digits.slice(point), places);
}

function scientific({ digits, point }: Decimal, e: string, places = 0): string {
  const exponent = exponentText(digits === '' ? 0 : point - 1);
  return (digits.charAt(0) || '0') + fraction(digits.slice(1), places) + e + exponent;
}

function hexadecimal(value: number, places: number): string {
  if (value === 0) return `0x0${fraction('', places)}p+00`;
  const { mantissa, exponent } = decompose(value, 64);
  const bits = mantissa.toString(2).length;
  let scaled = BigInt(mantissa) << BigInt(HEX_FRACTION_DIGITS * 4 + 1 - bits);
  if (places >= 0 && places < HEX_FRACTION_DIGITS) {
    scaled = divideToEven(scaled, 16n ** BigInt(HEX_FRACTION_DIGITS - places));
  }
  const digits = scaled.toString(16);
  // Rounding 1.f… up gives 2.0, which is 1.0 with the next exponent.
  const power = exponent + bits - (digits.startsWith('2') ? 0 : 1);
  return `0x1${fraction(trimEnd(digits.slice(1), '0'), places)}p${exponentText(power)}`;
}

/** The point and at least `places` digits, or nothing when there are none. */
function fraction(digits: string, places: number): string {
  return digits === '' && places <= 0 ? '' : `.${digits.padEnd(places, '0')}`;
}

function exponentText(exponent: number): string {
  const magnitude = Math.abs(exponent);
  return `${exponent < 0 ? '-' : '+'}${magnitude < 10 ? '0' : ''}${magnitude}`;
}
