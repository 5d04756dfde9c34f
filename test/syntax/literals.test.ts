import { describe, expect, it } from 'vitest';
import {
  byteOffsetAt,
  decodeRuneLiteral,
  decodeString,
  isTerminated,
  sourceSpanOf,
  textOf,
} from '../../server/src/syntax';
import { nodesOf, parse } from './sources';

function literal(raw: string) {
  const file = parse(`var _ = ${raw}`);
  return { file, lit: nodesOf(file, 'BasicLit')[0]! };
}

describe('a string literal', () => {
  it.each([
    [String.raw`"a\n\t\\\"\a\v"`, 'a\n\t\\"\x07\v'],
    [String.raw`"\x25\045\xff\377"`, '%%\xff\xff'],
    [String.raw`"\u00e9é\U0001F600"`, '\xc3\xa9\xc3\xa9\xf0\x9f\x98\x80'],
    ['`a\\n\r\nb`', 'a\\n\nb'],
    ['"so far', 'so far'],
    [String.raw`"\q\400\ud800"`, String.raw`\q\400\ud800`],
  ])('%s has its bytes', (raw, bytes) => {
    expect(decodeString(literal(raw).lit)).toBe(bytes);
  });

  it.each([
    ['"a %d b"', '%d'],
    [String.raw`"a \x25d b"`, String.raw`\x25d`],
    [String.raw`"\u00e9\n%\144\t"`, String.raw`%\144`],
    ['"é😀世%d😀"', '%d'],
    ['`a\r\n\\n\r\n%d\r\n`', '%d'],
    [`"${'é\\n'.repeat(500)}%d"`, '%d'],
    ['"open %d', '%d'],
  ])('maps a directive to its source and back (%#)', (raw, written) => {
    const { file, lit } = literal(raw);
    const start = decodeString(lit).indexOf('%d');
    const span = sourceSpanOf(lit, { start, end: start + 2 });
    expect(textOf(file, span)).toBe(written);
    expect([byteOffsetAt(lit, span.start), byteOffsetAt(lit, span.end)]).toEqual([
      start,
      start + 2,
    ]);
  });

  it('never splits an escape or a character', () => {
    const { file, lit } = literal(String.raw`"\u00e9😀"`);
    expect(textOf(file, sourceSpanOf(lit, { start: 1, end: 3 }))).toBe(String.raw`\u00e9😀`);
    expect(byteOffsetAt(lit, file.text.indexOf('00e9'))).toBe(0);
  });

  it('puts the end of its bytes before the closing quote', () => {
    const { lit } = literal(String.raw`"a\n"`);
    expect(sourceSpanOf(lit, { start: 2, end: 2 })).toEqual({
      start: lit.end - 1,
      end: lit.end - 1,
    });
  });

  it.each([
    ['""', true],
    ['"\\\\"', true],
    ['`\\`', true],
    ['"', false],
    ['"a\\"', false],
    ['`a', false],
  ])('%s is terminated: %s', (raw, terminated) => {
    expect(isTerminated(literal(raw).lit)).toBe(terminated);
  });
});

it.each([
  ["'a'", 97],
  ["'😀'", 0x1f600],
  ["'\\''", 39],
  ["'\\xff'", 255],
  ["'\\u4e16'", 0x4e16],
  ["''", undefined],
  ["'ab'", undefined],
  ["'\\\"'", undefined],
  ["'a", undefined],
])('the rune literal %s is %s', (raw, rune) => {
  expect(decodeRuneLiteral(literal(raw).lit)).toBe(rune);
});

it.each([
  ['int', ['0', '1_000', '0o17', '017', '0B1', '0x_fE']],
  ['float', ['1.', '.5', '09.5', '1e+3', '0x1.8p-2']],
  ['imaginary', ['0i', '089i', '1e3i', '0x1p2i']],
])('tells %s literals', (kind, numbers) => {
  for (const raw of numbers) expect(literal(raw).lit).toMatchObject({ literal: kind, raw });
});
