import { describe, it } from 'vitest';
import { packageWith } from '../support/programs';
import { expectMarked } from '../support/service';

const check = (wrapper: string, calls: string) =>
  expectMarked(packageWith(`${wrapper}\n\nfunc g() {\n${calls}\n}`));

describe('a wrapper', () => {
  it.each(['&record{format: &format, args: args}', '&record{&format, args}'])(
    'may keep its format in %s',
    (literal) => {
      check(
        `type record struct { format *string; args []any }
func (r *record) text() string {
	if r.format == nil { return fmt.Sprint(r.args...) }
	return fmt.Sprintf(*r.format, r.args...)
}
func say(format string, args ...any) { log.Print((${literal}).text()) }`,
        'say("%d of %d", 1) // want arg-count\nsay("%d", "a") // want verb-type\nsay("%d", 1)',
      );
    },
  );

  it.each([
    'if len(args) > 0 { text = fmt.Sprintf(text, args...) }; log.Print(text)',
    'if len(args) == 0 { log.Print(text); return }; log.Printf(text, args...)',
  ])('may format only with operands: %s', (body) => {
    check(
      `func say(text string, args ...any) { ${body} }`,
      `say("cannot load: %v") // want print-directive
say("%d", "a") // want verb-type
say("100% done")`,
    );
  });

  it.each([
    'log.Printf(a[0].(string), a[1:]...)',
    'f, rest := a[0].(string), a[1:]; log.Printf(f, rest...)',
    'f := a[0].(string); a = a[1:]; log.Printf(f, a...)',
    'f := "%v"; if s, ok := a[0].(string); ok { f, a = s, a[1:] }; log.Printf(f, a...)',
    'switch f := a[0].(type) { case string: log.Printf(f, a[1:]...); default: log.Print(a...) }',
    'var f string; if len(a) > 0 { var ok bool; if f, ok = a[0].(string); !ok { f = fmt.Sprint(a[0]) }; a = a[1:] }; log.Printf(f, a...)',
  ])('may take the first of its list as the format: %s', (body) => {
    check(
      `func say(a ...any) { ${body} }`,
      'say("rows", 1) // want arg-count\nsay("%d", "a") // want verb-type\nsay("%d rows", 1)',
    );
  });

  it('is a structured logger if it pads its list to whole pairs', () => {
    check(
      `var kept []any
func even(list []any) []any { if len(list)%2 != 0 { list = append(list, nil) }; return list }
func note(msg string, ctx ...any) { kept = even(ctx) }`,
      'note("done", "rows", "n", 1, 2) // want key-value\nnote("done", "n", 1)',
    );
  });
});
