import { asByteString, type ByteString, decodeRune } from '../byte-string';
import { canBackquote, quote } from '../strconv/quote';
import { ByteElements, type Elements } from '../values';
import type { Output } from './output';
import { DIGIT_ZERO, SPACE, type Style, writePadded } from './style';

const MAX_RUNE_BYTES = 4;
const BACKQUOTE = '`';

/** The verbs that print bytes as a string, and that call `Error` or `String`, besides `%v`. */
export function isStringVerb(verb: string): boolean {
  return verb === 's' || verb === 'q' || verb === 'x' || verb === 'X';
}

/** Returns false, having written nothing, when the verb does not apply. */
export function writeString(out: Output, style: Style, verb: string, bytes: ByteString): boolean {
  if (verb === 's' || (verb === 'v' && !style.goSyntax)) writePlain(out, style, bytes);
  else if (verb === 'q' || verb === 'v') writeQuoted(out, style, bytes);
  else if (verb === 'x' || verb === 'X') writeHexBytes(out, style, verb, bytes);
  else return false;
  return true;
}

/** As `%s`. */
export function writePlain(out: Output, style: Style, bytes: ByteString): void {
  writePadded(out, style, visiblePart(out, style, firstRunes(bytes, style.precision)));
}

/** The bytes in an array or slice, as far as printing them with a string verb can depend on them. */
export function bytesOfElements(
  out: Output,
  style: Style,
  verb: string,
  elements: Elements,
): ByteString {
  if (elements instanceof ByteElements) return elements.bytes;
  const { precision = Infinity } = style;
  const needed = Math.min(elements.length, precision * MAX_RUNE_BYTES);
  const visible = visibleLength(out, style);
  // Whether `%#q` takes backquotes hangs on every byte, unless a control character settles it.
  let mayBackquote = style.sharp && verb === 'q';
  let bytes = '';
  for (let i = 0; i < needed && (i < visible || mayBackquote); i++) {
    const element = elements.at(i);
    const byte = element?.kind === 'int' ? Number(element.value) : 0;
    mayBackquote &&= byte >= '\t'.charCodeAt(0);
    bytes += String.fromCharCode(byte);
  }
  return asByteString(bytes);
}

/** So many bytes overflow both the width and the output, and any more would change nothing. */
function visibleLength(out: Output, { width = 0 }: Style): number {
  return out.room + (width + 1) * MAX_RUNE_BYTES;
}

function visiblePart(out: Output, style: Style, bytes: ByteString): ByteString {
  const length = visibleLength(out, style);
  return bytes.length > length ? asByteString(bytes.slice(0, length)) : bytes;
}

function firstRunes(bytes: ByteString, count: number | undefined): ByteString {
  if (count === undefined || count >= bytes.length) return bytes;
  let end = 0;
  for (let i = 0; i < count; i++) end += decodeRune(bytes, end).size;
  return asByteString(bytes.slice(0, end));
}

function writeQuoted(out: Output, style: Style, all: ByteString): void {
  const bytes = firstRunes(all, style.precision);
  const visible = visiblePart(out, style, bytes);
  const isRaw = style.sharp && canBackquote(bytes);
  const quoted = isRaw ? asByteString(BACKQUOTE + visible + BACKQUOTE) : quote(visible, style.plus);
  writePadded(out, style, quoted);
}

function writeHexBytes(out: Output, style: Style, verb: 'x' | 'X', bytes: ByteString): void {
  const { space, minus, width = 0, precision = bytes.length } = style;
  const count = Math.min(bytes.length, precision);
  const digits = verb === 'x' ? '0123456789abcdef' : '0123456789ABCDEF';
  const prefix = style.sharp ? `0${verb}` : '';
  const separator = space ? ` ${prefix}` : '';
  const length = count === 0 ? 0 : prefix.length + 2 * count + separator.length * (count - 1);
  if (!minus) out.repeat(style.zero ? DIGIT_ZERO : SPACE, width - length);
  for (let i = 0; i < count && !out.truncated; i++) {
    const byte = bytes.charCodeAt(i);
    out.write(i === 0 ? prefix : separator);
    out.writeByte(digits.charCodeAt(byte >> 4));
    out.writeByte(digits.charCodeAt(byte & 0xf));
  }
  if (minus) out.repeat(SPACE, width - length);
}
