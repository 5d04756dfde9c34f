import { describe, expect, it } from 'vitest';
import { encodeUtf8 } from '../../shared/byte-string';
import { parseDirectives } from '../../shared/directives';
import type { Span } from '../../shared/span';

function parse(format: string, operandCount = Infinity) {
  const bytes = encodeUtf8(format);
  const text = (span: Span | undefined) => span && bytes.slice(span.start, span.end);
  return { ...parseDirectives(bytes, operandCount), text };
}

describe('parseDirectives', () => {
  it('gives the bytes of each piece', () => {
    const { directives, text } = parse('é %-+[2]*.3[1]f!');
    const directive = directives[0]!;
    const { flags, width, precision, indexes, verb } = directive;
    const pieces = [directive, flags, width, precision, ...indexes, verb];
    expect(pieces.map(text)).toEqual(['%-+[2]*.3[1]f', '-+', '*', '.3', '[2]', '[1]', 'f']);
    expect(flags).toMatchObject({ minus: true, plus: true, sharp: false });
  });

  it.each([
    ['%d %% %s', [0, undefined, 1], 2, false],
    ['%*.*f %d', [2, 3], 4, false],
    ['%[3]d %d %[1]d', [2, 3, 0], 4, true],
    ['%[x]d %d', [undefined, 0], 1, true],
  ])('finds the operands of %s', (format, operands, needed, reordered) => {
    const parsed = parse(format);
    expect(parsed.directives.map(({ verb }) => verb?.operand)).toEqual(operands);
    expect(parsed).toMatchObject({ needed, reordered });
  });

  it.each([
    ['%[1d', 'unclosed-index', '['],
    ['%[x]d', 'bad-index', '[x]'],
    ['%[0]d', 'index-out-of-range', '[0]'],
    ['%[2]d', 'index-out-of-range', '[2]'],
    ['%[1]5d', 'misplaced-index', '[1]'],
    ['%99999999999d', 'number-too-large', '99999999999'],
    ['%*d', 'missing-operand', 'd'],
    ['100%-', 'no-verb', '%-'],
  ])('puts the fault of %s on its piece', (format, kind, piece) => {
    const { directives, text } = parse(format, 1);
    const problem = directives[0]!.problems[0];
    expect([problem?.kind, text(problem)]).toEqual([kind, piece]);
  });

  it('keeps going after a fault', () => {
    const { directives, text } = parse('%[x]d %[9]s %v', 1);
    expect(directives.map(text)).toEqual(['%[x]d', '%[9]s', '%v']);
    expect(directives[2]!.problems).toEqual([]);
  });
});
