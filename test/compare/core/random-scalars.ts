/** Numbers and strings that lean towards the edges where printers go wrong. */
import { encodeRune, encodeUtf8 } from '../../../shared/byte-string';
import type { Random } from './random';

// prettier-ignore
const RUNES = [
  0, 7, 9, 10, 13, 27, 0x20, 0x22, 0x25, 0x27, 0x5c, 0x60, 0x7f, 0x80, 0xa0, 0xad, 0xe9, 0x301, 0x2028,
  0x4e16, 0xd7ff, 0xd800, 0xdfff, 0xfeff, 0xfffd, 0xffff, 0x1f600, 0x1fae9, 0x10ffff, 0x110000,
];
// prettier-ignore
const FLOATS = [
  0, NaN, Infinity, 1, 0.1, 0.5, 1e-4, 1e-5, 1e5, 1e6, 999999.5, 1e20, 1e21, 1e23, 5e-324, 1e-45,
  2.2250738585072014e-308, 1.1754943508222875e-38, Number.MAX_VALUE, 3.4028234663852886e38, 2 ** 53,
];
const BROKEN_UTF8 = ['\xff', '\x80', '\xc0\x80', '\xe4\xb8', '\xed\xa0\x80', '\xf4\x90\x80\x80'];
const WORDS = ['a', 'go', 'Hello', 'x y', '42', 'naïve', '日本語'].map(encodeUtf8);

const bits = new DataView(new ArrayBuffer(8));

export function randomRune(random: Random): number {
  return random.either(
    () => random.pick(RUNES),
    () => random.between(0, 0x7f),
    () => random.between(0, 0xffff),
    () => random.between(0, 0x33000),
  );
}

export function randomInteger(random: Random): bigint {
  const magnitude = random.either(
    () => BigInt(random.between(0, 12)),
    () => BigInt(randomRune(random)),
    () => (1n << BigInt(random.pick([7, 8, 15, 31, 32, 53, 63]))) + BigInt(random.between(-1, 1)),
    () => random.uint64() >> BigInt(random.between(0, 63)),
  );
  return random.oneIn(4) ? -magnitude : magnitude;
}

export function randomFloat(random: Random): number {
  const magnitude = random.either(
    () => random.pick(FLOATS),
    // Exact ties, and decimals that only look like ties.
    () => random.between(0, 4000) / 2 ** random.between(0, 12),
    () => Number(`${random.between(0, 999)}5e${random.between(-9, 9)}`),
    () => Number(`${'9'.repeat(random.between(1, 17))}e${random.between(-20, 5)}`),
    () => Number(`${random.uint32()}e${random.between(-16, 10)}`),
    () => 2 ** (random.oneIn(2) ? random.between(-149, 127) : random.between(-1074, 1023)),
    () => (bits.setUint32(0, random.uint32()), bits.getFloat32(0)),
    () => (bits.setBigUint64(0, random.uint64()), bits.getFloat64(0)),
  );
  return random.oneIn(4) ? -magnitude : magnitude;
}

export function randomBytes(random: Random): string {
  const piece = (): string =>
    random.either<string>(
      () => random.pick(WORDS),
      () => random.pick(WORDS),
      () => encodeRune(randomRune(random)),
      () => (random.oneIn(2) ? random.pick(BROKEN_UTF8) : ' '),
    );
  return random.list(0, 4, piece).join('');
}
