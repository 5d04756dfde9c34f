import { describe, expect, it } from 'vitest';
import { isTerminated, parseFile, textOf } from '../../server/src/syntax';
import {
  callsOf,
  completeCallsOf,
  inFunction,
  messagesOf,
  namesOf,
  nodesOf,
  parse,
} from './sources';

const LATER = 'var v = `raw`\n\n/* comment */\nfunc g() {\n\tinG(`a\nb`)\n}\n';

describe('a line that is being typed', () => {
  it.each([
    ['fmt.Printf("%', 'string literal not terminated'],
    ['fmt.Printf("%d", ', 'unexpected newline, expected expression'],
    ['fmt.Printf("%d", p', 'unexpected newline in argument list; possibly missing comma or )'],
    ['fmt.Printf(`%d', 'raw string literal not terminated'],
    ["x := 'a", 'rune literal not terminated'],
    ['/* note', 'comment not terminated'],
    ['x := ', 'unexpected newline, expected expression'],
    ['x := p +', 'unexpected newline, expected expression'],
    ['fmt.', 'unexpected newline, expected name'],
    ['x := []int{', 'unexpected newline, expected expression'],
    ['x := T{a: 1,', 'unexpected newline, expected expression'],
    ['if p > 0 {', 'unexpected name y, expected }'],
    ['if p > 0', 'unexpected newline, expected {'],
    ['if s == "a {', 'string literal not terminated'],
    ['if ok(p {', 'unexpected { in argument list; possibly missing comma or )'],
    ['for i := range ', 'unexpected newline, expected expression'],
    ['switch p {', 'unexpected name y, expected }'],
    ['go func() {', 'unexpected name y, expected }'],
    ['type T struct {', 'unexpected name y, expected }'],
    ['var (', 'unexpected name y, expected )'],
    ['}', 'unexpected }, expected statement'],
    [')', 'unexpected ), expected statement'],
    ['case 1:', 'unexpected keyword case, expected statement'],
    ['p p', 'unexpected name p at end of statement'],
    ['_ = 0x', 'invalid number literal'],
    ['_ = 089', 'invalid number literal'],
    ['_ = "\\q"', 'invalid escape sequence'],
    ["_ = 'ab'", 'invalid rune literal'],
    ['_ = p # 1', "invalid character U+0023 '#'"],
  ])('%s hides no other statement or declaration', (line, message) => {
    const source = inFunction('before()', line, 'y := after()', 'last(y)') + LATER;
    for (const text of [source, source.replaceAll('\n', '\r\n')]) {
      const file = parse(text);
      expect(messagesOf(file)[0]).toBe(message);
      expect(namesOf(file)).toEqual(['f', 'v', 'g']);
      expect(completeCallsOf(file).map((call) => call.split('(')[0])).toEqual([
        'before',
        'after',
        'last',
        'inG',
      ]);
      const y = nodesOf(file, 'Ident').findLast(({ name }) => name === 'y');
      expect(y?.binding?.declaration.parent).toBe(file.declarations()[0]?.body());
    }
  });

  it.each(['\n}\n', '\r\n}\r\n', ''])('gives a call with its open literal before %j', (rest) => {
    const file = parse(`func f() {\n\tfmt.Printf("%${rest}`);
    const [call] = callsOf(file);
    expect(call).toMatchObject({ incomplete: true, args: [{ kind: 'BasicLit', raw: '"%' }] });
    expect(nodesOf(file, 'BasicLit').map(isTerminated)).toEqual([false]);
  });

  it.each(['g(a b)', 'g(a, , b)', 'g(a..., b)', 'g(a +\n\tb := 1'])(
    'does not trust the arguments of %s',
    (line) => {
      expect(callsOf(parse(inFunction(line)))).toMatchObject([{ incomplete: true }]);
    },
  );

  it('keeps the rest of a list that lacks a comma', () => {
    const file = parse(inFunction('_ = []T{', '\t{a()}', '\t{b()},', '}'));
    expect(messagesOf(file)).toHaveLength(1);
    expect(completeCallsOf(file)).toEqual(['a()', 'b()']);
  });

  it('keeps the statements under a broken header or case', () => {
    const file = parse(
      inFunction('if p == {', '\ta()', '}', 'switch {', 'case p p:', '\tb()', '}'),
    );
    expect(completeCallsOf(file)).toEqual(['a()', 'b()']);
  });

  it('marks the locals that skipped code mentions', () => {
    const file = parse(inFunction('a, b := 1, 2', 'g() ) a = 3'));
    const marks = nodesOf(file, 'Ident').map(({ name, binding }) => [
      name,
      binding?.mentionedInBadCode,
    ]);
    expect(marks).toEqual(
      expect.arrayContaining([
        ['a', true],
        ['b', false],
      ]),
    );
    expect(nodesOf(file, 'BadStmt').map((node) => textOf(file, node))).toEqual([') a = 3']);
  });
});

describe('a broken declaration', () => {
  it.each([
    'func',
    'func f(',
    'func (r *T) ',
    'func (a A, b [n()]B) m() {}',
    'func f(a int {\n}',
    'func f() {',
    'func f()\n{\n}',
    'var x = h(',
    'var x =',
    'var x = `open',
    'const (\n\ta = 1',
    'type T struct {\n\ta int',
    'type',
    'stray words',
    '}',
    'import "late"',
  ])('%j is reported, and hides no later one', (broken) => {
    const file = parse(`func first() {}\n\n${broken}\n\n${LATER}`);
    expect(messagesOf(file)).not.toEqual([]);
    expect(namesOf(file).slice(-2)).toEqual(['v', 'g']);
    expect(completeCallsOf(file)).toEqual(['inG(`a\nb`)']);
  });

  it.each([
    ['', ''],
    ['', '\tb() /* c */\n'],
    ['var v int\n', '\tb() /* c */\n'],
  ])('is not hidden by an open comment above it (%#)', (before, line) => {
    const file = parse(`${before}/* open\n\nfunc f() {\n\ta()\n${line}}\n`);
    expect(messagesOf(file)).toEqual(['comment not terminated']);
    expect(completeCallsOf(file)).toContain('a()');
  });

  it('is not closed by a spare brace in a later function', () => {
    const file = parse('func f() {\n\tif a {\n}\n\nfunc g() {\n\tb()\n\t}\n}\n');
    expect(namesOf(file)).toEqual(['f', 'g']);
  });

  it('keeps its locals out of the package when it lacks its opening brace', () => {
    const file = parse(`func f()\n\tvar local int\n\tuse(local)\n}\n${LATER}`);
    expect(namesOf(file)).toEqual(['f', 'v', 'g']);
    expect(completeCallsOf(file)).toContain('use(local)');
  });

  it('keeps Go source in its raw strings as text', () => {
    const file = parse(inFunction('run(`package q\n\nfunc inner() {\n}\n`)', 'if p > 0 {'));
    expect(namesOf(file)).toEqual(['f']);
    expect(completeCallsOf(file)).toHaveLength(1);
  });
});

describe('a broken header', () => {
  it.each([
    ['import "a"\n', 'package statement must be first'],
    ['package\nimport "a"\n', 'unexpected keyword import, expected name'],
    ['package p\nimport (\n\t"a"\n', 'unexpected keyword func, expected )'],
    ['package p\nimport (\n\t"b\n\t"a"\n)\n', 'string literal not terminated'],
    ['package p\nimport b\nimport "a"\n', 'missing import path; require quoted string'],
  ])('%j keeps its other imports and the declarations', (header, message) => {
    const file = parseFile('a.go', `${header}\nfunc f() {}\n`);
    expect(messagesOf(file)).toEqual([message]);
    expect(file.imports.map(({ path }) => path)).toEqual(['a']);
    expect(namesOf(file)).toEqual(['f']);
  });
});
