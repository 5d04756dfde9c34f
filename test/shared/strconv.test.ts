import { describe, expect, it } from 'vitest';
import { formatFloat } from '../../shared/strconv/format-float';
import { asInRelease, countGuesses, NEWEST_KNOWN_GO } from '../../shared/release';
import { isPrint } from '../../shared/strconv/is-print';

describe('formatFloat', () => {
  it.each<[number, string, number, 32 | 64, string]>([
    [2.5, 'f', 0, 64, '2'],
    [0.125, 'f', 2, 64, '0.12'],
    [1.005, 'f', 2, 64, '1.00'],
    [0.1, 'f', 30, 64, '0.100000000000000005551115123126'],
    [-0, 'f', -1, 64, '-0'],
    [1e23, 'f', -1, 64, '100000000000000000000000'],
    [1.5e-7, 'f', -1, 64, '0.00000015'],
    [-1234.5, 'E', -1, 64, '-1.2345E+03'],
    [0, 'e', -1, 64, '0e+00'],
    [0.1, 'g', -1, 32, '0.1'],
    [2 ** -12, 'g', -1, 32, '0.00024414063'],
    [1e39, 'g', -1, 32, '+Inf'],
    [NaN, 'g', -1, 64, 'NaN'],
    [1, 'b', -1, 32, '8388608p-23'],
    [1.5, 'x', 0, 64, '0x1p+01'],
    [-1, 'z', -1, 64, '%z'],
  ])('of %d as %s with precision %d and size %d', (value, format, precision, size, text) => {
    expect(formatFloat(value, format, precision, size)).toBe(text);
  });
});

describe('isPrint', () => {
  it("follows Go's version of Unicode", () => {
    const [space, softHyphen, grinningFace, fromUnicode16] = [0x20, 0xad, 0x1f600, 0x1fae9];
    expect([space, softHyphen, grinningFace, fromUnicode16].map(isPrint)).toEqual([
      true,
      false,
      true,
      false,
    ]);
    expect(asInRelease(27, () => isPrint(fromUnicode16))).toBe(true);
  });

  it('guesses only about an unassigned rune, in a release that it does not know', () => {
    const guesses = (release: number, rune: number) => {
      const before = countGuesses();
      asInRelease(release, () => isPrint(rune));
      return countGuesses() > before;
    };
    const [unassigned, zeroWidthSpace, letter] = [0x1faff, 0x200b, 0xe9];
    expect(guesses(NEWEST_KNOWN_GO, unassigned)).toBe(false);
    expect(
      [unassigned, zeroWidthSpace, letter].map((rune) => guesses(NEWEST_KNOWN_GO + 1, rune)),
    ).toEqual([true, false, false]);
  });
});
