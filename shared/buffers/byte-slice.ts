import {
  asByteString,
  type ByteString,
  copyBytes,
  decodeUtf8,
  encodeUtf8,
  readBytes,
} from '../byte-string';
import { GoPanic } from '../value-methods';
import type { Text } from '../values';
import { grownCapacity } from './growth';

/** Anything that bytes can be copied from. JavaScript text stands for its UTF-8. */
export type ByteSource = ByteSlice | Uint8Array | Text;

const NO_STORAGE = new Uint8Array(0);

/** Go's `[]byte`: a window on storage that other slices may share. */
export class ByteSlice {
  static readonly nil = new ByteSlice(NO_STORAGE, 0, 0, 0);

  /** A window on `storage`, which it does not copy. */
  constructor(
    readonly storage: Uint8Array,
    readonly offset = 0,
    readonly length = storage.length - offset,
    readonly capacity = storage.length - offset,
  ) {}

  /** `make([]byte, length, capacity)`. */
  static make(length: number, capacity = length): ByteSlice {
    if (!isSize(length)) throw new GoPanic('runtime error: makeslice: len out of range');
    if (!isSize(capacity) || capacity < length) {
      throw new GoPanic('runtime error: makeslice: cap out of range');
    }
    return new ByteSlice(new Uint8Array(capacity), 0, length);
  }

  /** A copy of the bytes, with no spare capacity. */
  static from(source: ByteSource): ByteSlice {
    const bytes = resolveBytes(source);
    const slice = ByteSlice.make(bytes.length);
    storeBytes(bytes, slice.storage, 0);
    return slice;
  }

  get isNil(): boolean {
    return this.storage === NO_STORAGE;
  }

  /** `s[index]`. */
  get(index: number): number {
    return this.storage[this.position(index)] ?? 0;
  }

  /** `s[index] = byte`. */
  set(index: number, byte: number): void {
    this.storage[this.position(index)] = byte;
  }

  /** `s[low:high:max]`. `high` may pass the length, up to the capacity. */
  slice(low = 0, high = this.length, max = this.capacity): ByteSlice {
    if (!(isSize(low) && isSize(high) && isSize(max))) throw outOfBounds(low, high, max);
    if (low > high || high > max || max > this.capacity) throw outOfBounds(low, high, max);
    return new ByteSlice(this.storage, this.offset + low, high - low, max - low);
  }

  /** `append(s, source...)`, or `append(s, byte)`. It writes in place when the capacity allows. */
  append(source: ByteSource | number): ByteSlice {
    const bytes = typeof source === 'number' ? oneByte(source) : resolveBytes(source);
    const longer = extend(this, bytes.length);
    storeBytes(bytes, longer.storage, longer.offset + this.length);
    return longer;
  }

  /** `copy(s, source)`. */
  copy(source: ByteSource): number {
    const bytes = resolveBytes(source);
    const count = Math.min(this.length, bytes.length);
    const head =
      typeof bytes === 'string' ? asByteString(bytes.slice(0, count)) : bytes.slice(0, count);
    storeBytes(head, this.storage, this.offset);
    return count;
  }

  /** The same bytes, not a copy. */
  view(): Uint8Array {
    return this.storage.subarray(this.offset, this.offset + this.length);
  }

  /** As JavaScript text, with U+FFFD for each byte that is not valid UTF-8. */
  toString(): string {
    return decodeUtf8(byteStringOf(this));
  }

  private position(index: number): number {
    if (isSize(index) && index < this.length) return this.offset + index;
    const length = index < 0 ? '' : ` with length ${this.length}`;
    throw new GoPanic(`runtime error: index out of range [${index}]${length}`);
  }
}

function isSize(n: number): boolean {
  return Number.isInteger(n) && n >= 0;
}

function oneByte(byte: number): ByteString {
  return asByteString(String.fromCharCode(byte & 0xff));
}

function outOfBounds(low: number, high: number, max: number): GoPanic {
  return new GoPanic(`runtime error: slice bounds out of range [${low}:${high}:${max}]`);
}

export function byteStringOf({ storage, offset, length }: ByteSlice): ByteString {
  return readBytes(storage, offset, offset + length);
}

/** The slice with `count` more bytes, on new storage if they do not fit, as `append` grows it. */
function extend(slice: ByteSlice, count: number): ByteSlice {
  const length = slice.length + count;
  if (length <= slice.capacity) {
    return new ByteSlice(slice.storage, slice.offset, length, slice.capacity);
  }
  const storage = new Uint8Array(grownCapacity(slice.capacity, length));
  storeBytes(slice, storage, 0);
  return new ByteSlice(storage, 0, length);
}

/** Brings a source to one of the two forms whose `length` is in bytes. */
function resolveBytes(source: ByteSource): ByteSlice | ByteString {
  if (typeof source === 'string') return encodeUtf8(source);
  if (source instanceof ByteSlice) return source;
  return source instanceof Uint8Array ? new ByteSlice(source) : source.value;
}

/** Copies bytes, which may overlap their target. Those already in place are left alone. */
export function storeBytes(bytes: ByteSlice | ByteString, target: Uint8Array, at: number): void {
  if (typeof bytes === 'string') copyBytes(bytes, target, at);
  else if (bytes.storage !== target || bytes.offset !== at) target.set(bytes.view(), at);
}
