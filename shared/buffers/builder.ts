import { encodeRune } from '../byte-string';
import type { Writer } from '../io';
import { GoPanic } from '../value-methods';
import { types } from '../value-types';
import { byteStringValue, type StringValue, type Text } from '../values';
import { ByteSlice, type ByteSource, byteStringOf } from './byte-slice';
import { allocatedSize } from './growth';

/** `strings.Builder`. */
export class Builder implements Writer {
  private bytes = ByteSlice.nil;

  /** As JavaScript text, with U+FFFD for each byte that is not valid UTF-8. */
  String(): string {
    return this.bytes.toString();
  }

  /** As a Go string, which keeps every byte. */
  toValue(): StringValue {
    return byteStringValue(types.string, byteStringOf(this.bytes));
  }

  Len(): number {
    return this.bytes.length;
  }

  Cap(): number {
    return this.bytes.capacity;
  }

  /** Lets go of the storage, unlike `Buffer.Reset`. */
  Reset(): void {
    this.bytes = ByteSlice.nil;
  }

  Grow(n: number): void {
    if (n < 0) throw new GoPanic('strings.Builder.Grow: negative count');
    if (n <= this.Cap() - this.Len()) return;
    this.bytes = ByteSlice.make(0, allocatedSize(2 * this.Cap() + n)).append(this.bytes);
  }

  Write(p: ByteSlice): [n: number, err: null] {
    return this.add(p);
  }

  WriteString(s: Text): [n: number, err: null] {
    return this.add(s);
  }

  WriteByte(c: number): null {
    this.add(c);
    return null;
  }

  WriteRune(r: number): [n: number, err: null] {
    return this.add(byteStringValue(types.string, encodeRune(r)));
  }

  private add(source: ByteSource | number): [n: number, err: null] {
    const before = this.Len();
    this.bytes = this.bytes.append(source);
    return [this.Len() - before, null];
  }
}
