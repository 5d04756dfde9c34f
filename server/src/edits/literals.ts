/** Changes the text of string literals, each in its own quoting style. */
import {
  decodeRune,
  encodeUtf8,
  isInvalidByte,
  type ByteString,
} from '../../../shared/byte-string';
import type { Span } from '../../../shared/span';
import type { FormatText } from '../calls';
import { concatenatedTerms, type BasicLit, type Expr } from '../syntax';
import type { Edit } from './model';
import { insert, replace } from './text';

const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

export const isRaw = (literal: BasicLit): boolean => literal.raw.startsWith('`');

export const isStringLiteral = (expr: Expr): expr is BasicLit =>
  expr.kind === 'BasicLit' && expr.literal === 'string';

/** Bytes as they are written between double quotes. */
export function escapeBytes(bytes: ByteString): string {
  let written = '';
  for (let offset = 0; offset < bytes.length;) {
    const decoded = decodeRune(bytes, offset);
    const char = String.fromCodePoint(decoded.rune);
    const own = bytes.slice(offset, (offset += decoded.size));
    const visible = !isInvalidByte(decoded) && !/\p{C}/u.test(char);
    const hex = (byte: string) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`;
    written += ESCAPES[char] ?? (visible ? char : own.replace(/[^]/g, hex));
  }
  return written;
}

/** Text as a Go string literal. */
export const quote = (text: string): string => `"${escapeBytes(encodeUtf8(text))}"`;

/** Text as it is written inside a literal. Undefined where a raw one cannot hold it on one line. */
function writtenIn(literal: BasicLit, text: string): string | undefined {
  if (!isRaw(literal)) return escapeBytes(encodeUtf8(text));
  return /[`\p{C}]/u.test(text) ? undefined : text;
}

/**
 * Replaces some bytes of a format; an empty span inserts. Undefined unless they are written in one
 * literal of the call itself, as a named constant may have other users.
 */
export function replaceFormatBytes(
  format: FormatText,
  bytes: Span,
  text: string,
): Edit | undefined {
  const place = format.literalSpanOf(bytes);
  const written = place && writtenIn(place.literal, text);
  return place && written !== undefined ? replace(place.span, written) : undefined;
}

/** Adds text to the end of a string expression: inside its last literal, or else with `+`. */
export function appendToString(expr: Expr, text: string): Edit {
  const last = concatenatedTerms(expr).at(-1) ?? expr;
  const written = isStringLiteral(last) ? writtenIn(last, text) : undefined;
  return written === undefined
    ? insert(expr.end, ` + ${quote(text)}`)
    : insert(last.end - 1, written);
}
