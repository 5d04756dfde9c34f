import { describe, expect, it } from 'vitest';
import { packageWith } from '../support/programs';
import { expectMarked, open } from '../support/service';

const wrapper = (body: string) => `func say(f string, a ...any) {\n${body}\n}`;

const helpers = `
var hook func([]any)
func mask(list []any) { list[0] = "***" }
func maskLater(list []any) { mask(list) }
func maskAt(list *[]any) { (*list)[0] = "***" }
func drop(list *[]any) { *list = nil }
func maskNothing(list []any) int { return len(list) }
func peek(list *[]any) int { return len(*list) }
func shout(text *string) { *text += "%d" }
func measure(text *string) int { return len(*text) }`;

const program = (body: string, call: string) =>
  packageWith(`${helpers}\n${wrapper(body)}\nfunc g() {\n${call}\n}`);

/** The rules that find fault with a call whose operand does not fit, and the preview of one that does. */
function judged(body: string) {
  const { service, path, text } = open(program(body, 'say("%d", "x")\nsay("%d!", 1)'));
  const rules = service
    .check(path)
    .findings.filter(({ start }) => start > text.indexOf('func g'))
    .map(({ rule }) => rule);
  const last = service.previews(path).at(-1);
  const isOfCall = last !== undefined && last.start >= text.indexOf('say("%d!"');
  return { rules, exact: isOfCall && last.exact };
}

describe('a wrapper that hands its parameters to other code first', () => {
  it.each([
    'maskNothing(a); fmt.Printf(f, a...)',
    'peek(&a); fmt.Printf(f, a...)',
    'measure(&f); fmt.Printf(f, a...)',
    'fmt.Printf(f, a...); mask(a)',
    'mask(append([]any{}, a...)); fmt.Printf(f, a...)',
    'g := f; f = ""; fmt.Printf(g, a...)',
  ])('forwards them as they are: %s', (body) => {
    expect(judged(body)).toEqual({ rules: ['verb-type'], exact: true });
  });

  it.each([
    'mask(a); fmt.Printf(f, a...)',
    'maskLater(a); fmt.Printf(f, a...)',
    'maskAt(&a); fmt.Printf(f, a...)',
    'b := a; b[0] = 1; fmt.Printf(f, a...)',
    'b := append(a); b[0] = 1; fmt.Printf(f, b...)',
    'copy(a, []any{1}); fmt.Printf(f, a...)',
    'for range 2 { fmt.Printf(f, a...); a[0] = 1 }',
    'defer func() { fmt.Printf(f, a...) }(); mask(a)',
    'drop(&a); fmt.Printf(f, a...)',
    'shout(&f); fmt.Printf(f, a...)',
  ])('changes them: %s', (body) => {
    expect(judged(body)).toEqual({ rules: [], exact: false });
  });

  it.each([
    'hook(a); fmt.Printf(f, a...)',
    'if hook == nil { fmt.Printf(f, a...); return }; mask(a); fmt.Printf(f, a...)',
  ])('is checked, but not previewed as exact, where it only may: %s', (body) => {
    expect(judged(body)).toEqual({ rules: ['verb-type'], exact: false });
  });
});

describe('assignments to a format count in the order in which they run', () => {
  it.each([
    'defer func() { fmt.Printf(f, a...) }(); f = "done: " + f',
    'for range 2 { fmt.Printf(f, a...); f = "again: " + f }',
    'for range 2 { f = " " + f }; fmt.Printf(f, a...)',
  ])('%s', (body) => {
    expect(judged(body)).toEqual({ rules: ['verb-type'], exact: false });
  });

  it('leaves out one on a path that returns', () => {
    const body = 'if hook != nil { f = strings.ToUpper(f); print(f); return }; fmt.Printf(f, a...)';
    expect(judged(body).rules).toEqual(['verb-type']);
  });
});

describe('what is read from other bodies', () => {
  function rulesAroundEdit(source: string, from: string, to: string) {
    const { service, path, text } = open(source);
    return [text, text.replace(from, to), text].map((version) => {
      service.setDocument(path, version);
      return service.check(path).findings.map(({ rule }) => rule);
    });
  }

  const field = `type link struct{ Diag func(string, ...any) }
func setUp(l *link) { l.Diag = func(f string, a ...any) { fmt.Printf(f, a...) } }
func g(l link) { l.Diag("%d", "x") }`;

  it.each([
    [
      "a helper's effects",
      `func tidy(list []any) { _ = list }\n${wrapper('tidy(a); fmt.Printf(f, a...)')}\nfunc g() { say("%d", "x") }`,
      '_ = list',
      'list[0] = 1',
    ],
    ['a literal that is assigned to a field', field, 'fmt.Printf(f, a...)', 'fmt.Println()'],
    [
      "an interface's implementation",
      `type sink interface{ Say(string, ...any) }
type out struct{}
func (out) Say(f string, a ...any) { fmt.Printf(f, a...) }
func g(s sink) { s.Say("%d", "x") }`,
      'fmt.Printf(f, a...)',
      'fmt.Println()',
    ],
    [
      'a func variable that is left alone',
      'var say func(string, ...any) (int, error) = fmt.Printf\nfunc setUp() { print() }\nfunc g() { say("%d", "x") }',
      'print()',
      'say = nil',
    ],
    [
      'a comment that declares a wrapper',
      'func a() {}\n\n//fmtlens:printf\nfunc say(string, ...any) {}\nfunc g() { say("%d", "x") }',
      'fmtlens:printf',
      ' plain',
    ],
  ])('follows an edit to %s', (_, code, from, to) => {
    expect(rulesAroundEdit(packageWith(code), from, to)).toEqual([
      ['verb-type'],
      [],
      ['verb-type'],
    ]);
  });

  it('does not depend on comments', () => {
    const commented = field
      .replace('= func(f string,', '= /* ours */ func(f string /* (printf) */,')
      .replace('"x") }', '"x") } // want verb-type');
    expectMarked(packageWith(commented));
  });
});
