declare const bytesOnly: unique symbol;

/**
 * A Go string: one JavaScript character, 0 to 255, for each byte. It can hold invalid UTF-8, its
 * `length` is Go's `len`, and ASCII text needs no conversion.
 */
export type ByteString = string & { readonly [bytesOnly]: true };

/** A code point and the number of bytes that it was read from. */
export interface DecodedRune {
  readonly rune: number;
  readonly size: number;
}

/** U+FFFD, which stands for each byte that is not valid UTF-8. */
export const RUNE_ERROR = 0xfffd;
export const MAX_RUNE = 0x10ffff;
/** Runes below this are their own single byte. */
export const RUNE_SELF = 0x80;

const INVALID_BYTE: DecodedRune = { rune: RUNE_ERROR, size: 1 };
const END_OF_BYTES: DecodedRune = { rune: RUNE_ERROR, size: 0 };
const NOT_ASCII = /[^\0-\x7f]/;
/** Up to this length a loop is quicker than starting a regular expression. */
const SHORT_TEXT = 12;
/** Bytes for each `String.fromCharCode` call, well below any engine's limit on arguments. */
const ARGUMENTS_PER_CALL = 4096;
/** Up to this length, filling a list that is kept for each length takes half the time of a view. */
const MAX_REUSED_ARGUMENTS = 128;

const argumentLists: number[][] = [];

/** An unchecked cast, for ASCII and for text that was put together from byte strings. */
export function asByteString(text: string): ByteString {
  return text as ByteString;
}

export function isAscii(text: string): boolean {
  if (text.length > SHORT_TEXT) return !NOT_ASCII.test(text);
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) >= RUNE_SELF) return false;
  return true;
}

/** Whether UTF-8 can encode the number: it is in Unicode's range and is not a surrogate. */
export function isValidRune(rune: number): boolean {
  return (rune >= 0 && rune < 0xd800) || (rune > 0xdfff && rune <= MAX_RUNE);
}

/** The UTF-8 bytes of a rune, or those of U+FFFD for an invalid one. */
export function encodeRune(rune: number): ByteString {
  if (!isValidRune(rune)) return encodeRune(RUNE_ERROR);
  if (rune < RUNE_SELF) return asByteString(String.fromCharCode(rune));
  const last = continuation(rune);
  if (rune < 0x800) return asByteString(String.fromCharCode(0xc0 | (rune >> 6), last));
  const middle = continuation(rune >> 6);
  if (rune < 0x10000) return asByteString(String.fromCharCode(0xe0 | (rune >> 12), middle, last));
  return asByteString(
    String.fromCharCode(0xf0 | (rune >> 18), continuation(rune >> 12), middle, last),
  );
}

function continuation(bits: number): number {
  return 0x80 | (bits & 0x3f);
}

function isContinuationByte(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** As `utf8.DecodeRuneInString`: U+FFFD with size 1 for an invalid byte, and size 0 at the end. */
export function decodeRune(bytes: ByteString, offset: number): DecodedRune {
  if (offset >= bytes.length) return END_OF_BYTES;
  const lead = bytes.charCodeAt(offset);
  if (lead < RUNE_SELF) return { rune: lead, size: 1 };
  if (lead < 0xc2 || lead > 0xf4) return INVALID_BYTE;
  const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let rune = lead & (0x7f >> size);
  for (let i = 1; i < size; i++) {
    const byte = bytes.charCodeAt(offset + i);
    if (!isContinuationByte(byte)) return INVALID_BYTE;
    rune = (rune << 6) | (byte & 0x3f);
  }
  const overlong = (size === 3 && rune < 0x800) || (size === 4 && rune < 0x10000);
  return overlong || !isValidRune(rune) ? INVALID_BYTE : { rune, size };
}

/** Tells a byte that is not UTF-8 from a U+FFFD that was really there. */
export function isInvalidByte({ rune, size }: DecodedRune): boolean {
  return rune === RUNE_ERROR && size === 1;
}

/** The UTF-8 bytes of JavaScript text. A lone surrogate becomes U+FFFD. */
export function encodeUtf8(text: string): ByteString {
  if (isAscii(text)) return asByteString(text);
  let bytes = '';
  let copied = 0;
  for (let i = 0; i < text.length; i++) {
    if (text.charCodeAt(i) < RUNE_SELF) continue;
    const rune = text.codePointAt(i) ?? RUNE_ERROR;
    bytes += text.slice(copied, i) + encodeRune(rune);
    if (rune > 0xffff) i++;
    copied = i + 1;
  }
  return asByteString(bytes + text.slice(copied));
}

/** JavaScript text for UTF-8 bytes, with one U+FFFD for each invalid byte, as Go's `range` gives. */
export function decodeUtf8(bytes: ByteString): string {
  if (isAscii(bytes)) return bytes;
  let text = '';
  let copied = 0;
  for (let i = 0; i < bytes.length; i++) {
    if (bytes.charCodeAt(i) < RUNE_SELF) continue;
    const { rune, size } = decodeRune(bytes, i);
    text += bytes.slice(copied, i) + String.fromCodePoint(rune);
    copied = i + size;
    i = copied - 1;
  }
  return text + bytes.slice(copied);
}

export function isValidUtf8(bytes: ByteString): boolean {
  if (isAscii(bytes)) return true;
  for (let offset = 0; offset < bytes.length;) {
    const decoded = decodeRune(bytes, offset);
    if (isInvalidByte(decoded)) return false;
    offset += decoded.size;
  }
  return true;
}

/** As `utf8.RuneCountInString`: each invalid byte counts as one rune. */
export function countRunes(bytes: ByteString): number {
  if (isAscii(bytes)) return bytes.length;
  let count = 0;
  for (let offset = 0; offset < bytes.length; count++) offset += decodeRune(bytes, offset).size;
  return count;
}

export function toBytes(bytes: ByteString): Uint8Array {
  const array = new Uint8Array(bytes.length);
  copyBytes(bytes, array, 0);
  return array;
}

/** Stores the bytes in `target` from `offset` on. The caller has made room. */
export function copyBytes(bytes: ByteString, target: Uint8Array, offset: number): void {
  for (let i = 0; i < bytes.length; i++) target[offset + i] = bytes.charCodeAt(i);
}

export function fromBytes(array: Uint8Array): ByteString {
  return readBytes(array, 0, array.length);
}

/** The bytes of `array` from `start` up to `end`. */
export function readBytes(array: Uint8Array, start: number, end: number): ByteString {
  const length = end - start;
  if (length <= MAX_REUSED_ARGUMENTS) {
    const codes = (argumentLists[length] ??= Array.from({ length }, () => 0));
    for (let i = 0; i < length; i++) codes[i] = array[start + i] ?? 0;
    return asByteString(String.fromCharCode(...codes));
  }
  let bytes = '';
  for (let from = start; from < end; from += ARGUMENTS_PER_CALL) {
    const chunk = array.subarray(from, Math.min(from + ARGUMENTS_PER_CALL, end));
    bytes += Reflect.apply(String.fromCharCode, undefined, chunk) as string;
  }
  return asByteString(bytes);
}
