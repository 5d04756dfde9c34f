import { describe, expect, it } from 'vitest';
import { withoutGo } from '../support/go';
import { open } from '../support/service';
import { program } from './support';

function at(declarations: string, imports: string[] = [], files: Record<string, string> = {}) {
  const { service, path, text, cursor } = open(program(declarations, ...imports), { files });
  const causes = service.causesAt(path, cursor)?.causes;
  return {
    labels: causes?.map(({ label }) => label).sort(),
    /** The lines that the rows link to. */
    lines: causes?.map(({ line }) => text.split('\n')[line - 1]?.trim()).sort(),
    hover: () => service.hover(path, cursor)?.plainText,
  };
}

const PRINT = 'func main() { if err := f(); err != nil { ‸fmt.Print(err) } }';
const LIB = 'example.com/app/lib';

describe.skipIf(withoutGo)('causes that cannot happen (needs Go)', () => {
  it('lie behind a constant that is false', () => {
    const { labels } = at(
      `const tracing = false
      func f() error {
        if !lib.HasCache { return errors.New("no cache") }
        if tracing { return errors.New("traced") }
        if lib.Verbose { return errors.New("verbose") }
        if lib.HasCache && len(os.Args) > 1 { return errors.New("miss") }
        return nil
      }\n${PRINT}`,
      [LIB],
      { 'lib/lib.go': 'package lib\nconst HasCache = true\nvar Verbose = false' },
    );
    expect(labels).toEqual(['miss', 'verbose']);
  });

  it.each([
    ['"a.txt"', ['other']],
    ['"/a"', ['absolute']],
    ['"a/../b"', ['upwards']],
    ['"a/"', ['folder']],
    ['os.Args[1]', ['absolute', 'folder', 'other', 'upwards']],
  ])('lie behind a test of the text %s', (name, labels) => {
    const check = `func check(name string) error {
      if strings.HasPrefix(name, "/") { return errors.New("absolute") }
      if strings.HasSuffix(name, "/") { return errors.New("folder") }
      if strings.Contains(name, "..") { return errors.New("upwards") }
      return errors.New("other")
    }`;
    expect(
      at(`${check}\nfunc f() error { return check(${name}) }\n${PRINT}`, ['strings']).labels,
    ).toEqual(labels);
  });

  it.each([
    ['count()', ['none']],
    ['count("a", "b")', ['some']],
    ['count(make([]string, len(os.Args))...)', ['none', 'some']],
    ['grown()', ['none', 'some']],
  ])('lie behind the number of arguments of %s', (call, labels) => {
    const test =
      'if len(names) > 0 { names[0] = ""; return errors.New("some") }; return errors.New("none")';
    const source = `func count(names ...string) error { ${test} }
      func grown(names ...string) error { names = append(names, os.Args...); ${test} }
      func f() error { return ${call} }\n${PRINT}`;
    expect(at(source).labels).toEqual(labels);
  });

  it('wrap a function of another package that never fails', () => {
    const lib = `package lib
      import ("errors"; "fmt")
      func hook() error { return nil }
      func setUp() error { if err := hook(); err != nil { return err }; return nil }
      func Start() error {
        if err := setUp(); err != nil { return fmt.Errorf("set up: %w", err) }
        return errors.New("busy")
      }`;
    const { labels } = at(`func f() error { return lib.Start() }\n${PRINT}`, [LIB], {
      'lib/lib.go': lib,
    });
    expect(labels).toEqual(['busy']);
  });

  it.each([
    ['url.Parse("/v1/items?all=1")', false],
    ['url.Parse("https://example.com:8080/a")', false],
    ['url.Parse("/a%zz")', true],
    ['url.Parse(os.Args[1])', true],
    ['http.NewRequest("GET", "http://example.com/a", nil)', false],
    ['http.NewRequest("GET", "http://example.com:port", nil)', true],
  ])('come from %s', (call, canFail) => {
    const source = `func f() error {
      if _, err := ${call}; err != nil { return fmt.Errorf("address: %w", err) }
      return errors.New("busy")
    }\n${PRINT}`;
    const { labels } = at(source, [call.startsWith('url') ? 'net/url' : 'net/http']);
    expect(labels).toEqual(canFail ? ['address: …', 'busy'] : ['busy']);
  });
});

describe.skipIf(withoutGo)('steps from one place to the next (needs Go)', () => {
  it('lead to each call of a helper that has no words of its own', () => {
    const { lines } = at(`func tag(err error) error { return fmt.Errorf("%s: %w", os.Args[0], err) }
      func f() error {
        if len(os.Args) > 1 {
          return tag(io.EOF)
        }
        return tag(io.ErrClosedPipe)
      }\n${PRINT}`);
    expect(lines).toEqual(['return tag(io.EOF)', 'return tag(io.ErrClosedPipe)']);
  });

  it.each([
    'fail := func(n int, err error) { ‸log.Print(err) }; fail(1, io.EOF); go fail(2, errors.New("late"))',
    'var fail func(error); fail = func(err error) { ‸log.Print(err); fail(err); fail(io.EOF) }; fail(errors.New("late"))',
    'err := io.EOF; if len(os.Args) > 1 { err = errors.New("late") }; go func(e error) { ‸log.Print(e) }(err)',
  ])('lead through the parameter of a function literal: %s', (body) => {
    expect(at(`func main() { ${body} }`).labels).toEqual(['EOF', 'late']);
  });

  it('leave room for others where the literal is handed on', () => {
    const { hover } = at(`var hook func(error)
      func main() { fail := func(err error) { ‸log.Print("failed: ", err) }; fail(io.EOF); hook = fail }`);
    expect(hover()).toMatch(/EOF[^]*There may be others/);
  });

  it.each([
    ['Error("not saved", "id", 1, "cause", err)', ['EOF']],
    ['Error("not saved", err)', undefined],
    ['Set("request", "cause", err)', undefined],
  ])('start at a logger whose source is absent: %s', (call, labels) => {
    const source = `func run(logger kv.Logger) { err := io.EOF; logger.‸${call} }`;
    expect(at(source, ['example.org/kv']).labels).toEqual(labels);
  });
});
