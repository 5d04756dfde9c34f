import { describe, expect, it } from 'vitest';
import { withoutGo } from '../support/go';
import { errorsOf, labelsAt, listAt, program } from './support';

const FLAG = 'var flag bool\nfunc init() { flag = len(os.Args) > 1 }';
const TWO = `${FLAG}
var ErrA, ErrB = errors.New("a"), errors.New("b")
func two() error { if flag { return ErrA }; return ErrB }`;

type Case = readonly [name: string, declarations: string, messages: readonly string[]];

const ways: Case[] = [
  [
    'Errorf around sentinels',
    'func f() error { return fmt.Errorf("x: %w", two()) }',
    ['x: a', 'x: b'],
  ],
  [
    'concatenation and Error',
    'func f() error { return errors.New("x " + two().Error() + "!") }',
    ['x a!', 'x b!'],
  ],
  ['a quoted error', 'func f() error { return fmt.Errorf("x %q", two()) }', ['x "a"', 'x "b"']],
  [
    'an error that is wrapped but not shown',
    'func f() error { return fmt.Errorf("%w%.0w", two(), io.EOF) }',
    ['a', 'b'],
  ],
  ['Join', 'func f() error { return errors.Join(io.EOF, two()) }', ['EOF', 'EOF↵a', 'EOF↵b']],
  [
    'Join of a list',
    'func f() error { var all []error; for range os.Args { all = append(all, two()) }; return errors.Join(all...) }',
    ['a', 'b'],
  ],
  [
    'a wrapper with a format of its own',
    `func errorf(line int, format string, args ...any) error { return fmt.Errorf("line %d: "+format, append([]any{line}, args...)...) }
    func f() error { if flag { return errorf(3, "bad %q", "x") }; return errorf(len(os.Args), "because %v", two()) }`,
    ['line 3: bad "x"', 'line ‹line›: because a', 'line ‹line›: because b'],
  ],
  [
    'an error type, whose method branches on its fields',
    `type E struct { Op string; Err error }
    func (e *E) Error() string { if e.Err == nil { return e.Op + " failed" }; return e.Op + ": " + e.Err.Error() }
    func f() error { if err := two(); err != nil { return &E{"read", err} }; return &E{Op: "close"} }`,
    ['close failed', 'read: a', 'read: b'],
  ],
  [
    'error types that are strings and numbers',
    `type Bad string
    func (b Bad) Error() string { return "bad " + string(b) }
    type Code int
    const ( Busy Code = iota; Gone; Lost )
    var names = map[Code]string{Busy: "busy", Gone: "gone"}
    func (c Code) Error() string { if name, ok := names[c]; ok { return name }; return fmt.Sprintf("code %d", int(c)) }
    func f() error { switch len(os.Args) { case 1: return Bad("magic"); case 2: return Bad(os.Args[1]); case 3: return Lost }; return Gone }`,
    ['bad magic', 'bad ‹os.Args[1]›', 'code 2', 'gone'],
  ],
  [
    'a list of errors with a method that loops',
    `type List []error
    func (l List) Error() string { s := ""; for _, e := range l { s += e.Error() }; if len(l) == 0 { return "none" }; return "several: " + s }
    func f() error { return List{two()} }`,
    ['several: ‹s›'],
  ],
  [
    'fields with any name',
    'type E struct{ path, fn string }\nfunc (e E) Error() string { return e.fn + " " + e.path }\nfunc f() error { return E{path: "p", fn: "open"} }',
    ['open p'],
  ],
  [
    'an embedded error',
    'type marked struct{ error }\nfunc f() error { return marked{two()} }',
    ['a', 'b'],
  ],
  [
    'a deferred closure that wraps every error',
    `func f() (err error) {
      if flag { return io.EOF }
      defer func() { if err != nil { err = fmt.Errorf("x: %w", err) } }()
      if err := two(); err != nil { return fmt.Errorf("y: %w", err) }
      return nil
    }`,
    ['EOF', 'x: y: a', 'x: y: b'],
  ],
  [
    'a deferred closure that adds an error',
    'func f() (err error) { defer func() { if e := two(); err == nil { err = e } }(); return io.EOF }',
    ['EOF', 'a', 'b'],
  ],
  [
    'a deferred helper',
    `func wrap(errp *error, step string) { if *errp != nil { *errp = fmt.Errorf("%s: %w", step, *errp) } }
    func f() (err error) { defer wrap(&err, "outer"); defer wrap(&err, "inner"); err = two(); return }`,
    ['outer: inner: a', 'outer: inner: b'],
  ],
  [
    'a function that is passed in',
    `func retry(do func() error) error { if err := do(); err != nil { return fmt.Errorf("gave up: %w", err) }; return nil }
    func other() error { return retry(func() error { return io.EOF }) }
    func f() error { return retry(two) }`,
    ['gave up: a', 'gave up: b'],
  ],
  [
    'an interface, by the value that is passed',
    `type I interface{ Do() error }
    type P struct{}; func (P) Do() error { return ErrA }
    type Q struct{}; func (Q) Do() error { return ErrB }
    func run(i I) error { return i.Do() }
    func f() error { return run(Q{}) }`,
    ['b'],
  ],
  [
    'a standard interface in a field, by what is stored there',
    `type full struct{}
    func (full) Write([]byte) (int, error) { return 0, ErrA }
    type journal struct{ out io.Writer }
    func open(w io.Writer) *journal { return &journal{out: w} }
    func f() error { _, err := open(full{}).out.Write(nil); return err }`,
    ['a'],
  ],
  [
    'a field',
    `type scanner struct{ err error }
    func (s *scanner) fail(what string) { s.err = errors.New("unexpected " + what) }
    func (s *scanner) scan() { if flag { s.fail("comma") } else { s.fail("end") } }
    func f() error { s := new(scanner); s.scan(); return s.err }`,
    ['unexpected comma', 'unexpected end'],
  ],
  [
    'a panic that is recovered',
    `type failure struct{ err error }
    func fail(format string, args ...any) { panic(failure{fmt.Errorf("parse: "+format, args...)}) }
    func parse() { if flag { fail("no %s", "name") }; fail("too deep") }
    func unrelated() { fail("never from here") }
    func catch(errp *error) { if r := recover(); r != nil { *errp = r.(failure).err } }
    func f() (err error) { defer catch(&err); parse(); return nil }`,
    ['parse: no name', 'parse: too deep'],
  ],
  [
    'a channel',
    'func f() error { done := make(chan error, 1); go func() { done <- two() }(); return <-done }',
    ['a', 'b'],
  ],
  [
    'a value that is computed once',
    'var once = sync.OnceValue(two)\nfunc f() error { return once() }',
    ['a', 'b'],
  ],
  [
    'a context',
    'var ctx context.Context\nfunc f() error { return ctx.Err() }',
    ['context canceled', 'context deadline exceeded'],
  ],
  [
    'the target of errors.As',
    `func f() error { _, err := strconv.ParseBool(os.Args[1]); var e *strconv.NumError; if errors.As(err, &e) { return e.Err }; return nil }`,
    ['invalid syntax', '‹err›'],
  ],
  [
    'the cause of a library error',
    `func f() error { _, err := strconv.Atoi(os.Args[1]); if e, ok := err.(*strconv.NumError); ok { return e.Err }; return err }`,
    ['invalid syntax', 'value out of range'],
  ],
];

const branches: Case[] = [
  ['==', 'func f() error { err := two(); if err == ErrA { return nil }; return err }', ['b']],
  [
    'a replaced sentinel',
    'func f() error { err := two(); if err == ErrA { err = io.EOF }; return err }',
    ['EOF', 'b'],
  ],
  [
    'a case',
    'func f() error { switch err := two(); err { case ErrB: return err }; return nil }',
    ['b'],
  ],
  [
    'errors.Is, through %w but not %v',
    `func g() error { if flag { return fmt.Errorf("w: %w", two()) }; return fmt.Errorf("v: %v", two()) }
    func f() error { if err := g(); !errors.Is(err, ErrA) { return err }; return nil }`,
    ['v: a', 'v: b', 'w: b'],
  ],
  [
    'a helper around errors.Is',
    'func isA(err error) bool { return errors.Is(err, ErrA) }\nfunc f() error { if err := two(); isA(err) { return err }; return nil }',
    ['a'],
  ],
  [
    'os.IsNotExist',
    'func f() error { _, err := os.Open("p"); if os.IsNotExist(err) { return nil }; return err }',
    ['open p: permission denied'],
  ],
  [
    'errors.As',
    'func f() error { _, err := os.Open("p"); if flag { err = two() }; var e *os.PathError; if errors.As(err, &e) { return nil }; return err }',
    ['a', 'b'],
  ],
  [
    'a type switch',
    `type E struct{}; func (E) Error() string { return "e" }
    func g() error { if flag { return E{} }; return ErrA }
    func f() error { err := g(); switch err.(type) { case E: return nil }; return err }`,
    ['a'],
  ],
  [
    'an error that was found to be nil',
    'func f() error { err := two(); if err != nil { return fmt.Errorf("x: %w", err) }; return err }',
    ['x: a', 'x: b'],
  ],
  [
    'a callee that never fails',
    'func g() error { return nil }\nfunc f() error { if err := g(); err != nil { return fmt.Errorf("x: %w", err) }; return two() }',
    ['a', 'b'],
  ],
  [
    'a constant argument',
    'func g(strict bool) error { if strict { return ErrA }; return ErrB }\nfunc f() error { return g(false) }',
    ['b'],
  ],
  [
    'arithmetic on a constant that is handed on',
    `func check(mode uint32) error { if mode&^0o777 != 0 || mode < 0o400 { return ErrA }; return ErrB }
    func g(mode uint32) error { return check(mode | 0o100) }
    func f() error { return g(0o644) }`,
    ['b'],
  ],
  [
    'a length that the caller tested',
    `func g(all []string) error { if len(all) == 0 { return ErrA }; if len(all) > 9 { return io.EOF }; return ErrB }
    func f() error { all := os.Args; if len(all) < 2 { return nil }; return g(all) }`,
    ['EOF', 'b'],
  ],
  [
    'a string or a pointer that the caller tested',
    `func g(name string, n *int) error { if name == "" || n == nil { return ErrA }; return ErrB }
    func f() error { n := 0; if name := os.Args[0]; name != "" { return g(name, &n) }; return nil }`,
    ['b'],
  ],
  [
    'no test of a value that has changed since',
    `func g(name string) error { if name == "" { return ErrA }; return ErrB }
    func f() error { name := os.Args[0]; if name == "" { return nil }; name = name[1:]; return g(name) }`,
    ['a', 'b'],
  ],
  [
    'a context that is never canceled',
    `func g(ctx context.Context) error { if err := ctx.Err(); err != nil { return err }; return ErrA }
    func f() error { ctx := context.Background(); return g(ctx) }`,
    ['a'],
  ],
  [
    'a test of a field',
    `type S struct{ err error }
    func (s *S) step() { s.err = two() }
    func (s *S) Err() error { if s.err == ErrA { return nil }; return s.err }
    func f() error { s := new(S); s.step(); return s.Err() }`,
    ['b'],
  ],
  [
    'errors.Is, which selects within a wrapper',
    `func g() error { if flag { return io.EOF }; return fmt.Errorf("w: %w", two()) }
    func f() error { if err := g(); errors.Is(err, ErrB) { return err }; return nil }`,
    ['w: b'],
  ],
  [
    'errors.Is, through Unwrap alone',
    `type Open struct{ err error }; func (e Open) Error() string { return "open " + e.err.Error() }; func (e Open) Unwrap() error { return e.err }
    type Shut struct{ err error }; func (e Shut) Error() string { return "shut " + e.err.Error() }
    func g() error { if flag { return Open{two()} }; return Shut{two()} }
    func f() error { if err := g(); !errors.Is(err, ErrA) { return err }; return nil }`,
    ['open b', 'shut a', 'shut b'],
  ],
  [
    'os.IsNotExist, which does not look through %w',
    'func f() error { _, err := os.Open("p"); err = fmt.Errorf("w: %w", err); if os.IsNotExist(err) { return nil }; return err }',
    ['w: open p: no such file or directory', 'w: open p: permission denied'],
  ],
  [
    'the flags of OpenFile',
    'func f() error { _, err := os.OpenFile("p", os.O_RDONLY, 0); return err }',
    ['open p: no such file or directory', 'open p: permission denied'],
  ],
  [
    'a value that JSON can always encode',
    'func f() error { if _, err := json.Marshal(struct{ A []string }{}); err != nil { return err }; _, err := json.Marshal(len(os.Args)); if flag { return two() }; return err }',
    ['a', 'b', '‹err›'],
  ],
];

const untraceable: Case[] = [
  [
    'a standard interface',
    'var w io.Writer\nfunc f() error { _, err := w.Write(nil); return fmt.Errorf("x: %w", err) }',
    ['x: ‹err›'],
  ],
  [
    'an address that is handed on',
    'func set(*error) {}\nfunc f() error { err := two(); set(&err); return err }',
    ['a', 'b', '‹err›'],
  ],
  [
    'a test that cannot be followed',
    'func odd(err error) bool { return len(err.Error()) > 1 }\nfunc f() error { if err := two(); odd(err) { return fmt.Errorf("x: %w", err) }; return nil }',
    ['x: ‹err›'],
  ],
  [
    'two errors that need not occur together',
    'func f() error { return fmt.Errorf("%v and %v", two(), two()) }',
    ['‹err› and a', '‹err› and b'],
  ],
];

describe.skipIf(withoutGo)('errors (needs Go)', () => {
  const check = (_: string, declarations: string, messages: readonly string[]) =>
    expect(errorsOf(`${TWO}\n${declarations}`)).toEqual(messages.toSorted());

  it.each(ways)('are followed through %s', check);
  it.each(branches)('are ruled out by %s', check);
  it.each(untraceable)('are not invented for %s', check);

  it('include a call that wraps a nil error', () => {
    const source = `func ‸f() error { err := os.Chdir("."); if err != nil { return io.EOF }; return fmt.Errorf("bad header: %w", err) }`;
    expect(labelsAt(source)).toContainEqual(expect.stringMatching(/^bad header: /));
  });

  it('take the constants and errors of each caller together', () => {
    const source = `func die(step string, err error) { ‸log.Fatalf("while %s: %v", step, err) }
      func main() { die("reading", io.EOF); die("writing", io.ErrShortWrite) }`;
    expect(labelsAt(source)).toEqual(['while reading: EOF', 'while writing: short write']);
  });

  it('take what callers in other packages pass', () => {
    const main = program('func Die(err error) { ‸log.Fatal("x: ", err) }').replace('main', 'app');
    const caller = program('func main() { app.Die(io.EOF) }', 'example.com/app');
    const list = listAt(main, { files: { 'cmd/main.go': caller } });
    expect(list?.messages.map(({ label }) => label)).toEqual(['x: EOF', 'x: ‹err›']);
  });

  it("are followed through the functions that a library's struct is given", () => {
    const command =
      'package cli\ntype Command struct{ Run func() error }\nfunc (c *Command) Execute() error { return c.Run() }';
    const source = program(
      'var root = &cli.Command{Run: func() error { return io.EOF }}\nfunc main() { ‸log.Fatal(root.Execute()) }',
      'example.com/app/cli',
    );
    const list = listAt(source, { files: { 'cli/cli.go': command } });
    expect(list?.messages.map(({ label }) => label)).toEqual(['EOF', '‹err›']);
  });

  it("list the user's own first, and the untraced last", () => {
    const source = `var w io.Writer
      func check() error { if len(os.Args) > 2 { return errors.New("too many arguments") }; return nil }
      func run() error { return check() }
      func ‸f() error { if _, err := w.Write(nil); err != nil { return err }; if err := os.Chmod("p", 0); err != nil { return err }; return run() }`;
    expect(labelsAt(source)).toEqual([
      'too many arguments',
      'chmod p: no such file or directory',
      'chmod p: operation not permitted',
      '‹err›',
    ]);
  });

  it("give each origin's best before any origin's second", () => {
    const source = `func ‸f() error { if err := os.Chmod("p", 0); err != nil { return err }; return fmt.Errorf("x: %w", os.Chdir("q")) }`;
    expect(labelsAt(source)?.slice(0, 3)).toEqual([
      'x: chdir q: no such file or directory',
      'chmod p: no such file or directory',
      'x: chdir q: permission denied',
    ]);
  });

  it("use another system's words for its errors", () => {
    const source = program('func main() { _, err := os.Open(os.Args[1]); ‸fmt.Print(err) }');
    const [first] = listAt(source, { environment: { goos: 'windows' } })?.messages ?? [];
    expect(first?.label).toBe('open ‹os.Args[1]›: The system cannot find the file specified.');
  });
});
