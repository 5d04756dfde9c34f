import { describe, expect, it } from 'vitest';
import { applyFixAll } from '../../support/fixes';
import { withoutGo } from '../../support/go';
import { inFunction, rewriteChecks } from '../../support/rewrites';

const declarations = `
var _ io.Writer

type page struct {
	bytes.Buffer
	body strings.Builder
	out  *bufio.Writer
}

func (p *page) turn() int { return 0 }

type counting struct{ bytes.Buffer }

func (c *counting) Write(p []byte) (int, error) { return len(p), nil }

type shouting struct{}

func (shouting) Write(p []byte) (int, error)       { return len(p), nil }
func (shouting) WriteString(s string) (int, error) { return 0, nil }

type queue chan []byte

func (q queue) Write(p []byte) (int, error) {
	q <- p
	return len(p), nil
}

type silent struct{}

func (silent) Write(p []byte) {}`;

describe.skipIf(withoutGo)('fprintf (needs Go)', () => {
  const fileOf = inFunction(
    'w io.Writer, sw io.StringWriter, p *page, c counting, n int',
    declarations,
  );
  const { rewrites, refuses } = rewriteChecks('fprintf', fileOf);

  it.each([
    ['w.Write([]byte(fmt.Sprintf("%d", n)))', 'fmt.Fprintf(w, "%d", n)'],
    ['n, _ = io.WriteString(w, fmt.Sprintln(n))', 'n, _ = fmt.Fprintln(w, n)'],
    ['p.WriteString(fmt.Sprint(n - 1))', 'fmt.Fprint(p, n-1)'],
    ['p.body.WriteString(fmt.Sprint(p.turn()))', 'fmt.Fprint(&p.body, p.turn())'],
    ['(&p.body).WriteString(fmt.Sprint(n))', 'fmt.Fprint(&p.body, n)'],
    ['(*p).WriteString(fmt.Sprint(n))', 'fmt.Fprint(p, n)'],
    ['p.out.WriteString(fmt.Sprint(p.body))', 'fmt.Fprint(p.out, p.body)'],
    ['os.Stderr.WriteString(fmt.Sprint(os.Getpid()))', 'fmt.Fprint(os.Stderr, os.Getpid())'],
    ['p.WriteString(fmt.Sprintf("%s", p))', 'fmt.Fprintf(p, "%s", p)'],
    ['c.Write([]byte(fmt.Sprint(n)))', 'fmt.Fprint(&c, n)'],
    ['shouting{}.Write([]byte(fmt.Sprint(n)))', 'fmt.Fprint(shouting{}, n)'],
    ['defer func() { w.Write([]byte(fmt.Sprint(n))) }()', 'defer func() { fmt.Fprint(w, n) }()'],
  ])('rewrites %s', (before, after) => rewrites(before, after));

  it.each([
    ['what has no Write', 'sw.WriteString(fmt.Sprint(n))'],
    ["a Write that is not io.Writer's", 'silent{}.Write([]byte(fmt.Sprint(n)))'],
    ['a Write that overrides the one beside WriteString', 'c.WriteString(fmt.Sprint(n))'],
    ['the same through io.WriteString', 'io.WriteString(&c, fmt.Sprint(n))'],
    ['the same in an interface', 'var to io.Writer = &c\nio.WriteString(to, fmt.Sprint(n))'],
    ["a type's own WriteString", 'shouting{}.WriteString(fmt.Sprint(n))'],
    ['a deferred write, which formats at once', 'defer p.WriteString(fmt.Sprint(&n))'],
    ['a write in a goroutine', 'go io.WriteString(w, fmt.Sprint(&n))'],
    ['an operand that may replace the writer', 'p.out.WriteString(fmt.Sprint(p.turn()))'],
    ['a method expression', '(*page).WriteString(p, fmt.Sprint(n))'],
    ['an untyped nil', 'io.WriteString(nil, fmt.Sprint(n))'],
    ['a comment inside the writer', 'p. /* the text */ body.WriteString(fmt.Sprint(n))'],
  ])('refuses %s', (_, code) => refuses(code));

  it('has no fix for a Write that keeps the slice, which Fprint would reuse', () => {
    const source = fileOf('make(queue).Write([]byte(fmt.Sprint(n)))');
    expect(applyFixAll(source)).toBe(source);
  });
});
