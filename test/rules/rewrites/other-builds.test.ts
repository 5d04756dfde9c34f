import { describe, expect, it } from 'vitest';
import { applyFixAll } from '../../support/fixes';
import { goFile } from '../../support/rewrites';

const WRITE = 'c.WriteString(fmt.Sprintf("%d", 3))';

/** Whether the statement is rewritten, where Plan 9 has other declarations than the rest. */
function isRewritten(statement: string, usual: string, plan9: string, shared = ''): boolean {
  const source = goFile(`${shared}\n\nfunc f() {\n\t${statement}\n}`);
  const files = {
    'usual.go': `//go:build !plan9\n\n${goFile(usual)}`,
    'other_plan9.go': goFile(plan9),
  };
  return applyFixAll(source, { files, go: '1.25' }) !== source;
}

describe('a rewrite in a file that other builds share', () => {
  it.each([
    ['a type', `var c out; ${WRITE}`, 'type out struct{ bytes.Buffer }', 'type out struct{}', ''],
    ['an alias', `var c out; ${WRITE}`, 'type out = bytes.Buffer', 'type out struct{}', ''],
    ['a variable', WRITE, 'var c bytes.Buffer', 'var c io.StringWriter', ''],
    [
      'a result',
      `c := open(); ${WRITE}`,
      'func open() *os.File',
      'func open() io.StringWriter',
      '',
    ],
    [
      'an embedded type',
      WRITE,
      'type out = bytes.Buffer',
      'type out struct{}',
      'var c struct{ out }',
    ],
    [
      'a field',
      `s.${WRITE}`,
      'type out = bytes.Buffer',
      'type out struct{}',
      'var s struct{ c out }',
    ],
    [
      'a method',
      `var c out; ${WRITE}`,
      '',
      'func (*out) WriteString(string) {}',
      'type out struct{ bytes.Buffer }',
    ],
    ['a message', '_ = fmt.Errorf(text)', 'const text = "full"', 'const text = "99%% full"', ''],
    [
      'a format',
      '_ = errors.New(fmt.Sprintf(text, 1))',
      'const text = "%v"',
      'const text = "%w"',
      '',
    ],
    [
      'a logger',
      'l.Print(fmt.Sprintf("%d", 1))',
      'var l *log.Logger',
      'var l interface{ Print(any) }',
      '',
    ],
    ['a slice', '_ = append(raw{}, fmt.Sprint(1)...)', 'type raw = []byte', 'type raw []byte', ''],
  ])('is not made where %s differs', (_, statement, usual, plan9, shared) => {
    expect(isRewritten(statement, usual, '', shared)).toBe(true);
    expect(isRewritten(statement, usual, plan9, shared)).toBe(false);
  });

  it.each([
    [
      'an operand',
      'var c bytes.Buffer; c.WriteString(fmt.Sprint(n))',
      'const n = 1',
      'const n = 2',
    ],
    [
      'a body',
      `c := open(); ${WRITE}`,
      'func open() *os.File { return nil }',
      'func open() *os.File { panic(0) }',
    ],
  ])('is made where only %s differs', (_, statement, usual, plan9) => {
    expect(isRewritten(statement, usual, plan9)).toBe(true);
  });
});
