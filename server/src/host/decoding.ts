/** Bytes to text. Go takes only UTF-8, and guessing at anything else would corrupt a fixed file. */
import { isAscii, isUtf8 } from 'node:buffer';
import type { ReadFailure } from '../features';

const NEWLINE = 0x0a;

/** Go source starts with ASCII, which a wide encoding pads with zero bytes. */
function wideEncodingOf(bytes: Buffer): string | undefined {
  const start = [...bytes.subarray(0, 4)].map((byte) => (byte === 0 ? '0' : 'x')).join('');
  const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
  if (start === '000x' || start === 'x000' || start === '00xx') return 'UTF-32';
  if (mark === 0xfffe && start === 'xx00') return 'UTF-32';
  const isWide = mark === 0xfffe || mark === 0xfeff || start === 'x0x0' || start === '0x0x';
  return isWide ? 'UTF-16' : undefined;
}

function firstInvalidLine(bytes: Buffer): number {
  for (let line = 1, start = 0; ; line++) {
    const end = bytes.indexOf(NEWLINE, start);
    if (end < 0 || !isUtf8(bytes.subarray(start, end))) return line;
    start = end + 1;
  }
}

export function decode(bytes: Buffer): string | ReadFailure {
  const wide = bytes[0] === 0 || bytes[1] === 0 || (bytes[0] ?? 0) >= 0xfe;
  const encoding = wide ? wideEncodingOf(bytes) : undefined;
  if (encoding) {
    return { reason: 'encoding', message: `the file is saved as ${encoding}; save it as UTF-8` };
  }
  if (isAscii(bytes)) return bytes.toString('latin1');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return {
    reason: 'encoding',
    message:
      `line ${firstInvalidLine(bytes)} is not valid UTF-8, as when a file is saved as Latin-1 ` +
      'or Windows-1252; save it as UTF-8',
  };
}
