/** Go string and rune literals, as `strconv` writes them. */
import {
  asByteString,
  type ByteString,
  decodeRune,
  encodeRune,
  isInvalidByte,
  isValidRune,
  RUNE_ERROR,
  RUNE_SELF,
} from '../byte-string';
import { isPrint } from './is-print';

const DOUBLE_QUOTE = 0x22;
const SINGLE_QUOTE = 0x27;
const BACKSLASH = 0x5c;
const BACKQUOTE = 0x60;
const TAB = 0x09;
const DELETE = 0x7f;
const BYTE_ORDER_MARK = 0xfeff;
/** The letters that stand for the control characters from 7 on. */
const CONTROL_LETTERS = 'abtnvfr';

/** `strconv.Quote`, or `strconv.QuoteToASCII` when `asciiOnly`. */
export function quote(bytes: ByteString, asciiOnly = false): ByteString {
  let quoted = '"';
  let copied = 0;
  for (let i = 0; i < bytes.length;) {
    const byte = bytes.charCodeAt(i);
    if (byte >= 0x20 && byte < DELETE && byte !== DOUBLE_QUOTE && byte !== BACKSLASH) {
      i++;
      continue;
    }
    const decoded = decodeRune(bytes, i);
    const escaped = isInvalidByte(decoded)
      ? `\\x${hex(byte, 2)}`
      : escape(decoded.rune, DOUBLE_QUOTE, asciiOnly);
    if (escaped !== undefined) {
      quoted += bytes.slice(copied, i) + escaped;
      copied = i + decoded.size;
    }
    i += decoded.size;
  }
  return asByteString(`${quoted}${bytes.slice(copied)}"`);
}

/** `strconv.QuoteRune`, or `strconv.QuoteRuneToASCII` when `asciiOnly`. */
export function quoteRune(rune: number, asciiOnly = false): ByteString {
  const valid = isValidRune(rune) ? rune : RUNE_ERROR;
  return asByteString(`'${escape(valid, SINGLE_QUOTE, asciiOnly) ?? encodeRune(valid)}'`);
}

/** `strconv.CanBackquote`: whether a raw string literal on one line can hold the bytes. */
export function canBackquote(bytes: ByteString): boolean {
  for (let i = 0; i < bytes.length;) {
    const decoded = decodeRune(bytes, i);
    const { rune } = decoded;
    if (isInvalidByte(decoded) || rune === BYTE_ORDER_MARK) return false;
    if ((rune < 0x20 && rune !== TAB) || rune === BACKQUOTE || rune === DELETE) return false;
    i += decoded.size;
  }
  return true;
}

/** The escape sequence for a rune, unless it can stand for itself. */
function escape(rune: number, delimiter: number, asciiOnly: boolean): string | undefined {
  if (rune === delimiter || rune === BACKSLASH) return `\\${String.fromCharCode(rune)}`;
  if ((rune < RUNE_SELF || !asciiOnly) && isPrint(rune)) return undefined;
  if (rune < RUNE_SELF) return `\\${CONTROL_LETTERS[rune - 7] ?? `x${hex(rune, 2)}`}`;
  return rune < 0x10000 ? `\\u${hex(rune, 4)}` : `\\U${hex(rune, 8)}`;
}

function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, '0');
}
