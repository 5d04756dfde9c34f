import { describe, expect, it } from 'vitest';
import { actionsOf, applyAction, validGoAfterAll } from '../../support/fixes';
import { withoutGo } from '../../support/go';
import { findingsOf, type FixtureOptions } from '../../support/service';

const valid = validGoAfterAll();
const file = (path: string, code: string) => `package p\n\nimport "${path}"\n\n${code}\n`;
const warnings = (source: string) => findingsOf(source).filter((each) => each.severity !== 'hint');

function titles(source: string, options?: FixtureOptions): string[] {
  const actions = actionsOf(source, options).filter((each) => each.finding?.severity === 'warning');
  return actions.map(({ title }) => title).filter((title) => !/ignore/i.test(title));
}

describe.skipIf(withoutGo)('what a flow finding says (needs Go)', () => {
  it('names the view, the change and the consequence, and points at both', () => {
    const source = file(
      'bytes',
      'func f(buf *bytes.Buffer) []byte {\n\tline := buf.Bytes()\n\tbuf.Reset()\n\tbuf.WriteByte(1)\n\treturn line\n}',
    );
    const [finding] = warnings(source);
    expect(finding?.message).toBe(
      "line is used after buf is reset, but it shares the buffer's storage, so new output can overwrite these bytes",
    );
    expect(finding?.related.map(({ start, end }) => source.slice(start, end))).toEqual([
      'buf.Bytes()',
      'buf.Reset()',
    ]);
  });
});

describe.skipIf(withoutGo)('the code that a message quotes (needs Go)', () => {
  it.each([
    ['bufio.NewWriterSize(\n\t\tw, // where\n\t\t64,\n\t)', 'bufio.NewWriterSize(w, 64)'],
    [
      'bufio.NewWriterSize(w, len("// a long string, of which the end is 😀"))',
      'bufio.NewWriterSize…hich the end is 😀"))',
    ],
  ])('stays on one line, and keeps its end: %j', (maker, shown) => {
    const [found] = findingsOf(
      `package p\n\nimport "bufio"\n\nfunc f(w interface{ Write([]byte) (int, error) }) {\n\t${maker}.WriteByte(1)\n}\n`,
    );
    expect(found?.message.split(' is written')[0]).toBe(shown);
  });
});

describe.skipIf(withoutGo)('a pooled slice (needs Go)', () => {
  it('is not in an array that is made from it', () => {
    const code =
      'func f(pool *sync.Pool, names []string) any { defer pool.Put(names); return [2]string(names) }';
    expect(findingsOf(file('sync', code))).toEqual([]);
  });
});

describe.skipIf(withoutGo)('how sure a stale view is (needs Go)', () => {
  it.each([
    ['buf.Reset()', 'hint'],
    ['buf.ReadByte()', 'hint'],
    ['buf.WriteByte(1)', 'hint'],
    ['buf.Reset(); buf.WriteByte(1)', 'warning'],
    ['buf.ReadByte(); buf.WriteByte(1)', 'warning'],
    ['buf.Reset(); fill(&buf)', 'warning'],
    ['buf.Reset(); println(view[0]); buf.WriteByte(1)', 'warning'],
  ])('after %s it is one %s', (change, severity) => {
    const body = `var buf bytes.Buffer; buf.WriteByte(0); view := buf.Bytes(); ${change}; return view[0]`;
    const findings = findingsOf(file('bytes', `func f(fill func(*bytes.Buffer)) byte { ${body} }`));
    expect(findings.map((each) => each.severity)).toEqual([severity]);
  });
});

describe.skipIf(withoutGo)('the fixes of the flow rules (needs Go)', () => {
  const wrapping = (call: string) =>
    file(
      'fmt',
      `func f(err error) error {\n\tif err != nil {\n\t\treturn err\n\t}\n\treturn fmt.Errorf(${call})\n}`,
    );

  it.each([
    ['"too big: %w", err', '"too big"'],
    ['"%w: row %d", err, 1', '"row %d", 1'],
    ['"row %d (%w) is bad", 1, err', '"row %d is bad", 1'],
    ['"row %d, err=%w", 1, err', '"row %d", 1'],
  ])('takes the nil error out of %s', (before, after) => {
    expect(valid(applyAction(wrapping(before), { title: /^Remove %w/ }))).toBe(wrapping(after));
  });

  it('offers to wrap the error that was just checked', () => {
    const source = file(
      'fmt',
      'func f(err, other error) error {\n\tif err == nil && other != nil {\n\t\treturn fmt.Errorf("x: %w", err)\n\t}\n\treturn nil\n}',
    );
    expect(valid(applyAction(source))).toContain('"x: %w", other)');
  });

  it('leaves a nil error whose variable has no other use', () => {
    const source = file(
      'fmt',
      'func f() error {\n\tvar err error\n\treturn fmt.Errorf("x: %w", err)\n}',
    );
    expect(warnings(source)).toHaveLength(1);
    expect(titles(source)).toEqual([]);
  });

  it('copies with append where the name bytes is taken', () => {
    const source = file(
      'bytes',
      'func f(buf *bytes.Buffer) []byte {\n\tbytes := buf.Next(1)\n\tline := buf.Bytes()\n\tbuf.Reset()\n\treturn line[len(bytes):]\n}',
    );
    expect(valid(applyAction(source))).toContain('line := append([]byte{}, buf.Bytes()...)');
  });

  it('copies one of several results on the next line', () => {
    const source = file(
      'bytes',
      'func cut(b *bytes.Buffer) ([]byte, int) { return b.Bytes(), 0 }\n\nfunc f(buf *bytes.Buffer) []byte {\n\thead, _ := cut(buf) // first\n\tbuf.Reset()\n\treturn head\n}',
    );
    expect(valid(applyAction(source))).toContain('// first\n\thead = bytes.Clone(head)\n');
  });

  it('takes a token as text where it is only wanted as a string', () => {
    const scanning = (take: string, use: string) =>
      file(
        'bufio',
        `func f(sc *bufio.Scanner) string {\n\tfirst := sc.${take}()\n\tsc.Scan()\n\treturn ${use}\n}`,
      );
    expect(valid(applyAction(scanning('Bytes', 'string(first)')))).toBe(scanning('Text', 'first'));
  });

  it('offers no copy for a view that is written through', () => {
    const source = file(
      'bytes',
      'func f(buf *bytes.Buffer) {\n\thead := buf.Bytes()\n\tbuf.WriteString("body")\n\tcopy(head[2:], "ok")\n}',
    );
    expect(warnings(source)).toHaveLength(1);
    expect(titles(source)).toEqual([]);
  });

  it('offers both a pointer and separate contents for a copied builder', () => {
    const source = file(
      'strings',
      'func f(b *strings.Builder) strings.Builder {\n\tb.WriteByte(1)\n\tc := *b\n\tc.WriteByte(2)\n\treturn c\n}',
    );
    expect(actionsOf(source).filter(({ preferred }) => preferred)).toEqual([]);
    expect(valid(applyAction(source, { title: /pointer/ }))).toContain(
      'c := b\n\tc.WriteByte(2)\n\treturn *c',
    );
    expect(valid(applyAction(source, { title: /contents of its own/ }))).toContain(
      'c := *b\n\tc.Reset()\n\tc.WriteString(b.String())\n',
    );
  });

  it.each([
    ['is exported', 'func Add(b strings.Builder) { b.WriteByte(1) }', {}],
    ['is used as a value', 'func add(b strings.Builder) { b.WriteByte(1) }\nvar _ = add', {}],
    [
      'has a caller in another file',
      'func add(b strings.Builder) { b.WriteByte(1) }',
      { 'other.go': file('strings', 'func g() { add(strings.Builder{}) }') },
    ],
    [
      'serves an interface by value',
      'type t struct{ b strings.Builder }\nfunc (x t) add() { x.b.WriteByte(1) }\nvar _ interface{ add() } = t{}',
      {},
    ],
  ])('does not change the signature of a function that %s', (_, code, files) => {
    expect(warnings(file('strings', code))).toHaveLength(1);
    expect(titles(file('strings', code), { files })).toEqual([]);
  });
});
