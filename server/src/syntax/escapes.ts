/** The backslash escapes of string and rune literals. */
import { isValidRune } from '../../../shared/byte-string';
import { Char, charactersMatching, charAt } from './characters';

export interface Escape {
  readonly value: number;
  /** True for octal and `\x` escapes, which give a string one byte and not a rune's encoding. */
  readonly isByte: boolean;
  /** Its length in the source, backslash included. */
  readonly length: number;
}

const NAMED = new Map(
  Object.entries({ a: 7, b: 8, f: 12, n: 10, r: 13, t: 9, v: 11, '\\': 92, '"': 34, "'": 39 }).map(
    ([letter, value]): [string, Escape] => [letter, { value, isByte: false, length: 2 }],
  ),
);

const NUMERIC = /[0-3][0-7]{2}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y;

const HEX_DIGITS = charactersMatching(/[\da-f]/i);

const isHexAt = (text: string, offset: number): boolean => HEX_DIGITS[charAt(text, offset)] === 1;

/** A quick test for `\xff`, of which generated tables hold millions. */
export function isByteEscapeAt(text: string, offset: number): boolean {
  return (
    charAt(text, offset + 1) === Char.LowerX &&
    isHexAt(text, offset + 2) &&
    isHexAt(text, offset + 3)
  );
}

/** The escape whose backslash is at `offset`, if it is valid between such quotes. */
export function escapeAt(text: string, offset: number, quote: string): Escape | undefined {
  const letter = text.charAt(offset + 1);
  const named = NAMED.get(letter);
  if (named) return letter === (quote === '"' ? "'" : '"') ? undefined : named;
  NUMERIC.lastIndex = offset + 1;
  if (!NUMERIC.test(text)) return undefined;
  const end = NUMERIC.lastIndex;
  const isOctal = letter <= '3';
  const value = parseInt(text.slice(offset + (isOctal ? 1 : 2), end), isOctal ? 8 : 16);
  if (!isValidRune(value)) return undefined;
  return { value, isByte: isOctal || letter === 'x', length: end - offset };
}

/** The value of a rune literal's source text, if it is a valid one. */
export function runeOf(raw: string): number | undefined {
  const escape = raw[1] === '\\' ? escapeAt(raw, 1, "'") : undefined;
  const value = raw[1] === '\\' ? escape?.value : raw.codePointAt(1);
  if (value === undefined || raw[1] === "'") return undefined;
  const length = escape?.length ?? (value > 0xffff ? 2 : 1);
  return raw.length === length + 2 && raw.endsWith("'") ? value : undefined;
}
