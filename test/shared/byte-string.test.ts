import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  asByteString,
  countRunes,
  decodeUtf8,
  encodeUtf8,
  fromBytes,
  isValidUtf8,
  toBytes,
} from '../../shared/byte-string';

describe('byte strings', () => {
  it('encode and decode text as Node does', () => {
    const property = fc.property(fc.string({ unit: 'binary', size: 'medium' }), (text) => {
      const bytes = encodeUtf8(text);
      expect(bytes).toBe(Buffer.from(text).toString('latin1'));
      expect(decodeUtf8(bytes)).toBe(text);
      expect(countRunes(bytes)).toBe(Array.from(text).length);
      expect(isValidUtf8(bytes)).toBe(true);
    });
    fc.assert(property, { seed: 1 });
  });

  it.each([
    ['a stray continuation', '\x80'],
    ['an overlong form', '\xe0\x80\x80'],
    ['a surrogate', '\xed\xa0\x80'],
    ['a rune that is too large', '\xf4\x90\x80\x80'],
    ['a rune cut short', '\xf0\x9f\x98'],
  ])('read each byte of %s as one U+FFFD', (_, text) => {
    const bytes = asByteString(text);
    expect(isValidUtf8(bytes)).toBe(false);
    expect(decodeUtf8(bytes)).toBe('\ufffd'.repeat(text.length));
    expect(countRunes(bytes)).toBe(text.length);
  });

  it.each([0, 1, 128, 129, 4096, 200_000])('carry %i bytes to an array and back', (length) => {
    const array = Uint8Array.from({ length }, (_, i) => i * 7);
    expect(Buffer.compare(toBytes(fromBytes(array)), array)).toBe(0);
  });
});
