export const enum Char {
  None = 0,
  Tab = 9,
  LineFeed = 10,
  CarriageReturn = 13,
  Space = 32,
  Quote = 34,
  Apostrophe = 39,
  OpenParen = 40,
  CloseParen = 41,
  Star = 42,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  Backtick = 96,
  LowerX = 120,
  OpenBrace = 123,
  CloseBrace = 125,
  FirstNonAscii = 128,
  ByteOrderMark = 0xfeff,
}

/** The code unit at an offset that is known to be inside the text. */
export function charWithin(text: string, offset: number): Char {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- `Char` names only some
  return text.charCodeAt(offset);
}

/** The code unit at any offset. A read out of bounds would deoptimise its caller. */
export function charAt(text: string, offset: number): Char {
  return offset >= 0 && offset < text.length ? charWithin(text, offset) : Char.None;
}

export const isDigit = (char: Char): boolean => char >= Char.Zero && char <= Char.Nine;

/** A table with 1 for each ASCII character that matches. */
export function charactersMatching(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: Char.FirstNonAscii }, (_, char) =>
    Number(pattern.test(String.fromCharCode(char))),
  );
}

export const WORD_CHARS = charactersMatching(/\w/);

/** Where the line that holds an offset ends, before its `\n` or `\r\n`. */
export function endOfLine(text: string, offset: number): number {
  const lineFeed = text.indexOf('\n', offset);
  if (lineFeed < 0) return text.length;
  const hasReturn = lineFeed > offset && charAt(text, lineFeed - 1) === Char.CarriageReturn;
  return hasReturn ? lineFeed - 1 : lineFeed;
}

/** Stands for the indentation of what is not first on its line: deeper than any other. */
export const MID_LINE = 0x3fffffff;

/** Columns for a tab, where tabs and spaces are mixed. Editors show Go this way by default. */
const TAB_WIDTH = 4;

/** The width of the blanks before an offset, or `MID_LINE` if anything else is there too. */
export function indentAt(text: string, offset: number): number {
  let width = 0;
  for (let before = offset - 1; before >= 0; before--) {
    const char = charAt(text, before);
    if (char === Char.LineFeed) break;
    if (char === Char.Tab) width += TAB_WIDTH;
    else if (char === Char.Space) width++;
    else if (char !== Char.ByteOrderMark) return MID_LINE;
  }
  return width;
}
