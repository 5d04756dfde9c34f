import { ByteSlice } from '../buffers/byte-slice';
import { type ByteString, decodeUtf8, encodeUtf8, readBytes, RUNE_SELF } from '../byte-string';

const INITIAL_CAPACITY = 256;
/** As in Go: a larger buffer is not kept, or one long output would hold its memory for ever. */
const MAX_KEPT_CAPACITY = 64 * 1024;

/** A printer's buffer. It drops whatever is written past its limit. */
export class Output {
  length = 0;
  /** Something was dropped, so nothing more is worth working out. */
  truncated = false;
  private storage = new Uint8Array(INITIAL_CAPACITY);
  private limit = Infinity;
  /** How far it can be filled without a second look: the capacity or the limit. */
  private end = INITIAL_CAPACITY;

  /** Bytes that can still be written. */
  get room(): number {
    return this.limit - this.length;
  }

  reset(): void {
    if (this.storage.length > MAX_KEPT_CAPACITY) this.storage = new Uint8Array(INITIAL_CAPACITY);
    this.length = 0;
    this.truncated = false;
    this.limit = Infinity;
    this.end = this.storage.length;
  }

  limitTo(limit: number): void {
    this.limit = limit;
    this.end = Math.min(limit, this.storage.length);
  }

  cutShort(): void {
    this.limitTo(this.length);
    this.truncated = true;
  }

  /** Takes a byte string, or ASCII. */
  write(bytes: string): void {
    const count = this.reserve(bytes.length);
    const { storage, length } = this;
    for (let i = 0; i < count; i++) storage[length + i] = bytes.charCodeAt(i);
    this.length = length + count;
  }

  /** Writes the UTF-8 of JavaScript text. */
  writeText(text: string): void {
    const count = this.reserve(text.length);
    const { storage, length } = this;
    let seen = 0;
    for (let i = 0; i < count; i++) seen |= storage[length + i] = text.charCodeAt(i);
    if (seen < RUNE_SELF) this.length = length + count;
    else this.write(encodeUtf8(text));
  }

  /** Writes the first `total` bytes of the array, from the last to the first. */
  writeReversed(bytes: Uint8Array, total: number): void {
    const count = this.reserve(total);
    const { storage, length } = this;
    for (let i = 0; i < count; i++) storage[length + i] = bytes[total - 1 - i] ?? 0;
    this.length = length + count;
  }

  writeByte(byte: number): void {
    if (this.reserve(1) === 1) this.storage[this.length++] = byte;
  }

  /** Writes nothing for a count below one. */
  repeat(byte: number, wanted: number): void {
    if (wanted <= 0) return;
    const count = this.reserve(wanted);
    const { storage, length } = this;
    for (let i = 0; i < count; i++) storage[length + i] = byte;
    this.length = length + count;
  }

  /** The buffer itself, which the next use of the printer overwrites. */
  slice(): ByteSlice {
    return new ByteSlice(this.storage, 0, this.length);
  }

  toByteString(): ByteString {
    return readBytes(this.storage, 0, this.length);
  }

  toText(): string {
    const { storage, length } = this;
    let seen = 0;
    for (let i = 0; i < length; i++) seen |= storage[i] ?? 0;
    return seen < RUNE_SELF ? this.toByteString() : decodeUtf8(this.toByteString());
  }

  /** Makes room, and says for how many of the bytes. */
  private reserve(count: number): number {
    return this.length + count <= this.end ? count : this.grow(count);
  }

  private grow(wanted: number): number {
    const count = Math.min(wanted, this.room);
    if (count < wanted) this.truncated = true;
    if (this.length + count > this.storage.length) {
      const larger = new Uint8Array(Math.max(this.length + count, 2 * this.storage.length));
      larger.set(this.storage);
      this.storage = larger;
      this.limitTo(this.limit);
    }
    return count;
  }
}
