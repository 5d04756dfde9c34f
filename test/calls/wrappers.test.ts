import { describe, it } from 'vitest';
import { expectMarked, type FixtureOptions } from '../support/service';

const check = (body: string, options?: FixtureOptions) =>
  expectMarked(`package main\n\nimport (\n\t"fmt"\n\t"log"\n\t"strings"\n)\n${body}\n`, options);

describe('calls are known by what they resolve to', () => {
  it('counts renamed and dot imports', () => {
    expectMarked(`package main
import (
	f "fmt"
	. "log"
)
func main() {
	f.Printf("%d")   // want arg-count
	Printf("%d")     // want arg-count
	(f.Printf)("%d") // want arg-count
	(*Logger).Printf(nil, "%d", "x") // want verb-type
}`);
  });

  it('passes over a local that shadows the package, and a namesake package', () => {
    const files = { 'fmt/fmt.go': 'package fmt\nfunc Printf(string, ...any) {}\n' };
    expectMarked('package main\nimport "example.com/app/fmt"\nfunc main() { fmt.Printf("%d") }', {
      files,
    });
    check(`type quiet struct{}
func (quiet) Printf(string, ...any) {}
func f(log quiet) { log.Printf("%d") }`);
  });

  it('counts a field or variable that is assigned a wrapper', () => {
    check(`type link struct{ Diag, Query func(string, ...any) }
var note func(string, ...any)
func setUp(l *link) {
	l.Diag = func(f string, a ...any) { log.Printf(f, a...) }
	l.Query = func(f string, a ...any) {}
	note = func(f string, a ...any) { log.Printf(f, a...) }
}
func use(l link, say func(string, ...any)) {
	if say == nil {
		say = func(f string, a ...any) { log.Printf(f, a...) }
	}
	l.Diag("%d") // want arg-count
	note("%d")   // want arg-count
	say("%d")    // want arg-count
	l.Query("%d")
}`);
  });

  it('needs no Go installation', () => {
    expectMarked(
      `package main
import ("fmt"; "log"; "testing"; "errors")
func f(t *testing.T, l *log.Logger) {
	fmt.Printf("%d", fmt.Sprint(1))  // want verb-type
	t.Fatalf("%d")                   // want arg-count
	l.Printf("%w", errors.New("x"))  // want wrap-verb
}`,
      { noGo: true },
    );
  });
});

describe('wrappers', () => {
  it('follows chains across packages, and recursion', () => {
    const files = {
      'ui/ui.go': `package ui
import "fmt"
func Say(level int, f string, a ...any) { again(f, a) }
func again(f string, a []any) { if f == "!" { Say(0, f, a...) }; out(f, a...) }
func out(f string, a ...any) { fmt.Printf(f, a...) }`,
    };
    expectMarked(
      `package main
import "example.com/app/ui"
func ping(f string, a ...any) { pong(f, a...); ui.Say(1, f, a...) }
func pong(f string, a ...any) { ping(f, a...) }
func spin(f string, a ...any) { spin(f, a...) }
func main() {
	ping("%d")  // want arg-count
	pong("%d")  // want arg-count
	spin("%d")
}`,
      { files },
    );
  });

  it('sees through text and operands added around the format', () => {
    check(`func tagged(tag, f string, a ...any) { log.Printf(tag+": "+f, a...) }
func built(f string, a ...any) { log.Printf(fmt.Sprintf("[%d] %s", 1, f), a...) }
func ended(f string, a ...any) {
	if !strings.HasSuffix(f, "\\n") { f += "\\n" }
	fmt.Printf(f, a...)
}
func named(f string, a ...any) { log.Printf("%s: "+f, append([]any{"me"}, a...)...) }
func caused(err error, f string, a ...any) error { return fmt.Errorf(f+": %w", append(a, err)...) }
func main() {
	tagged("x", "%d", "y") // want verb-type
	built("%d")            // want arg-count
	ended("%d")            // want arg-count
	named("%d", 1)
	named("%[2]d", 1)
	named("%d", "x")       // want verb-type
	_ = caused(nil, "%d")  // want arg-count
}`);
  });

  it('is silent where the format or operands are not passed on as given', () => {
    check(`func replaced(f string, a ...any) { f = strings.ReplaceAll(f, "{}", "%v"); fmt.Printf(f, a...) }
func fed(f string, a ...any) { fmt.Printf("%s: "+f, a...) }
func trimmed(f string, a ...any) { a = a[1:]; fmt.Printf(f, a...) }
func sometimes(f string, a ...any) { if f != "" { a = append(a, 1) }; fmt.Printf(f, a...) }
func optional(f string, a ...any) { if len(a) > 0 { f = fmt.Sprintf(f, a...) }; print(f) }
func either(f string, a ...any) { if f == "" { fmt.Print(a...) } else { fmt.Printf(f, a...) } }
func main() {
	replaced("{}", 1)
	fed("%d", "x", 1)
	trimmed("%d", "x", 1)
	sometimes("%d")
	optional("100%")
	optional("%d", "x") // want verb-type
	either("", 1, 2)
	either("%d", 1, 2)  // want arg-count
}`);
  });

  it('takes the first operand as the format where the body does', () => {
    check(`func message(all ...any) string {
	if len(all) < 2 { return "" }
	return fmt.Sprintf(all[0].(string), all[1:]...)
}
func must(ok bool, all ...any) { print(message(all...)) }
func mustf(ok bool, f string, a ...any) { must(ok, append([]any{f}, a...)...) }
func main() {
	must(true)
	must(true, "100%")
	must(true, "%d", 1)
	must(true, "%d", "x")  // want verb-type
	mustf(true, "100%")
	mustf(true, "%d", "x") // want verb-type
}`);
  });

  it('follows function values that never change', () => {
    check(`var say = log.Printf
var swap func(string, ...any) = fmt.Printf
func init() { swap = nil }
func main() {
	say("%d") // want arg-count
	swap("%d")
	var walk func(string, ...any)
	walk = func(f string, a ...any) { log.Printf(f, a...) }
	walk("%d") // want arg-count
	method := log.Default().Printf
	method("%d") // want arg-count
	debugf := func(string, ...any) {}
	debugf("%d")
}`);
  });

  it('trusts the shape of interface methods and func values only when it is plain', () => {
    check(`type Logf func(string, ...any)
type api interface {
	Debugf(string, ...any)
	Debug(...any)
	Emit(format string, args ...any)
	Failf(string, ...any) error
	Query(query string, args ...any)
	Info(msg string, pairs ...any)
	Log(pairs ...any)
	ValueOf(name string, args ...any)
	Scanf(format string, args ...any)
}
func f(a api, s struct{ warnf func(string, ...any); out Logf }, logf func(string, ...any), err error) {
	a.Debugf("%d")     // want arg-count
	a.Debug("%d", 1)   // want print-directive
	a.Emit("%d")       // want arg-count
	a.Debugf("%w", err) // want wrap-verb
	_ = a.Failf("%w", err)
	a.Query("a = ?", 1)
	a.Info("done", "n", 1)
	a.Log("%d", 1)
	a.ValueOf("x", 1)
	a.Scanf("%s", new(string))
	s.warnf("%d")      // want arg-count
	s.out("%d")        // want arg-count
	logf("%d")         // want arg-count
}`);
  });

  it('learns from an implementation that an interface method wraps errors', () => {
    check(`type sink interface{ Errorf(string, ...any) }
type list []error
func (l *list) Errorf(f string, a ...any) { *l = append(*l, fmt.Errorf(f, a...)) }
func f(s sink, err error) { s.Errorf("%w", err) }`);
  });

  it('takes the word of a comment or a setting', () => {
    check(
      `type db interface {
	// Run formats its text.
	//fmtlens:printf
	Run(text string, args ...any)
}
type T struct{}
func (*T) Notef(string, ...any) {}
func Warnf(string, ...any) {}
func Warn(...any) {}
func f(d db, t *T) {
	d.Run("%d")   // want arg-count
	t.Notef("%d") // want arg-count
	Warnf("%d")   // want arg-count
	Warn("%d", 1) // want print-directive
}`,
      { settings: { funcs: ['(*example.com/app.T).Notef', 'warnf', 'example.com/app.Warn'] } },
    );
  });
});

describe('wrappers that take a longer way', () => {
  it('sees through a hook that is only sometimes set', () => {
    check(`var hook func(string, []any) (string, []any)
func rewrite(f string, a []any) (string, []any) { return "%v", []any{a} }
func hooked(f string, a ...any) { if hook != nil { f, a = hook(f, a) }; fmt.Printf(f, a...) }
func rewritten(f string, a ...any) { f, a = rewrite(f, a); fmt.Printf(f, a...) }
func main() {
	hooked("%d") // want arg-count
	rewritten("%d")
}`);
  });

  it('is silent where a flag says not to format', () => {
    check(`func option(text string, expand bool, a ...any) func() string {
	if expand { text = fmt.Sprintf(text, a...) }
	return func() string { return text }
}
func later(text string, loud bool, a ...any) func() {
	print(text)
	return func() { fmt.Printf(text, a...) }
}
func f(text string) {
	option(text, false)
	option("100%d", false)
	option("%d", true) // want arg-count
	later("%d", false) // want arg-count
}`);
  });

  it('judges an operand by the type that the wrapper gives it', () => {
    check(`type pos int
func name(p pos) string { return "a.go" }
func say(f string, a ...any) {
	for i, each := range a {
		switch p := each.(type) {
		case pos:
			each = name(p)
		}
		a[i] = each
	}
	fmt.Printf(f, a...)
}
func f(p pos) {
	say("%s", p)
	say("%d", p) // want verb-type
}`);
  });

  it('follows a format that is passed by address, or has type any', () => {
    check(`func write(f *string, a ...any) { if f != nil { fmt.Printf(*f, a...) } }
func notef(f string, a ...any) { write(&f, a...) }
func keyed(key any, a ...any) { fmt.Printf(key.(string), a...) }
func f(text string) {
	notef("%d", "x") // want verb-type
	write(&text)
	write(nil, 1)
	keyed("%d", "x") // want verb-type
	keyed(7, "x")
}`);
  });

  it.each([
    'if f, ok := a[0].(string); ok { fmt.Printf(f, a[1:]...) } else { fmt.Print(a...) }',
    'switch f := a[0].(type) { case string: fmt.Printf(f, a[1:]...) }',
    'f, rest := a[0].(string), a[1:]; fmt.Printf(f, rest...)',
  ])('takes the first operand as the format in %s', (body) => {
    check(`func say(a ...any) { ${body} }
func main() {
	say("%d", 1)
	say("%d", "x") // want verb-type
}`);
  });

  it("takes a setting's word for any variadic function, as vet does", () => {
    check(
      `func keyf(key any, a ...any) {}
func wordsf(f string, a ...string) {}
func f(tracef func(string, ...any)) {
	keyf("%d")        // want arg-count
	wordsf("%d", "x") // want verb-type
	tracef("%d")      // want arg-count
}`,
      { settings: { funcs: ['keyf', 'example.com/app.wordsf', 'TRACEF'] } },
    );
  });
});

describe('formats in variables', () => {
  it('reads one only if nothing can change it', () => {
    check(
      `var kept, changed, lent = "%d", "%d", "%d"
func main() {
	fmt.Printf(kept, "x") // want verb-type
	fmt.Printf(changed, "x")
	fmt.Printf(lent, "x")
	local, later := kept+"!", "%d"
	fmt.Printf(local, "x") // want verb-type
	defer func() { fmt.Printf(later, "x") }()
	later = "%s"
}`,
      { files: { 'other.go': 'package main\nvar p = &lent\nfunc init() { changed = "%s" }\n' } },
    );
  });
});
