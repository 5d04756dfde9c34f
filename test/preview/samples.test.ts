import { describe, expect, it } from 'vitest';
import { runGo, withoutGo, writeTree } from '../support/go';
import { open } from '../support/service';
import { expectPreviews, program } from './marked';

describe('samples', () => {
  it('have the real type, and show the directive', () => {
    expectPreviews(`
type account struct { Name string; Age int; Balance float64; Tags []string; next *account }
type level int
func (l level) String() string { return [...]string{"debug", "info"}[l] }
func f[T ~float32](a account, price float64, path string, err error, v any, w, n int, l level, m map[string]int, x T, rest ...any) {
	fmt.Printf("%+v", a.Tags) // sample "[‹a.Tags[0]› ‹a.Tags[1]›]"
	fmt.Printf("%s is %d", a.Name, a.Age) // sample "‹a.Name› is ‹a.Age›"
	fmt.Printf("%.2f %q", price, path) // sample "3.14 \\"‹path›\\""
	fmt.Printf("%v", err) // sample "‹err›"
	fmt.Printf("%d %.1f %s", v, v, v) // sample "‹v› 3.1 ‹v›"
	fmt.Printf("%*d|%c", w, n, n+1) // sample
	fmt.Printf("%v %v %.1f", l, m, x) // sample "‹l› map[‹key›:‹m[key]›] 3.1"
	fmt.Printf("%d: %s", rest...) // sample "‹rest[0]›: ‹rest[1]›"
	fmt.Printf("%d", path) // sample "%!d(string=‹path›)"
	fmt.Printf("%T %T", a, m) // exact "main.account map[string]int"
	fmt.Printf("%T %#v", v, err) // sample "‹type of v› ‹err›"
	fmt.Printf("%T", x) // sample
	fmt.Printf(path, n) // sample
}`);
  });

  it('never invent the text of an error', () => {
    expectPreviews(`
type result struct { Code int; Err error }
type opaque struct{ done chan string }
func (o opaque) Error() string { return <-o.done }
func f(r result, errs []error, err error, o opaque, run func() error) {
	fmt.Printf("%+v %v", r, errs) // sample "{Code:‹r.Code› Err:‹r.Err›} [‹errs[0]› ‹errs[1]›]"
	fmt.Printf("%v, %q", o, run()) // sample "‹o›, \\"‹run()›\\""
	fmt.Print(fmt.Errorf("load: %w", err)) // sample "load: ‹err›"
}`);
  });

  it('make a text up only where the directive needs one', () => {
    expectPreviews(`
func f(n interface{ Name() string }, id string, sum []byte) {
	fmt.Printf("%s|%-8s|", n.Name(), id) // sample "‹n.Name()›|‹id›    |"
	fmt.Printf("%.4s %x %x", id, id, sum) // sample "abcd 616263 a1b2c3d4"
	fmt.Print(id[:2] + "/" + string(sum)) // sample "‹id[:2]›/‹string(sum)›"
}`);
  });

  it('owe nothing to a name', () => {
    expectPreviews(`
type command struct{ name string }
func (c *command) CommandPath() string { return c.name }
func f(c *command, configPath, host string, port, status int, ok bool, price float64, lastErr any) {
	fmt.Printf("%q reads %s", c.CommandPath(), configPath) // sample "\\"‹c.CommandPath()›\\" reads ‹configPath›"
	fmt.Printf("%s:%d %v %t %v", host, port, status+1, ok, price) // sample "‹host›:‹port› ‹status+1› ‹ok› ‹price›"
	fmt.Printf("%05d %x %.2f %.*f", port, status, price, port, price) // sample "00042 2a 3.14 3.14"
	fmt.Print(host + ":" + strconv.Itoa(port)) // sample "‹host›:‹strconv.Itoa(port)›"
	fmt.Printf("%d %s", lastErr, port) // sample "‹lastErr› %!s(int=42)"
}`);
  });

  it('obey the bounds of loops and conditions', () => {
    expectPreviews(`
func caller() { f(500) }
func f(n int) {
	for i := 0; i < 3; i++ {
		fmt.Printf("round %d, %02d of %02d", i, i, i+1) // sample "round ‹i›, 02 of 03"
	}
	for i := 1; i <= 1; i++ {
		fmt.Printf("%d", i) // sample "1"
	}
	for i := range 5 {
		fmt.Printf("%02d", i) // sample "04"
	}
	for i := range []string{"a", "b"} {
		fmt.Printf("%02d", i) // sample "01"
	}
	if n > 9 {
		return
	}
	fmt.Printf("%03d", n) // sample "009"
	if n < 0 {
		fmt.Printf("%+d", n) // sample "-1"
	}
}`);
  });

  it('leave a gap for each write to a buffer that is not followed', () => {
    expectPreviews(`
func add(b *bytes.Buffer, s string) { b.WriteString(s) }
func f(s string) {
	var b bytes.Buffer
	b.WriteString("x")
	add(&b, s)
	b.WriteString("y")
	fmt.Print(b.String()) // sample "x‹…›y"
	add(&b, s)
	b.WriteString("z")
	fmt.Print(b.String()) // sample "x‹…›y‹…›z"
	p := bytes.NewBufferString("x")
	add(p, s)
	p.WriteString("z")
	fmt.Print(p.String()) // sample "x‹…›z"
	var c bytes.Buffer
	var w io.Writer = &c
	c.WriteString("x")
	io.WriteString(w, s)
	c.WriteString("z")
	fmt.Print(c.String()) // sample "‹c›x‹…›z‹…›"
}
type page struct{ out strings.Builder }
func (p *page) add(s string) { p.out.WriteString(s) }
func grow(b *[]byte, s string) { *b = append(*b, s...) }
func g(s string) {
	p := &page{}
	p.out.WriteString("x")
	p.add(s)
	p.out.WriteString("z")
	fmt.Print(p.out.String()) // sample "x‹…›z"
	b := []byte("x")
	grow(&b, s)
	b = append(b, 'z')
	fmt.Printf("%s", b) // sample "x‹…›z"
	var c strings.Builder
	c.WriteString("x")
	more := func() { c.WriteString(s) }
	more()
	c.WriteString("z")
	fmt.Print(c.String()) // sample "x‹…›z‹…›"
}`);
  });

  it('stand in for bytes that a known writer may change', () => {
    expectPreviews(`
type upper struct{}
func (upper) Write(p []byte) (int, error) { p[0] ^= 32; return len(p), nil }
type counter struct{ n int }
func (c *counter) Write(p []byte) (int, error) { c.n += len(p); return len(p), nil }
func send(w io.Writer, p []byte) { w.Write(p) }
func f() {
	a, b, c := []byte("a"), []byte("b"), [1]byte{'c'}
	send(&counter{}, a)
	fmt.Printf("%s", a) // exact "a"
	send(upper{}, b)
	fmt.Printf("%s", b) // sample
	io.Writer(upper{}).Write(c[:])
	fmt.Printf("%s", c) // sample
}`);
  });

  it('leave out every case of a very long switch', () => {
    const names = Array.from({ length: 1000 }, (_, i) => `K${i}`);
    expectPreviews(`
type kind int
const (first kind = iota; ${names.join('; ')}; Last)
func f(k kind) {
	switch k {
	${names.map((name) => `case ${name}: return`).join('\n')}
	}
	fmt.Print(k) // sample "1001"
}`);
  });

  it('take the constants that the program has', () => {
    expectPreviews(`
type state string
const (idle state = ""; Running state = "running"; Paused state = "paused")
var region string
func setUp() { region = "north"; relay("disk") }
func relay(kind string) { f(kind, 9090, nil) }
func f(kind string, port int, job *struct{ State state }) {
	fmt.Printf("%s:%d %s %v", kind, port, region, job.State) // sample "disk:9090 north running"
	mode := "fast"
	if port > 0 { mode = os.Args[0] }
	fmt.Print(mode, len(kind)) // sample "fast‹len(kind)›"
	show := func(side string) {
		fmt.Print(side) // sample "left"
	}
	show("left")
	for _, unit := range []string{"ms", "s"} {
		fmt.Print(unit) // sample "ms"
	}
}`);
  });

  it('leave out the constants that the branch rules out', () => {
    expectPreviews(`
type state string
const (Running state = "running"; Paused state = "paused")
func valid(state) bool
func f(s state) {
	switch s {
	case Paused:
		fmt.Print(s) // sample "paused"
	case Running:
	default:
		fmt.Print(s) // sample "‹s›"
	}
	if !valid(s) {
		fmt.Print(s) // sample "‹s›"
	}
	if s == Running {
		return
	}
	fmt.Print(s) // sample "paused"
}`);
  });

  it.skipIf(withoutGo)('go through pure functions (needs Go)', () => {
    expectPreviews(`import "path/filepath"
func label(n int) string { return "#" + strconv.Itoa(n) }
func f(t time.Time, d time.Duration, dir, host, name string, port int) {
	fmt.Print(t.Format("2006-01-02"), t.Year()) // sample "2009-11-10‹t.Year()›"
	fmt.Printf("%v %.1f %d", d.Round(time.Second), d.Seconds(), d) // sample "‹d.Round(time.Second)› 1.5 1500000000"
	fmt.Print(strings.ToUpper(host), label(port)) // sample "‹strings.ToUpper(host)›#‹port›"
	fmt.Print(filepath.Join(dir, name, "a.json")) // sample "‹dir›/‹name›/a.json"
	fmt.Print(filepath.Base(dir), d.String()) // sample "‹filepath.Base(dir)›‹d.String()›"
	fmt.Print(strconv.Quote(name)) // sample "\\"‹name›\\""
	fmt.Print(strings.ToUpper(name), filepath.Base(name)) // sample "‹strings.ToUpper(name)›‹filepath.Base(name)›"
}`);
  });

  it.skipIf(withoutGo)('show a time as Go would in each layout (needs Go)', () => {
    const layouts = `Layout ANSIC UnixDate RubyDate RFC822 RFC822Z RFC850 RFC1123 RFC1123Z RFC3339
      RFC3339Nano Kitchen Stamp StampMilli StampNano DateTime DateOnly TimeOnly`
      .split(/\s+/)
      .map((name) => `time.${name}`)
      .concat('"20060102-150405"', '"Month _2006 1/2/06 3:4:5pm 002 -07:00 Z0700 ,999"');
    const prints = layouts.map((layout) => `fmt.Println(t.Format(${layout}))`).join('\n');
    const source = program(`func main() {\nt := time.Unix(1257894000, 0).UTC()\n${prints}\n}`);
    const root = writeTree({ 'go.mod': 'module example.com/app\n', 'main.go': source });
    const { service, path } = open(program(`func f(t time.Time) {\n${prints}\n}`));
    const shown = service.previews(path).map(({ output }) => output);
    expect(shown.join('')).toBe(runGo(['run', '.'], { cwd: root }));
  });

  it('follow an edit to a caller in another package', () => {
    const caller = (kind: string) =>
      `package user\nimport "example.com/app/lib"\nfunc f() { lib.Show("${kind}") }\n`;
    const lib = 'package lib\nimport "fmt"\nfunc Show(kind string) { fmt.Print(kind) }\n';
    const { service, path } = open(program(''), {
      files: { 'lib/lib.go': lib, 'user/user.go': caller('old') },
    });
    const shown = () => service.previews(path.replace('main.go', 'lib/lib.go'))[0]?.output;
    expect(shown()).toBe('old');
    service.setDocument(path.replace('main.go', 'user/user.go'), caller('new'));
    expect(shown()).toBe('new');
  });

  it('fill in what was only waiting for its value', () => {
    expectPreviews(`
type account struct { Name string; Balance float64; Tags []string; Parent *account }
func check() error { return nil }
func f(fill func(any), format string) {
	var a account
	fill(&a.Balance)
	fmt.Printf("%.1f", a.Balance) // sample "3.1"
	data := make([]byte, 4)
	fill(data)
	fmt.Printf("%s", data) // sample "‹data›"
	if err := check(); err != nil {
		fmt.Print(err) // sample "‹err›"
	}
	fmt.Print(fmt.Sprintf(format, 1)) // sample "‹format› 1"
}
func g(p struct{ Name string; Scores []float32 }) {
	fmt.Printf("%+v", p) // sample "{Name:‹p.Name› Scores:[‹p.Scores[0]› ‹p.Scores[1]›]}"
}`);
  });

  it('stand in for what a missing package or a syntax error hides', () => {
    expectPreviews(`import "example.com/missing"
type wrapper struct{ missing.Thing }
func f() {
	fmt.Printf("%d", missing.Count) // sample "‹missing.Count›"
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
	fmt.Println(t, d, u, mode) // sample "‹t› ‹d› ‹u› ‹mode›\\n"
	fmt.Printf("%#o %8v", mode, d) // sample "0644     1.5s"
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
