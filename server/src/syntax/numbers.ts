/** The extent and validity of number literals. */
import { Char, charactersMatching, charAt, WORD_CHARS } from './characters';
import { Token } from './token';

/** Takes in stray letters too, so that a bad number is one token. */
const EXTENT =
  /0[xX](?:[pP][+-]|\w)*(?:\.(?:[pP][+-]|\w)*)?|(?:[eE][+-]|\w)*(?:\.(?:[eE][+-]|\w)*)?/y;

const DECIMAL = String.raw`\d+(?:_\d+)*`;
const HEX = String.raw`[\da-f]+(?:_[\da-f]+)*`;
const EXPONENT = `[+-]?${DECIMAL}`;
const PREFIXED = `0x_?${HEX}|0b(?:_?[01])+|0o(?:_?[0-7])+`;
const REAL =
  String.raw`(?:${DECIMAL}\.(?:${DECIMAL})?|\.${DECIMAL})(?:e${EXPONENT})?|${DECIMAL}e${EXPONENT}|` +
  String.raw`0x(?:_?${HEX}(?:\.(?:${HEX})?)?|\.${HEX})p${EXPONENT}`;

const INT = new RegExp(`^(?:${PREFIXED}|0(?:_?[0-7])*|(?!0)${DECIMAL})$`, 'i');
const FLOAT = new RegExp(`^(?:${REAL})$`, 'i');
const IMAGINARY = new RegExp(`^(?:${PREFIXED}|${REAL}|${DECIMAL})i$`, 'i');

/** Go's compiler refuses longer literals too. The patterns above need stack for each character. */
const MAX_NUMBER_LENGTH = 10_000;

const DECIMAL_DIGITS = charactersMatching(/\d/);
const HEX_DIGITS = charactersMatching(/[\da-f]/i);

/** The quick way for nearly all numbers: decimal or `0x` digits alone. For any other, `start`. */
export function endOfPlainInteger(text: string, start: number): number {
  const hasPrefix = charAt(text, start) === Char.Zero;
  const isHex = hasPrefix && charAt(text, start + 1) === Char.LowerX;
  const digits = isHex ? start + 2 : start;
  const alphabet = isHex ? HEX_DIGITS : DECIMAL_DIGITS;
  // More digits after a lone zero would be octal.
  const limit = start + (hasPrefix && !isHex ? 1 : MAX_NUMBER_LENGTH);
  let end = digits;
  while (end < limit && alphabet[charAt(text, end)] === 1) end++;
  const after = charAt(text, end);
  return end === digits || after === Char.Dot || WORD_CHARS[after] === 1 ? start : end;
}

export function endOfNumber(text: string, start: number): number {
  EXTENT.lastIndex = 0;
  EXTENT.test(text.slice(start, start + MAX_NUMBER_LENGTH));
  return start + EXTENT.lastIndex;
}

/** Undefined for what Go does not accept as a number. */
export function tokenOfNumber(literal: string): Token | undefined {
  if (INT.test(literal)) return Token.Int;
  if (FLOAT.test(literal)) return Token.Float;
  return literal.endsWith('i') && IMAGINARY.test(literal) ? Token.Imaginary : undefined;
}
