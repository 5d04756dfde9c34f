import { describe, expect, it, vi } from 'vitest';
import { Appendf, Buffer, ByteSlice, ErrTooLarge, GoPanic, NewBufferString } from '../../shared';

describe('ByteSlice', () => {
  it('shares its storage with its slices, up to their capacity', () => {
    const whole = ByteSlice.from('abcd');
    whole.slice(0, 1).append(0x58);
    whole.slice(2, 3, 3).append('Y');
    whole.slice(2).set(0, 0x5a);
    expect(whole.toString()).toBe('aXZd');
  });

  it('wraps an array without copying it, and copies between views that overlap', () => {
    const array = new Uint8Array([1, 2, 3, 4]);
    expect(new ByteSlice(array.subarray(1)).copy(array)).toBe(3);
    expect([...array]).toEqual([1, 1, 2, 3]);
  });

  it('stays nil until something is appended', () => {
    expect(ByteSlice.nil.append('').isNil).toBe(true);
    expect(ByteSlice.nil.append('a').isNil).toBe(false);
    expect(ByteSlice.make(0).isNil).toBe(false);
  });

  it('panics out of bounds', () => {
    const b = ByteSlice.make(1, 2);
    expect(() => b.get(1)).toThrow('index out of range [1] with length 1');
    expect(() => b.set(-1, 0)).toThrow(GoPanic);
    expect(() => b.slice(0, 3)).toThrow(GoPanic);
    expect(() => b.slice(0.5)).toThrow(GoPanic);
    expect(() => ByteSlice.make(2, 1)).toThrow('cap out of range');
  });
});

describe('Buffer', () => {
  it('copies nothing when its own spare capacity is written back', () => {
    const buffer = NewBufferString('n=');
    const b = buffer.Bytes();
    const appended = Appendf(b.slice(b.length), '%d', 42);
    const copy = vi.spyOn(b.storage, 'set');
    buffer.Write(appended);
    expect(copy).not.toHaveBeenCalled();
    expect(buffer.Bytes().storage).toBe(b.storage);
    expect(buffer.String()).toBe('n=42');
  });

  it('is drained by WriteTo', () => {
    const [from, to] = [NewBufferString('text'), new Buffer()];
    expect(from.WriteTo(to)).toEqual([4, null]);
    expect([from.String(), to.String()]).toEqual(['', 'text']);
  });

  it('panics with ErrTooLarge when it cannot grow', () => {
    expect(() => new Buffer().Grow(2 ** 60)).toThrow(new GoPanic(ErrTooLarge));
  });
});
