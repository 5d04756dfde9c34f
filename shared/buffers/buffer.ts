import { type ByteString, decodeRune, encodeRune, readBytes, RUNE_SELF } from '../byte-string';
import { type GoError, New } from '../errors';
import { EOF, ErrShortWrite, type IoResult, type Reader, type Writer } from '../io';
import { GoPanic } from '../value-methods';
import { bytesOfText, type Text } from '../values';
import { ByteSlice, storeBytes } from './byte-slice';
import { allocatedSize } from './growth';

/** What a `Buffer` panics with when it cannot grow. */
export const ErrTooLarge = New('bytes.Buffer: too large');
/** The least room that `ReadFrom` offers to each `Read`. */
export const MinRead = 512;

const NEGATIVE_READ = New('bytes.Buffer: reader returned negative count from Read');
const NO_BYTE_READ = New('bytes.Buffer: UnreadByte: previous operation was not a successful read');
const NO_RUNE_READ = 'bytes.Buffer: UnreadRune: previous operation was not a successful ReadRune';
/** The capacity of the first storage, when that is enough. */
const FIRST_CAPACITY = 64;
const MAX_RUNE_BYTES = 4;

/** `bytes.Buffer`. It grows and slides its contents when Go's does, so views go stale when Go's do. */
export class Buffer implements Reader, Writer {
  /** All the capacity. The unread bytes run from `start` to `end`. */
  private space: ByteSlice;
  private start = 0;
  private end: number;
  /** What the last operation leaves to be unread: nothing, a byte, or a rune of this size. */
  private unreadable: 'nothing' | 'byte' | number = 'nothing';

  /** Takes over `contents`, as `NewBuffer` does. */
  constructor(contents = ByteSlice.nil) {
    this.space = contents.slice(0, contents.capacity);
    this.end = contents.length;
  }

  /** The unread bytes and the spare capacity after them, not a copy. */
  Bytes(): ByteSlice {
    return this.space.slice(this.start, this.end);
  }

  /** An empty slice on the spare capacity. Appending to it and writing the result copies nothing. */
  AvailableBuffer(): ByteSlice {
    return this.space.slice(this.end, this.end);
  }

  /** As JavaScript text, with U+FFFD for each byte that is not valid UTF-8. */
  String(): string {
    return this.Bytes().toString();
  }

  Len(): number {
    return this.end - this.start;
  }

  Cap(): number {
    return this.space.length;
  }

  Available(): number {
    return this.Cap() - this.end;
  }

  Reset(): void {
    this.start = this.end = 0;
    this.unreadable = 'nothing';
  }

  Truncate(n: number): void {
    if (n === 0) {
      this.Reset();
      return;
    }
    this.unreadable = 'nothing';
    if (!Number.isInteger(n) || n < 0 || n > this.Len()) {
      throw new GoPanic('bytes.Buffer: truncation out of range');
    }
    this.end = this.start + n;
  }

  Grow(n: number): void {
    if (n < 0) throw new GoPanic('bytes.Buffer.Grow: negative count');
    this.makeRoom(n);
  }

  Write(p: ByteSlice): [n: number, err: null] {
    return [this.store(p), null];
  }

  WriteString(s: Text): [n: number, err: null] {
    return [this.store(bytesOfText(s)), null];
  }

  WriteByte(c: number): null {
    this.prepareWrite(1);
    this.space.storage[this.space.offset + this.end++] = c;
    return null;
  }

  WriteRune(r: number): [n: number, err: null] {
    this.prepareWrite(r >= 0 && r < RUNE_SELF ? 1 : MAX_RUNE_BYTES);
    return [this.store(encodeRune(r)), null];
  }

  /** Reads until `EOF`, which is not reported. */
  ReadFrom(r: Reader): IoResult {
    this.unreadable = 'nothing';
    for (let total = 0; ;) {
      this.makeRoom(MinRead);
      const { end } = this;
      const [n, err] = r.Read(this.space.slice(end));
      if (n < 0) throw new GoPanic(NEGATIVE_READ);
      this.end = this.space.slice(0, end + n).length;
      total += n;
      if (err) return [total, err === EOF ? null : err];
    }
  }

  /** Drains the buffer with one `Write`. */
  WriteTo(w: Writer): IoResult {
    this.unreadable = 'nothing';
    const length = this.Len();
    if (length > 0) {
      const [n, err] = w.Write(this.Bytes());
      if (n > length) throw new GoPanic('bytes.Buffer.WriteTo: invalid Write count');
      this.start += n;
      if (err || n < length) return [n, err ?? ErrShortWrite];
    }
    this.Reset();
    return [length, null];
  }

  Read(p: ByteSlice): [n: number, err: GoError | null] {
    if (this.resetIfEmpty()) return [0, p.length === 0 ? null : EOF];
    return [p.copy(this.Next(p.length)), null];
  }

  /** Passes up to `n` bytes, and gives a view of them. */
  Next(n: number): ByteSlice {
    this.unreadable = 'nothing';
    const taken = this.space.slice(this.start, this.start + Math.min(n, this.Len()));
    this.start += taken.length;
    if (taken.length > 0) this.unreadable = 'byte';
    return taken;
  }

  /** A view of the next `n` bytes, or of what is left and `EOF`. */
  Peek(n: number): [bytes: ByteSlice, err: GoError | null] {
    if (n > this.Len()) return [this.Bytes(), EOF];
    return [this.space.slice(this.start, this.start + n), null];
  }

  ReadByte(): [c: number, err: GoError | null] {
    if (this.resetIfEmpty()) return [0, EOF];
    this.unreadable = 'byte';
    return [this.space.get(this.start++), null];
  }

  ReadRune(): [r: number, size: number, err: GoError | null] {
    if (this.resetIfEmpty()) return [0, 0, EOF];
    const from = this.space.offset + this.start;
    const head = readBytes(this.space.storage, from, from + Math.min(this.Len(), MAX_RUNE_BYTES));
    const { rune, size } = decodeRune(head, 0);
    this.start += size;
    this.unreadable = size;
    return [rune, size, null];
  }

  /** A copy of the bytes up to and with `delim`, or of what is left and `EOF`. */
  ReadBytes(delim: number): [line: ByteSlice, err: GoError | null] {
    const [line, err] = this.readThrough(delim);
    return [ByteSlice.nil.append(line), err];
  }

  ReadString(delim: number): [line: string, err: GoError | null] {
    const [line, err] = this.readThrough(delim);
    return [line.toString(), err];
  }

  UnreadByte(): GoError | null {
    if (this.unreadable === 'nothing') return NO_BYTE_READ;
    this.stepBack(1);
    return null;
  }

  UnreadRune(): GoError | null {
    if (typeof this.unreadable !== 'number') return New(NO_RUNE_READ);
    this.stepBack(this.unreadable);
    return null;
  }

  /** After `Grow` has moved the contents to the front, there is nothing to step back to. */
  private stepBack(count: number): void {
    if (this.start >= count) this.start -= count;
    this.unreadable = 'nothing';
  }

  private readThrough(delim: number): [line: ByteSlice, err: GoError | null] {
    const at = this.Bytes().view().indexOf(delim);
    const line = this.Next(at < 0 ? this.Len() : at + 1);
    this.unreadable = 'byte';
    return [line, at < 0 ? EOF : null];
  }

  private resetIfEmpty(): boolean {
    if (this.Len() > 0) return false;
    this.Reset();
    return true;
  }

  private store(bytes: ByteSlice | ByteString): number {
    this.prepareWrite(bytes.length);
    storeBytes(bytes, this.space.storage, this.space.offset + this.end);
    this.end += bytes.length;
    return bytes.length;
  }

  private prepareWrite(count: number): void {
    this.unreadable = 'nothing';
    if (count > this.Available()) this.makeRoom(count);
  }

  private makeRoom(count: number): void {
    if (this.start > 0) this.resetIfEmpty();
    if (count <= this.Available()) return;
    const unread = this.Bytes();
    if (this.space.isNil && count <= FIRST_CAPACITY) {
      this.space = ByteSlice.make(FIRST_CAPACITY);
    } else if (unread.length + count > Math.floor(this.Cap() / 2)) {
      // Sliding is kept for a buffer at most half full, or it would be done again and again.
      this.space = allocate(Math.max(this.end + count, 2 * unread.capacity));
    }
    this.space.copy(unread);
    this.start = 0;
    this.end = unread.length;
  }
}

function allocate(size: number): ByteSlice {
  try {
    return new ByteSlice(new Uint8Array(allocatedSize(size)));
  } catch (error) {
    throw error instanceof RangeError ? new GoPanic(ErrTooLarge) : error;
  }
}

/** A buffer that takes over `buf`: its length is the contents, and its capacity the room. */
export function NewBuffer(buf: ByteSlice): Buffer {
  return new Buffer(buf);
}

export function NewBufferString(s: Text): Buffer {
  return new Buffer(ByteSlice.make(0).append(s));
}
