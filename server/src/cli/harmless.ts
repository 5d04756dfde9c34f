/** File names and source text can hold escape sequences, which a terminal would obey. */

/** Control characters, line separators and the marks that reorder text. */
const OBEYED = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** For text that must stay on one line. */
export const harmless = (text: string): string => text.replace(OBEYED, escape);

/** Keeps tabs and line ends. JSON stays valid, and means the same. */
export const harmlessLines = (text: string): string =>
  text.replace(OBEYED, (character, offset: number) =>
    character === '\t' || character === '\n' || text.startsWith('\r\n', offset)
      ? character
      : escape(character),
  );

export const toJson = (value: unknown): string =>
  `${harmlessLines(JSON.stringify(value, undefined, 2))}\n`;
