/** An exact fraction in lowest terms. The denominator is positive. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

const abs = (value: bigint): bigint => (value < 0n ? -value : value);

export function bitLength(value: bigint): number {
  const hex = abs(value).toString(16);
  return (hex.length - 1) * 4 + 32 - Math.clz32(parseInt(hex.charAt(0), 16));
}

export function rational(numerator: bigint, denominator = 1n): Rational {
  let [divisor, rest] = [abs(numerator), abs(denominator)];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  if (denominator < 0n) divisor = -divisor;
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

export const ZERO = rational(0n);

export const negate = (x: Rational): Rational => ({ ...x, numerator: -x.numerator });

export const add = (x: Rational, y: Rational): Rational =>
  rational(
    x.numerator * y.denominator + y.numerator * x.denominator,
    x.denominator * y.denominator,
  );

export const subtract = (x: Rational, y: Rational): Rational => add(x, negate(y));

export const multiply = (x: Rational, y: Rational): Rational =>
  rational(x.numerator * y.numerator, x.denominator * y.denominator);

/** The divisor must not be zero. */
export const divide = (x: Rational, y: Rational): Rational =>
  rational(x.numerator * y.denominator, x.denominator * y.numerator);

/** `mantissa × base^exponent`. */
export function scaled(mantissa: bigint, base: bigint, exponent: number): Rational {
  const power = base ** BigInt(Math.abs(exponent));
  return exponent < 0 ? rational(mantissa, power) : rational(mantissa * power);
}

const FLOAT32 = { precision: 24, lowestExponent: -149 };
const FLOAT64 = { precision: 53, lowestExponent: -1074 };

/** The nearest float as `mantissa × 2^exponent`, ties to even, rounded once. */
function nearestFloat(x: Rational, bits: number): { mantissa: bigint; exponent: number } {
  const { precision, lowestExponent } = bits === 32 ? FLOAT32 : FLOAT64;
  const magnitude = abs(x.numerator);
  const estimate = bitLength(magnitude) - bitLength(x.denominator) - precision;
  for (let exponent = Math.max(estimate, lowestExponent); ; exponent++) {
    const dividend = exponent < 0 ? magnitude << BigInt(-exponent) : magnitude;
    const divisor = exponent > 0 ? x.denominator << BigInt(exponent) : x.denominator;
    let mantissa = dividend / divisor;
    if (bitLength(mantissa) > precision) continue;
    const twiceRest = (dividend % divisor) * 2n;
    if (twiceRest > divisor || (twiceRest === divisor && mantissa % 2n === 1n)) mantissa++;
    return { mantissa: x.numerator < 0n ? -mantissa : mantissa, exponent };
  }
}

export function roundToFloat(x: Rational, bits: number): Rational {
  const { mantissa, exponent } = nearestFloat(x, bits);
  return scaled(mantissa, 2n, exponent);
}

/** The nearest float32 or float64. */
export function toFloat(x: Rational, bits: number): number {
  const { mantissa, exponent } = nearestFloat(x, bits);
  return Number(mantissa) * 2 ** exponent;
}
