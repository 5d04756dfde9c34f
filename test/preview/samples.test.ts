import { describe, expect, it } from 'vitest';
import { withoutGo } from '../support/go';
import { open } from '../support/service';
import { expectPreviews, program } from './marked';

describe('samples', () => {
  it('have the real type, and show the directive', () => {
    expectPreviews(`
type account struct { Name string; Age int; Balance float64; Tags []string; next *account }
type level int
func (l level) String() string { return [...]string{"debug", "info"}[l] }
func f[T ~float32](a account, price float64, path string, err error, v any, w, n int, l level, m map[string]int, x T, rest ...any) {
	fmt.Printf("%+v", a.Tags) // sample "[color size]"
	fmt.Printf("%s is %d", a.Name, a.Age) // sample "gopher is 30"
	fmt.Printf("%.2f %q", price, path) // sample "1234.57 \\"data/report.txt\\""
	fmt.Printf("%v", err) // sample "file does not exist"
	fmt.Printf("%d %.1f %s", v, v, v) // sample "42 3.1 example"
	fmt.Printf("%*d|%c", w, n, n+1) // sample
	fmt.Printf("%v %v %.1f", l, m, x) // sample "info map[color:42 size:7] 3.1"
	fmt.Printf("%d: %s", rest...) // sample "42: example"
	fmt.Printf("%d", path) // sample "%!d(string=data/report.txt)"
	fmt.Printf("%T %T", a, m) // exact "main.account map[string]int"
	fmt.Printf("%T", v) // sample
	fmt.Printf("%T", x) // sample
	fmt.Printf(path, n) // sample
}`);
  });

  it('fill in what was only waiting for its value', () => {
    expectPreviews(`
type account struct { Name string; Balance float64; Tags []string; Parent *account }
func check() error { return nil }
func f(fill func(any), format string) {
	var a account
	fill(&a.Balance)
	fmt.Printf("%.1f", a.Balance) // sample "1234.6"
	data := make([]byte, 4)
	fill(data)
	fmt.Printf("%s", data) // sample "example"
	if err := check(); err != nil {
		fmt.Print(err) // sample "file does not exist"
	}
	fmt.Print(fmt.Sprintf(format, 1)) // sample "example 1"
}
func g(p struct{ Name string; Scores []float32 }) {
	fmt.Printf("%+v", p) // sample "{Name:gopher Scores:[3.14159 2.71828]}"
}`);
  });

  it('stand in for what a missing package or a syntax error hides', () => {
    expectPreviews(`import "example.com/missing"
type wrapper struct{ missing.Thing }
func f() {
	fmt.Printf("%d", missing.Count) // sample "12"
	fmt.Print(wrapper{}) // sample
	xs := []int{1}
	missing.Use(xs)
	fmt.Print(xs) // sample "[1]"
	var n int = "text"
	fmt.Print(n) // sample
}
func g() {
	n := 1
	n = = 2
	fmt.Print(n) // sample
	fmt.Print(2) // exact "2"
}`);
  });

  it('keep a wrapper’s text around the format', () => {
    expectPreviews(`
func warnf(format string, args ...any) { fmt.Printf("100%% warning: "+format+"\\n", args...) }
func stamped(format string, args ...any) { fmt.Printf(os.Args[0]+format, args...) }
type logger interface{ Infof(format string, args ...any) }
func f(l logger) {
	warnf("%d of %v", 1, []int{2}) // exact "100% warning: 1 of [2]\\n"
	stamped("%d", 1) // sample "1"
	l.Infof("%d", 1) // sample "1"
}`);
  });

  it('need no Go installation', () => {
    expectPreviews(
      `func f() {
	var b strings.Builder
	b.WriteString(fmt.Sprint(4))
	fmt.Printf("%s %v", b.String(), errors.New("x")) // exact "4 x"
}`,
      { noGo: true },
    );
  });

  it.skipIf(withoutGo)('suit library types (needs Go)', () => {
    expectPreviews(`func f(t time.Time, d time.Duration, u *url.URL, mode os.FileMode) {
	fmt.Print(t) // sample "2009-11-10 23:00:00 +0000 UTC"
	fmt.Print(d, u, mode) // sample "1.5s https://example.com/docs -rw-r--r--"
}`);
  });
});

describe('bounds', () => {
  const previewsOf = (declarations: string) => {
    const { service, path } = open(program(declarations));
    return service.previews(path);
  };

  it('cost a sample for code that never ends or grows without end', () => {
    expectPreviews(`
type spins int
func (spins) String() string { for {} }
type recurses int
func (r recurses) String() string { return fmt.Sprint(r, r) }
type grows int
func (grows) String() string { s := "x"; for { s += s } }
type hoards int
func (hoards) String() string { return string(make([]byte, 1<<40)) }
type doubles int
func (doubles) String() string {
	var v any
	for range 60 { v = [2]any{v, v} }
	return fmt.Sprint(v == v)
}
var a, b = b, a
func f() {
	fmt.Print(spins(1)) // sample
	fmt.Print(recurses(1)) // sample
	fmt.Print(grows(1), hoards(1)) // sample
	fmt.Print(make([]spins, 5000)) // sample
	fmt.Print([1 << 30][1 << 20]int{}) // sample
	fmt.Print(a) // sample
	fmt.Print(doubles(1)) // sample
	var grid [8000][8000]*int
	grid[1][1] = nil
	fmt.Print(grid == grid, grid) // sample
	cycle := []any{nil}
	cycle[0] = cycle
	fmt.Print(cycle) // sample
}`);
  });

  it('cut long output short', () => {
    const [preview] = previewsOf('func f() { fmt.Printf("%999999d", 1) }');
    expect(preview).toMatchObject({ exact: false, truncated: true, output: ' '.repeat(16 << 10) });
  });

  it('leave room for a function of thousands of changes', () => {
    const steps = 'n = n + 1\nb.WriteByte(46)\n'.repeat(3000);
    const chain = `n${' + 1'.repeat(3000)}`;
    const previews = previewsOf(
      `func f() {\nn := 0\nvar b bytes.Buffer\n${steps}fmt.Print(${chain}, b.Len())\n}`,
    );
    expect(previews).toMatchObject([{ exact: true, output: '6000 3000' }]);
  });

  it('survive a chain of thousands of variables', () => {
    const links = Array.from({ length: 3000 }, (_, i) => `v${i + 1} := v${i} + 1\n`).join('');
    const previews = previewsOf(`func f() {\nv0 := 0\n${links}fmt.Print(v3000)\nfmt.Print(v20)\n}`);
    expect(previews).toMatchObject([{ exact: false }, { exact: true, output: '20' }]);
  });
});
