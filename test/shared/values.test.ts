import { describe, expect, it, vi } from 'vitest';
import * as go from '../../shared';
import { Sprintf, types } from '../../shared';

describe('types', () => {
  it('are described only when printing needs them, and once', () => {
    const underlying = vi.fn(() => go.structOf([{ name: 'Next', type: go.pointerTo(list) }]));
    const list: go.GoType = go.namedType('main.List[int]', underlying);
    expect(Sprintf('%T', go.zeroValue(go.sliceOf(list)))).toBe('[]main.List[int]');
    expect(underlying).not.toHaveBeenCalled();
    expect(Sprintf('%#v', go.zeroValue(list))).toBe('main.List[int]{Next:(*main.List[int])(nil)}');
    expect(underlying).toHaveBeenCalledTimes(1);
  });

  it('spell embedded fields and interfaces as Go does', () => {
    const stringer = go.interfaceOf(['Len() int', 'String() string']);
    const type = go.structOf([
      { name: 'byte', type: types.byte, embedded: true, tag: 'a' },
      { name: 'S', type: stringer },
    ]);
    expect(type.name).toBe('struct { uint8 "a"; S interface { Len() int; String() string } }');
  });
});

describe('values', () => {
  it('take the size of their type', () => {
    const values = [
      go.intValue(types.int8, 200),
      go.intValue(types.uint16, -1),
      go.floatValue(types.float32, 0.1),
    ];
    expect(Sprintf('%d %d %.10f', ...values)).toBe('-56 65535 0.1000000015');
  });

  it('are refused when they do not fit their type', () => {
    expect(() => go.intValue(types.string, 1)).toThrow(TypeError);
    expect(() => go.Sprint(go.sliceValue(types.int, []))).toThrow(TypeError);
    expect(() => go.Sprint(go.mapValue(types.int, []))).toThrow(TypeError);
    expect(() => go.Sprint(go.structValue(go.structOf([]), [null]))).toThrow(TypeError);
  });
});
