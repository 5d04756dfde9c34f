import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import * as go from '../../shared';
import { Appendf, ByteSlice, Errorf, Fprintf, New, Sprintf, types } from '../../shared';
import { toValue } from '../../shared/printer/operands';
import { Printer } from '../../shared/printer/printer';
import { asInRelease } from '../../shared/release';

afterEach(() => vi.restoreAllMocks());

function stringer(String: go.MethodSet['String']): go.GoValue {
  return go.intValue(go.namedType('main.T', types.int, { value: { String } }), 1);
}

/** A writer that breaks the contract, to show what the printer lends it. */
function keeper(): go.Writer & { kept: ByteSlice[] } {
  const kept: ByteSlice[] = [];
  return { kept, Write: (p) => (kept.push(p), [p.length, null]) };
}

describe('plain JavaScript operands', () => {
  it.each<[string, go.Operand, string]>([
    ['%T %[1]v', 'héllo', 'string héllo'],
    ['%T %[1]v', 42, 'int 42'],
    ['%T %[1]v', 1.5, 'float64 1.5'],
    ['%T %[1]v', 2 ** 53, 'float64 9.007199254740992e+15'],
    ['%T %[1]v', -(2n ** 63n), 'int -9223372036854775808'],
    ['%T %[1]v', 2n ** 63n, 'uint64 9223372036854775808'],
    ['%T %[1]v', true, 'bool true'],
    ['%T %[1]v', null, '<nil> <nil>'],
    ['%d', undefined, '%!d(<nil>)'],
    ['%#v %[1]s', new Uint8Array([104, 105]), '[]byte{0x68, 0x69} hi'],
    ['%#v', ByteSlice.nil, '[]byte(nil)'],
    ['%.2f %[1]x', 10, '10.00 a'],
    ['%.2f', 10n, '%!f(int=10)'],
    ['%d', -0, '0'],
    ['%s', '\ud800', '\ufffd'],
  ])('%s of %s', (format, operand, output) => expect(Sprintf(format, operand)).toBe(output));

  it('print as the Go values that they stand for', () => {
    const operand = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.maxSafeInteger(),
      fc.double(),
      fc.boolean(),
    );
    const format = fc.stringMatching(/^%[-+# 0]{0,2}\d?(\.\d)?[vTtbcdoOqxXUspw]$/);
    const property = fc.property(
      format,
      operand,
      (f, o) => Sprintf(f, o) === Sprintf(f, toValue(o)),
    );
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  it('are refused when Go has nothing like them', () => {
    expect(() => Sprintf('%d', 2n ** 64n)).toThrow(RangeError);
    for (const operand of [{}, [1], Symbol(), () => 1]) {
      expect(() => Sprintf('%v', operand as go.Operand)).toThrow(TypeError);
    }
  });

  it('are spaced as Go spaces them', () => {
    expect(go.Sprint('a', 1, 2, 'b', null, true)).toBe('a1 2b<nil> true');
    expect(go.Sprintln('a', 1, 'b')).toBe('a 1 b\n');
  });
});

describe('a format that is used again', () => {
  it('follows the operands of each call', () => {
    const outputs = [[1], [], [1, 2], [3]].map((operands) => Sprintf('%d', ...operands));
    expect(outputs).toEqual(['1', '%!d(MISSING)', '1%!(EXTRA int=2)', '3']);
  });
});

describe('Fprintf', () => {
  it('calls Write once, even for nothing, and returns what it returns', () => {
    const Write = vi.fn<go.Writer['Write']>(() => [2, go.ErrShortWrite]);
    expect(Fprintf({ Write }, '%s and %6d', 'a', 1)).toEqual([2, go.ErrShortWrite]);
    expect(Write).toHaveBeenCalledTimes(1);
    go.Fprint({ Write });
    expect(Write).toHaveBeenCalledTimes(2);
  });

  it('overwrites a slice that a writer keeps, but not a copy', () => {
    const keeps = keeper();
    const copies: ByteSlice[] = [];
    const both: go.Writer = { Write: (p) => (copies.push(ByteSlice.from(p)), keeps.Write(p)) };
    go.Fprintln(both, 'first');
    go.Fprintln(both, 'other');
    expect(keeps.kept.map(String)).toEqual(['other\n', 'other\n']);
    expect(copies.map(String)).toEqual(['first\n', 'other\n']);
  });

  it('does not reuse an oversized buffer', () => {
    const w = keeper();
    Fprintf(w, '%-100000s', 'large');
    Fprintf(w, 'small');
    expect(w.kept[0]!.slice(0, 5).toString()).toBe('large');
    expect(w.kept[1]!.capacity).toBeLessThanOrEqual(64 * 1024);
  });

  it('lets a writer print', () => {
    const seen: string[] = [];
    const Write: go.Writer['Write'] = (p) => (seen.push(Sprintf('other'), p.toString()), [0, null]);
    Fprintf({ Write }, 'outer');
    expect(seen).toEqual(['other', 'outer']);
  });
});

describe('Appendf', () => {
  it("writes into the caller's slice when it fits, and otherwise leaves it alone", () => {
    const b = ByteSlice.make(0, 4).append('n=');
    expect(Appendf(b, '%d', 123).toString()).toBe('n=123');
    expect(b.slice(0, 4).toString()).toBe('n=\0\0');
    expect(Appendf(b, '%d', 12).storage).toBe(b.storage);
    expect(b.slice(0, 4).toString()).toBe('n=12');
  });

  it('keeps bytes that are not UTF-8', () => {
    const invalid = go.stringValue(types.string, new Uint8Array([0xff]));
    expect([...Appendf(ByteSlice.nil, '%s', invalid).view()]).toEqual([0xff]);
    expect(Sprintf('%s', invalid)).toBe('\ufffd');
  });
});

describe('Errorf', () => {
  const [a, b] = [New('a'), New('b')];

  it('touches no printer when there is nothing to format', () => {
    const released = vi.spyOn(Printer.prototype, 'reset');
    expect(Errorf('plain').Error()).toBe('plain');
    expect(released).not.toHaveBeenCalled();
    expect(Errorf('100%%').Error()).toBe('100%');
    expect(released).toHaveBeenCalledTimes(1);
  });

  it('unwraps to one error, to a list, or to nothing', () => {
    expect(Errorf('%v: %w', b, a).Unwrap()).toBe(a);
    expect(Errorf('%[2]w %[1]w %[2]w', a, b).Unwrap()).toEqual([a, b]);
    expect(Errorf('%w %w', 'text', b).Unwrap()).toEqual([b]);
    expect(Errorf('%w', null).Unwrap()).toBeNull();
    expect(Errorf('%v', a).Unwrap()).toBeNull();
  });
});

describe('a method that throws', () => {
  it('is reported in the output when it panics', () => {
    const panics = stringer(() => {
      throw new go.GoPanic('boom');
    });
    expect(Sprintf('%v.', panics)).toBe('%!v(PANIC=String method: boom).');
  });

  it('passes any other exception on, and leaves the pool sound', () => {
    const failure = new Error('not a panic');
    const fails = stringer(() => {
      throw failure;
    });
    const panics = stringer(() => {
      throw new go.GoPanic(fails);
    });
    const w = keeper();
    Fprintf(w, 'before');
    expect(() => Errorf('left over %8v', panics)).toThrow(failure);
    expect(() => go.trace({ form: 'ln', operands: [fails], limit: 3 })).toThrow(failure);
    Fprintf(w, '%v %w', 1, null);
    expect(w.kept[1]!.toString()).toBe('1 %!w(<nil>)');
    expect(w.kept[1]!.storage).toBe(w.kept[0]!.storage);
  });

  it('leaves the pool sound after endless recursion', () => {
    const recursive = stringer((receiver) => Sprintf('<%v>', receiver));
    // Not always a RangeError: Vite's export getters swallow one, and then give undefined.
    expect(() => Sprintf('%v', recursive)).toThrow();
    expect(
      Sprintf(
        '%v',
        stringer(() => Sprintf('%d', 7)),
      ),
    ).toBe('7');
  });
});

it('prints as Go 1.27 where that differs', () => {
  const tie = () => Sprintf('%v %q', go.floatValue(types.float32, 2 ** -12), '\u{1FAE9}');
  expect(tie()).toBe('0.00024414063 "\\U0001fae9"');
  expect(asInRelease(27, tie)).toBe('0.00024414062 "\u{1FAE9}"');
});
