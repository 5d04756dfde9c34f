import { describe, expect, it } from 'vitest';
import * as go from '../../shared';
import { trace, types } from '../../shared';
import { byteStringOf } from '../../shared/buffers/byte-slice';
import { goString, operandsOf } from '../compare/core/print-case';
import { randomCases } from '../compare/core/random-cases';
import { unlessPanic } from './unless-panic';

const int = (n: number): go.GoValue => go.intValue(types.int, n);
const pointer = (): go.GoValue => go.pointerValue(go.pointerTo(types.int), { value: int(1) });

function pieces(request: go.PrintRequest): unknown[] {
  const { bytes, pieces } = trace(request);
  return pieces.map((p) => [bytes.slice(p.start, p.end).toString(), p.directive, p.operand]);
}

function bounded(format: string, operand: go.Operand, limit = 12): string {
  const { bytes, truncated } = trace({ form: 'f', format, operands: [operand], limit });
  return bytes.toString() + (truncated ? '…' : '');
}

describe('pieces', () => {
  it('give the bytes of each directive', () => {
    expect(pieces({ form: 'f', format: 'é %*d%% %s %q', operands: [3, 7, 'ü'] })).toEqual([
      ['  7', 0, 1],
      ['%', 1, undefined],
      ['ü', 2, 2],
      ['%!q(MISSING)', 3, undefined],
    ]);
  });

  it('give the bytes of each operand that has no directive', () => {
    expect(pieces({ form: 'f', format: '', operands: [1] })).toEqual([['int=1', undefined, 0]]);
    expect(pieces({ form: 'ln', operands: ['a', 2] })).toEqual([
      ['a', undefined, 0],
      ['2', undefined, 1],
    ]);
  });

  it('come with what %w wrapped', () => {
    const operands = [go.EOF, 'text', go.ErrShortWrite];
    const { wrapped, error } = trace({ form: 'errorf', format: '%[3]w %[2]w %[1]w', operands });
    expect(wrapped).toEqual([0, 2]);
    expect(error?.Error()).toBe('short write %!w(string=text) EOF');
    expect(trace({ form: 'f', format: '%w', operands: [go.EOF] }).wrapped).toEqual([]);
  });
});

describe('a limit', () => {
  it('gives the start of the whole output, and says whether there was more', () => {
    const wrong = randomCases('limits', 4000).filter((printCase, i) => {
      const request = {
        ...printCase,
        format: goString(printCase.format),
        operands: operandsOf(printCase),
      };
      const whole = unlessPanic(() => byteStringOf(trace(request).bytes));
      if (whole === undefined) return false;
      const limit = i % (whole.length + 2);
      const { bytes, truncated } = trace({ ...request, limit });
      return byteStringOf(bytes) !== whole.slice(0, limit) || truncated !== limit < whole.length;
    });
    expect(wrong).toEqual([]);
  });

  it('cuts wide directives short', () => {
    expect(bounded('%999999d', 1, 4)).toBe('    …');
    expect(bounded('%-999999s', 'a', 4)).toBe('a   …');
    expect(bounded('%.999999f', 0.5, 4)).toBe('0.50…');
  });

  it('looks at few elements of a huge array', () => {
    const huge = (element: go.GoType): go.Slot => go.zeroValue(go.arrayOf(2 ** 40, element));
    expect(bounded('%v', huge(types.int))).toBe('[0 0 0 0 0 0…');
    expect(bounded('%#x', huge(types.byte))).toBe('0x0000000000…');
    expect(bounded('%#q', huge(types.byte))).toBe('"\\x00\\x00\\x0…');
  });

  it('ends a cycle, however large the limit', () => {
    const elements: go.Slot[] = [];
    const cycle = go.sliceValue(go.sliceOf(types.any), elements);
    elements.push(cycle, cycle);
    expect(bounded('%v', cycle, 3)).toBe('[[[…');
    expect(bounded('%v', cycle, 1e9)).toMatch(/^\[+…$/);
  });

  it('must be a number of bytes', () => {
    for (const limit of [-1, NaN]) expect(() => bounded('%d', 1, limit)).toThrow(RangeError);
  });
});

describe('addressed', () => {
  const isAddressed = (operand: go.Operand): boolean =>
    trace({ form: 'plain', operands: [operand] }).addressed;
  const mapWith = (...keys: go.Slot[]): go.GoValue =>
    go.mapValue(
      go.mapOf(types.any, types.int),
      keys.map((key) => [key, int(0)]),
    );

  it('marks the piece that shows an address', () => {
    const { pieces } = trace({ form: 'ln', operands: [1, pointer(), 2] });
    expect(pieces.map((piece) => piece.addressed)).toEqual([false, true, false]);
  });

  it('does not mark nil, or a pointer that is followed', () => {
    const list = go.sliceOf(types.int);
    expect(isAddressed(go.zeroValue(go.pointerTo(types.int)))).toBe(false);
    expect(isAddressed(go.pointerValue(go.pointerTo(list), { value: go.zeroValue(list) }))).toBe(
      false,
    );
  });

  it('marks an address that a method prints', () => {
    const type = go.namedType('main.T', types.int, {
      value: { String: () => go.Sprint(pointer()) },
    });
    expect(isAddressed(go.intValue(type, 0))).toBe(true);
  });

  it('marks a map whose order Go leaves to addresses or chance', () => {
    const nan = go.floatValue(types.float64, NaN);
    expect(isAddressed(mapWith(int(2), null, int(1)))).toBe(false);
    expect(isAddressed(mapWith(int(1), go.stringValue(types.string, 'a')))).toBe(true);
    expect(isAddressed(mapWith(nan, nan))).toBe(true);
    expect(isAddressed(mapWith(go.New('a'), go.New('b')))).toBe(true);
  });

  it('gives one variable one address', () => {
    const [a, b] = [pointer(), pointer()];
    expect(go.Sprint({ ...a })).toBe(go.Sprint(a));
    expect(go.Sprint(b)).not.toBe(go.Sprint(a));
  });
});
