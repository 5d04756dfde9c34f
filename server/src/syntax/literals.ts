/** The values of string and rune literals, and where in the source each of their bytes is written. */
import {
  asByteString,
  encodeRune,
  encodeUtf8,
  isAscii,
  type ByteString,
} from '../../../shared/byte-string';
import { memoized } from '../../../shared/memo';
import type { Span } from '../../../shared/span';
import type { BasicLit } from './ast';
import { escapeAt, runeOf, type Escape } from './escapes';
import { partitionPoint } from './search';

type Literal = Pick<BasicLit, 'raw'>;

/** False for a string or rune literal that lacks its closing quote. */
export function isTerminated({ raw }: Literal): boolean {
  const quote = raw.charAt(0);
  if (quote !== '"' && quote !== '`' && quote !== "'") return true;
  if (raw.length < 2 || !raw.endsWith(quote)) return false;
  let backslashes = 0;
  while (quote !== '`' && raw[raw.length - 2 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 0;
}

const contentOf = (lit: Literal): string => lit.raw.slice(1, isTerminated(lit) ? -1 : undefined);

const isRaw = ({ raw }: Literal): boolean => raw.startsWith('`');

const bytesOf = ({ value, isByte }: Escape): string =>
  isByte ? String.fromCharCode(value) : encodeRune(value);

/** An unterminated literal gives what it holds so far. An invalid escape stands for itself. */
export function decodeString(lit: Literal): ByteString {
  const content = contentOf(lit);
  if (isRaw(lit)) return encodeUtf8(content.replaceAll('\r', ''));
  let bytes = '';
  let copied = 0;
  for (let at = content.indexOf('\\'); at >= 0;) {
    const escape = escapeAt(content, at, '"');
    if (escape) {
      bytes += encodeUtf8(content.slice(copied, at)) + bytesOf(escape);
      copied = at + escape.length;
    }
    at = content.indexOf('\\', escape ? copied : at + 1);
  }
  return asByteString(bytes + encodeUtf8(content.slice(copied)));
}

export function decodeRuneLiteral({ raw }: Literal): number | undefined {
  return runeOf(raw);
}

/** A piece of a literal that is not one byte for one character. Offsets count from its content. */
interface Irregular {
  readonly source: Span;
  readonly bytes: Span;
}

function findIrregulars(lit: Literal): Irregular[] {
  const content = contentOf(lit);
  const special = isRaw(lit) ? '\r' : '\\';
  const found: Irregular[] = [];
  if (!content.includes(special) && isAscii(content)) return found;
  for (let at = 0, byte = 0; at < content.length;) {
    const rune = content.codePointAt(at) ?? 0;
    let length = rune > 0xffff ? 2 : 1;
    let size = encodeRune(rune).length;
    if (content[at] === special) {
      const escape = special === '\\' ? escapeAt(content, at, '"') : undefined;
      if (escape) [length, size] = [escape.length, bytesOf(escape).length];
      else if (special === '\r') size = 0;
    }
    if (length !== 1 || size !== 1) {
      const source = { start: at, end: at + length };
      found.push({ source, bytes: { start: byte, end: byte + size } });
    }
    at += length;
    byte += size;
  }
  return found;
}

/** Below this length, reading a literal again is cheaper than remembering it. */
const LONG_LITERAL = 200;
const irregularsOfLong = memoized(findIrregulars);

const irregularsOf = (lit: Literal): readonly Irregular[] =>
  lit.raw.length < LONG_LITERAL ? findIrregulars(lit) : irregularsOfLong(lit);

/** The source of the character or escape that gives a byte. */
function sourceOfByte(irregulars: readonly Irregular[], byte: number): Span {
  const last = irregulars[partitionPoint(irregulars, ({ bytes }) => bytes.start <= byte) - 1];
  if (last && byte < last.bytes.end) return last.source;
  const start = last ? last.source.end + byte - last.bytes.end : byte;
  return { start, end: start + 1 };
}

/** Where some bytes of a string literal's value are written. It never splits an escape. */
export function sourceSpanOf(lit: BasicLit, bytes: Span): Span {
  const irregulars = irregularsOf(lit);
  const { start } = sourceOfByte(irregulars, bytes.start);
  const end = bytes.end > bytes.start ? sourceOfByte(irregulars, bytes.end - 1).end : start;
  const { length } = contentOf(lit);
  const inFile = (offset: number) => lit.start + 1 + Math.min(Math.max(offset, 0), length);
  return { start: inFile(start), end: inFile(end) };
}

/** The first byte of the character or escape at a file offset. */
export function byteOffsetAt(lit: BasicLit, offset: number): number {
  const at = Math.min(Math.max(offset - lit.start - 1, 0), contentOf(lit).length);
  const irregulars = irregularsOf(lit);
  const last = irregulars[partitionPoint(irregulars, ({ source }) => source.start <= at) - 1];
  if (!last) return at;
  return at < last.source.end ? last.bytes.start : last.bytes.end + at - last.source.end;
}
