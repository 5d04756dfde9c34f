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

type recorder struct{ lines [][]byte }

func (r *recorder) add(p []byte) { r.lines = append(r.lines, p) }

func (r *recorder) Write(p []byte) (int, error) {
	r.add(p)
	return len(p), nil
}

type copier struct{ text []byte }

func (c *copier) keep(p []byte) { c.text = append(c.text, p...) }

func (c *copier) Write(p []byte) (int, error) {
	c.keep(p)
	return len(p), nil
}

type hooked func([]byte)

func (h hooked) Write(p []byte) (int, error) {
	h(p)
	return len(p), nil
}

var current *page

func turnCurrent() int {
	current = nil
	return 0
}

func reset() int { return 0 }

type located struct{}

func (located) Write(p []byte) (int, error) { return len(p), report(string(p)) }

func report(s string) error { return log.Output(3, s) }

type silent struct{}

func (silent) Write(p []byte) {}`;

describe.skipIf(withoutGo)('fprintf (needs Go)', () => {
  const fileOf = inFunction(
    'w io.Writer, sw io.StringWriter, p *page, c counting, n int',
    declarations,
  );
  const { rewrites, refuses } = rewriteChecks('fprintf', fileOf);

  it.each([
    ['p.WriteString(fmt.Sprint(n - 1))', 'fmt.Fprint(p, n-1)'],
    ['p.body.WriteString(fmt.Sprint(p.turn()))', 'fmt.Fprint(&p.body, p.turn())'],
    ['(&p.body).WriteString(fmt.Sprint(n))', 'fmt.Fprint(&p.body, n)'],
    ['(*p).WriteString(fmt.Sprint(n))', 'fmt.Fprint(p, n)'],
    ['os.Stderr.WriteString(fmt.Sprint(os.Getpid()))', 'fmt.Fprint(os.Stderr, os.Getpid())'],
    ['p.WriteString(fmt.Sprintf("%s", p))', 'fmt.Fprintf(p, "%s", p)'],
    ['w = p\nw.Write([]byte(fmt.Sprint(n)))', 'w = p\nfmt.Fprint(w, n)'],
    ['c.Write([]byte(fmt.Sprint(n)))', 'fmt.Fprint(&c, n)'],
    ['shouting{}.Write([]byte(fmt.Sprint(n)))', 'fmt.Fprint(shouting{}, n)'],
    ['new(copier).Write([]byte(fmt.Sprint(n)))', 'fmt.Fprint(new(copier), n)'],
    ['current.WriteString(fmt.Sprint(reset()))', 'fmt.Fprint(current, reset())'],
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
    ['a helper that replaces it', 'current.WriteString(fmt.Sprint(turnCurrent()))'],
    [
      'a closure that moves its index',
      'cols := make([]page, 2)\nnext := func() int { n++; return n }\ncols[n].WriteString(fmt.Sprint(next()))',
    ],
    ['a Write that keeps the slice through a helper', 'new(recorder).Write([]byte(fmt.Sprint(n)))'],
    ['the same on one path', 'if n > 0 {\n\tw = new(recorder)\n}\nw.Write([]byte(fmt.Sprint(n)))'],
    ['a Write that hands it to unknown code', 'hooked(nil).Write([]byte(fmt.Sprint(n)))'],
    ['an interface that may hold one of these writers', 'w.Write([]byte(fmt.Sprint(n)))'],
    ['a writer that may wrap one', 'p.out.WriteString(fmt.Sprint(n))'],
    ['a Write that asks who called it', 'located{}.Write([]byte(fmt.Sprint(n)))'],
    ['a method expression', '(*page).WriteString(p, fmt.Sprint(n))'],
    ['an untyped nil', 'io.WriteString(nil, fmt.Sprint(n))'],
    ['a comment inside the writer', 'p. /* the text */ body.WriteString(fmt.Sprint(n))'],
  ])('refuses %s', (_, code) => refuses(code));

  it('leaves a Write that keeps the slice with one of its own', () => {
    expect(applyFixAll(fileOf('make(queue).Write([]byte(fmt.Sprint(n)))'))).toBe(
      fileOf('make(queue).Write(fmt.Append(nil, n))'),
    );
  });
});

const KEEPER = `
type Keeper struct{ last []byte }

func (k *Keeper) Write(p []byte) (int, error) {
	k.last = p
	return len(p), nil
}
`;

describe.skipIf(withoutGo)('fprintf through interfaces (needs Go)', () => {
  const types = `
var _ io.Writer

type page struct {
	out, spare *bufio.Writer
	body       strings.Builder
}

func (p *page) swap() { p.spare = nil }

type reference *bytes.Buffer`;
  const parameters = 'w io.Writer, p *page, r reference, err error, n int';
  const { rewrites, refuses } = rewriteChecks('fprintf', inFunction(parameters, types));

  it.each([
    ['w.Write([]byte(fmt.Sprintf("%d", n)))', 'fmt.Fprintf(w, "%d", n)'],
    ['n, _ = io.WriteString(w, fmt.Sprintln(err))', 'n, _ = fmt.Fprintln(w, err)'],
    ['p.out.WriteString(fmt.Sprint(p.body))', 'fmt.Fprint(p.out, p.body)'],
    ['p.out.WriteString(fmt.Sprint(err))', 'fmt.Fprint(p.out, err)'],
    ['os.Stderr.WriteString(fmt.Sprint(err))', 'fmt.Fprint(os.Stderr, err)'],
    ['(*r).WriteString(fmt.Sprint(n))', 'fmt.Fprint(&*r, n)'],
    ['defer func() { w.Write([]byte(fmt.Sprint(n))) }()', 'defer func() { fmt.Fprint(w, n) }()'],
  ])('rewrites %s', (before, after) => rewrites(before, after));

  it.each(['err', 'err.Error()', '[]any{err}'])(
    'refuses %s, whose hidden method may assign the destination',
    (operand) => refuses(`p.spare.WriteString(fmt.Sprint(${operand}))`),
  );

  it('refuses a closure that calls such a method', () =>
    refuses(
      'text := func() string { return err.Error() }\np.spare.WriteString(fmt.Sprint(text()))',
    ));

  it.each([
    ['a test', 'keeper_test.go', 'p'],
    ['another package', 'sink/sink.go', 'sink'],
  ])('refuses where %s has a writer that keeps its slice', (_, path, name) =>
    refuses('w.Write([]byte(fmt.Sprint(n)))', { files: { [path]: `package ${name}\n${KEEPER}` } }),
  );
});
