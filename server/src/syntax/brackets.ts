/** Finds the bracket that closes another, without reading the tokens between them. */
import { Char, charAt } from './characters';

/** Bounds the stack that one match needs. The loop below goes on from where a match stops. */
const PIECES_PER_MATCH = 256;

const QUOTED = (quote: string) =>
  String.raw`${quote}[^${quote}\\\n]*(?:\\.[^${quote}\\\n]*){0,${PIECES_PER_MATCH}}${quote}`;

/** Matches code, whole literals and line comments, up to a bracket of one kind. */
function upTo(brackets: string): RegExp {
  const code = `[^${brackets}"'\`/]*`;
  const pieces = [QUOTED('"'), QUOTED("'"), String.raw`//[^\n]*`, '/(?![/*])'];
  return new RegExp(`${code}(?:(?:${pieces.join('|')})${code}){0,${PIECES_PER_MATCH}}`, 'y');
}

const UP_TO_PAREN = upTo('()');
const UP_TO_BRACKET = upTo(String.raw`[\]`);
const UP_TO_BRACE = upTo('{}');

/** The end of a string or rune literal, or of its line if it is not closed. */
function endOfQuoted(text: string, open: number): number {
  const quote = charAt(text, open);
  for (let offset = open + 1; offset < text.length; offset++) {
    const char = charAt(text, offset);
    if (char === quote || char === Char.LineFeed) return offset + 1;
    if (char === Char.Backslash && charAt(text, offset + 1) !== Char.LineFeed) offset++;
  }
  return text.length;
}

function after(text: string, delimiter: string, from: number): number {
  const found = text.indexOf(delimiter, from);
  return found < 0 ? text.length : found + delimiter.length;
}

/** The end of the literal, comment or division sign at an offset. */
function endOfPiece(text: string, start: number): number {
  const char = charAt(text, start);
  if (char === Char.Backtick) return after(text, '`', start + 1);
  if (char !== Char.Slash) return endOfQuoted(text, start);
  const second = charAt(text, start + 1);
  if (second === Char.Star) return after(text, '*/', start + 2);
  return second === Char.Slash ? after(text, '\n', start) : start + 1;
}

/** The offset after the bracket that closes the one at `open`. Only brackets of its kind count. */
export function endOfBrackets(text: string, open: number): number | undefined {
  const opener = charAt(text, open);
  const isParen = opener === Char.OpenParen;
  const isBrace = opener === Char.OpenBrace;
  const closer = isParen ? Char.CloseParen : isBrace ? Char.CloseBrace : Char.CloseBracket;
  const pattern = isParen ? UP_TO_PAREN : isBrace ? UP_TO_BRACE : UP_TO_BRACKET;
  for (let offset = open + 1, depth = 1; ;) {
    pattern.lastIndex = offset;
    pattern.test(text);
    offset = pattern.lastIndex;
    if (offset >= text.length) return undefined;
    const char = charAt(text, offset);
    if (char === opener) depth++;
    else if (char === closer && --depth === 0) return offset + 1;
    offset = char === opener || char === closer ? offset + 1 : endOfPiece(text, offset);
  }
}
