/** What the core needs of Go's `io`. */
import type { ByteSlice } from './buffers/byte-slice';
import { New } from './errors';
import type { GoValue } from './values';

/** A count of bytes, and an error or `null`. */
export type IoResult = [n: number, err: GoValue | null];

/** `io.Writer`. It must neither keep nor change `p`. */
export interface Writer {
  Write(p: ByteSlice): IoResult;
}

/** `io.Reader`. */
export interface Reader {
  Read(p: ByteSlice): IoResult;
}

export const EOF = New('EOF');
export const ErrShortWrite = New('short write');
