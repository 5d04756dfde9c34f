/** The exact decimal digits of floats. Every function here takes a finite number that is not negative. */
import { currentRelease } from '../release';

export type FloatSize = 32 | 64;

/** 0.`digits` × 10^`point`. The digits start and end with no zero, so zero has none. */
export interface Decimal {
  readonly digits: string;
  readonly point: number;
}

/** `mantissa` × 2^`exponent`, as the float stores them. */
export interface Binary {
  readonly mantissa: number;
  readonly exponent: number;
}

const ZERO: Decimal = { digits: '', point: 0 };
const LAYOUTS = {
  32: { fractionBits: 23, minExponent: -149 },
  64: { fractionBits: 52, minExponent: -1074 },
};
/** A normal float64 keeps any decimal of this many digits. */
const FAITHFUL_DIGITS = 15;
const MIN_NORMAL = 2.2250738585072014e-308;
/** This many digits tell any float32 from its neighbours. */
const MAX_FLOAT32_DIGITS = 9;

const scratch = new DataView(new ArrayBuffer(8));

export function decompose(value: number, size: FloatSize): Binary {
  const { fractionBits, minExponent } = LAYOUTS[size];
  scratch.setFloat64(0, value);
  const leadingBit = (scratch.getUint16(0) >> 4) - 1023;
  const exponent = Math.max(leadingBit - fractionBits, minExponent);
  // In two steps, because 2^1074 is not a float.
  const half = exponent >> 1;
  return { mantissa: value * powerOfTwo(-half) * powerOfTwo(half - exponent), exponent };
}

/** Built from bits, because engines do not promise that `**` is exact. */
function powerOfTwo(exponent: number): number {
  scratch.setFloat64(0, 0);
  scratch.setUint16(0, (exponent + 1023) << 4);
  return scratch.getFloat64(0);
}

/** The fewest digits that read back as the same float, and of those the nearest. */
export function shortestDecimal(value: number, size: FloatSize): Decimal {
  if (value === 0) return ZERO;
  if (size === 32) return shortestFloat32(value);
  const text = value.toExponential();
  const e = text.lastIndexOf('e');
  return { digits: text.charAt(0) + text.slice(2, e), point: Number(text.slice(e + 1)) + 1 };
}

/** Looks among the multiples of ever smaller powers of ten for one that rounds to the value. */
function shortestFloat32(value: number): Decimal {
  const { mantissa, exponent } = decompose(value, 32);
  const { fractionBits, minExponent } = LAYOUTS[32];
  // Counted in quarters of the last place, then scaled to whole units of 10^`scale`.
  const scale = Math.min(exponent - 2, 0);
  const quarter = scale < 0 ? 5n ** BigInt(-scale) : 1n << BigInt(exponent - 2);
  const exact = BigInt(mantissa * 4) * quarter;
  const startsBinade = mantissa === 1 << fractionBits && exponent > minExponent;
  // A decimal halfway to a neighbour reads back as the even one.
  const margin = BigInt(mantissa % 2);
  const low = exact - (startsBinade ? quarter : 2n * quarter) + margin;
  const high = exact + 2n * quarter - margin;

  let dropped = Math.max(high.toString().length - MAX_FLOAT32_DIGITS - 1, 0);
  let unit = 10n ** BigInt(dropped);
  for (let next = unit * 10n; high - (high % next) >= low; next *= 10n) {
    unit = next;
    dropped++;
  }
  // Of two that are equally near, Go takes the even one, but before 1.27 at a power of two the upper one.
  const takesUpper = startsBinade && currentRelease() < 27;
  let nearest = takesUpper ? (exact + unit / 2n) / unit : divideToEven(exact, unit);
  if (nearest * unit < low) nearest++;
  else if (nearest * unit > high) nearest--;
  return fromInteger(nearest.toString(), dropped + scale);
}

export function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const twiceRest = (dividend % divisor) * 2n;
  const roundsUp = twiceRest > divisor || (twiceRest === divisor && quotient % 2n === 1n);
  return roundsUp ? quotient + 1n : quotient;
}

/** Rounded to `count` significant digits, ties to even. */
export function significantDecimal(value: number, count: number): Decimal {
  if (count <= FAITHFUL_DIGITS && value >= MIN_NORMAL) {
    // The shortest form lies on the value's side of every halfway point but itself.
    const shortest = shortestDecimal(value, 64);
    if (shortest.digits.slice(count) !== '5') return round(shortest, count);
  }
  return round(exactDecimal(value), count);
}

/** Rounded to `places` digits after the point, ties to even. */
export function fixedDecimal(value: number, places: number): Decimal {
  const exact = exactDecimal(value);
  return round(exact, exact.point + places);
}

function exactDecimal(value: number): Decimal {
  if (value === 0) return ZERO;
  const { mantissa, exponent } = decompose(value, 64);
  if (exponent >= 0) return fromInteger((BigInt(mantissa) << BigInt(exponent)).toString(), 0);
  return fromInteger((BigInt(mantissa) * 5n ** BigInt(-exponent)).toString(), exponent);
}

function fromInteger(digits: string, powerOfTen: number): Decimal {
  return { digits: trimEnd(digits, '0'), point: digits.length + powerOfTen };
}

function round(decimal: Decimal, count: number): Decimal {
  const { digits, point } = decimal;
  if (count >= digits.length) return decimal;
  if (count < 0) return ZERO;
  const kept = digits.slice(0, count);
  const rest = digits.slice(count);
  const roundsUp = rest === '5' ? Number(kept.slice(-1)) % 2 === 1 : rest > '5';
  if (!roundsUp) return count === 0 ? ZERO : { digits: trimEnd(kept, '0'), point };
  const stem = trimEnd(kept, '9');
  if (stem === '') return { digits: '1', point: point + 1 };
  return { digits: `${stem.slice(0, -1)}${Number(stem.slice(-1)) + 1}`, point };
}

export function trimEnd(digits: string, digit: string): string {
  let end = digits.length;
  while (end > 0 && digits.charAt(end - 1) === digit) end--;
  return digits.slice(0, end);
}
