import { describe, it } from 'vitest';
import { withoutGo } from '../../support/go';
import { inFunction, rewriteChecks } from '../../support/rewrites';

const declarations = `
type blob []byte
type raw = []uint8
type level int
type count int
type page struct {
	text []byte
	n    int
}

type note struct{}

var out []byte

func (note) String() string {
	out = nil
	return ""
}

func (level) String() string { return "" }
func (p *page) grow() int    { return 0 }
func pair() (int, error)     { return 0, nil }`;

describe.skipIf(withoutGo)('appendf (needs Go)', () => {
  const fileOf = inFunction('b []byte, s string, n int, v any, p *page, w io.Writer', declarations);
  const { rewrites, refuses } = rewriteChecks('appendf', fileOf);

  it.each([
    '"id=%s", s',
    '"%d", n',
    '"%v", count(n)',
    '"%d", level(n)',
    '"%q", s',
    '"%3s", s',
    '"%T", v',
    '"%.0f", 0.0',
    '"%s", "x"',
    '"%%"',
  ])('rewrites the conversion of Sprintf(%s), which is never empty', (args) =>
    rewrites(`b = []byte(fmt.Sprintf(${args}))`, `b = fmt.Appendf(nil, ${args})`),
  );

  it.each([
    '"%s", s',
    '"%v", v',
    '"%x", b',
    '"%.0d", n',
    '"%v", level(n)',
    '"%.0s", "x"',
    '"%*s", n, s',
    's, n',
    '""',
  ])('refuses the conversion of Sprintf(%s), which may be empty', (args) =>
    refuses(`b = []byte(fmt.Sprintf(${args}))`),
  );

  it.each([
    ['b = raw(fmt.Sprintln(s))', 'b = fmt.Appendln(nil, s)'],
    ['b = ([]byte)(fmt.Sprint(n + 1))', 'b = fmt.Append(nil, n+1)'],
    ['b = append(b, fmt.Sprintf("%s", s)...)', 'b = fmt.Appendf(b, "%s", s)'],
    ['b = append(b[:n+1], []byte(fmt.Sprint(s))...)', 'b = fmt.Append(b[:n+1], s)'],
    ['p.text = append(p.text, fmt.Sprint(p.n)...)', 'p.text = fmt.Append(p.text, p.n)'],
    ['out = append(out, fmt.Sprint(level(n))...)', 'out = fmt.Append(out, level(n))'],
    ['defer w.Write([]byte(fmt.Sprint(n)))', 'defer w.Write(fmt.Append(nil, n))'],
  ])('rewrites %s', (before, after) => rewrites(before, after));

  it.each([
    ['Sprint of a string', 'b = []byte(fmt.Sprint(s))'],
    ['a named slice type', 'v = blob(fmt.Sprintf("k=%s", s))'],
    ['an append to a named slice', 'v = append(blob(b), fmt.Sprint(n)...)'],
    ['runes', 'v = []rune(fmt.Sprint(n))'],
    ['the results of one call', 'b = []byte(fmt.Sprintln(pair()))'],
    ['an operand that may change the slice', 'p.text = append(p.text, fmt.Sprint(p.grow())...)'],
    ['an operand whose methods may', 'p.text = append(p.text, fmt.Sprint(p)...)'],
    ['a method that sets the variable', 'out = append(out, fmt.Sprint(note{})...)'],
    ['a shadowed nil', 'nil := 0\nb = []byte(fmt.Sprint(nil))'],
    [
      'a shadowed append',
      'append := func([]byte, ...byte) {}\nappend(b, []byte(fmt.Sprint(s))...)',
    ],
    ['bytes that only go to a writer', 'w.Write([]byte(fmt.Sprint(n)))'],
  ])('refuses %s', (_, code) => refuses(code));

  it('needs Go 1.19', () => {
    refuses('b = []byte(fmt.Sprint(n))', { go: '1.18' });
    rewrites('b = []byte(fmt.Sprint(n))', 'b = fmt.Append(nil, n)', { go: '1.19' });
  });

  it('takes the bytes for a writer when fprintf is off', () => {
    rewrites('w.Write([]byte(fmt.Sprint(n)))', 'w.Write(fmt.Append(nil, n))', {
      settings: { rules: { fprintf: 'off' } },
    });
  });
});
