/** Shows output so that padding, line ends and control characters can be seen, and do no harm. */
import {
  decodeRune,
  encodeUtf8,
  isInvalidByte,
  type ByteString,
} from '../../../shared/byte-string';

const SPACE_MARK = '·';
const NEWLINE_MARK = '↵';
const ELLIPSIS = '…';

/** Control, direction and line-separator characters. The joiner is part of many emoji. */
const INVISIBLE = /(?!\u200d)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u;
/** A single space between words is plain to see. */
const PADDING = /^ +| +(?=↵|$)| {2,}/gm;

const hex = (value: number, digits: number) => value.toString(16).padStart(digits, '0');

function visibleRune(rune: number, lineBreak: string): string {
  const character = String.fromCodePoint(rune);
  if (character === '\n') return NEWLINE_MARK + lineBreak;
  if (character === '\t') return '→';
  if (character === '\r') return '\\r';
  if (!INVISIBLE.test(character)) return character;
  if (rune < 0x80) return `\\x${hex(rune, 2)}`;
  return rune > 0xffff ? `\\U${hex(rune, 8)}` : `\\u${hex(rune, 4)}`;
}

export interface VisibleText {
  readonly text: string;
  readonly cut: boolean;
}

interface Room {
  readonly runes: number;
  /** Undefined keeps it all on one line. */
  readonly lines?: number;
}

export function visibleText(bytes: ByteString, room: Room): VisibleText {
  const lineBreak = room.lines === undefined ? '' : '\n';
  let text = '';
  let offset = 0;
  let linesLeft = room.lines ?? Infinity;
  for (let runes = 0; offset < bytes.length && runes < room.runes && linesLeft > 0; runes++) {
    const decoded = decodeRune(bytes, offset);
    text += isInvalidByte(decoded)
      ? `\\x${hex(bytes.charCodeAt(offset), 2)}`
      : visibleRune(decoded.rune, lineBreak);
    if (bytes[offset] === '\n') linesLeft--;
    offset += decoded.size;
  }
  const cut = offset < bytes.length;
  const marked = text.replace(PADDING, (spaces) => SPACE_MARK.repeat(spaces.length));
  return { text: marked.replace(/\n$/, '') + (cut ? ELLIPSIS : ''), cut };
}

/** Output on one line, for a table, a list or a hint. */
export const visibleLine = (bytes: ByteString, runes: number): string =>
  visibleText(bytes, { runes }).text;

/** Source or other text that is not output, on one line. */
export function shortened(text: string, runes: number): string {
  // No rune is longer than two code units, and the slice spares encoding a huge literal.
  const start = text.replace(/\s+/g, ' ').slice(0, 2 * runes + 2);
  return visibleLine(encodeUtf8(start.trim()), runes);
}
