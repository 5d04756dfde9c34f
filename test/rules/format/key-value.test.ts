import { describe, expect, it } from 'vitest';
import { actionsOf, applyAction, validGoAfterAll } from '../../support/fixes';
import { expectMarked, findingsOf } from '../../support/service';

const valid = validGoAfterAll();

const withSlog = (statement: string) => `package app

import "log/slog"

type key string

const userKey key = "user"

func f(name string, n int, err error, v any, rest []any) {
	${statement}
}
`;

describe('key-value', () => {
  it.each([
    ['slog.Error("failed", err)', 'err', 'err stands where a key is due'],
    ['slog.Info("done", "n", n, "user")', '"user"', 'the key "user" has no value'],
    ['slog.Info("done", name)', 'name', 'name stands where a key is due'],
    ['slog.Info("done", name, "n", n)', 'name', 'name stands where a key is due'],
    ['slog.Info("done", "user", "n", n)', '"user"', 'the key "user" has no value'],
    ['slog.Info("done", rest)', 'rest', 'rest is passed as one value, without ...'],
    ['slog.Info("done", userKey, name)', 'userKey', 'the key userKey has type key, not string'],
  ])('names the argument at fault in %s', (statement, on, fault) => {
    expect(findingsOf(withSlog(statement))).toMatchObject([
      { rule: 'key-value', on, message: expect.stringContaining(fault) as string },
    ]);
  });

  it.each([
    'slog.Info("done", name, n)',
    'slog.Info("done", v)',
    'slog.Info("done", v, n, v, "n", n)',
    'slog.Info("done", rest...)',
    'slog.Info("done", slog.Int("n", n), "err", err)',
  ])('is silent on %s', (statement) => {
    expect(findingsOf(withSlog(statement))).toEqual([]);
  });

  it.each([
    ['slog.Error("failed", err)', 'slog.Error("failed", "err", err)'],
    ['slog.Info("done", name, "n", n)', 'slog.Info("done", "name", name, "n", n)'],
    ['slog.Info("done", len(rest))', 'slog.Info("done", "restCount", len(rest))'],
    ['slog.Info("done", rest)', 'slog.Info("done", rest...)'],
  ])('mends %s', (before, after) => {
    expect(valid(applyAction(withSlog(before)))).toBe(withSlog(after));
  });

  it('offers no key where another argument would still be out of step', () => {
    const titles = actionsOf(withSlog('slog.Info("done", n, err)')).map(({ title }) => title);
    expect(titles.filter((title) => title.startsWith('Add'))).toEqual([]);
  });
});

describe("a project's own logger", () => {
  const check = (code: string) =>
    expectMarked(`package app\nimport ("fmt"; "log/slog"; "strings")\n${code}\n`);

  it.each([
    'for i := 0; i < len(a); i += 2 { fmt.Println(a[i], a[i+1]) }',
    'for len(a) >= 2 { fmt.Println(a[0].(string), a[1]); a = a[2:] }',
    'for i, each := range a { if i%2 == 0 { fmt.Print(each, "=") } else { fmt.Print(each) } }',
    'slog.Info(text, a...)',
    'slog.Info(text, append([]any{"app", 1}, a...)...)',
    'all := append(base, a...); slog.Default().With(all...).Info(text)',
  ])('is known by its body: %s', (body) => {
    check(`var base []any
func note(text string, a ...any) { ${body} }
func f(n int) {
	note("done", "n", n)
	note("done", n)          // want key-value
	note("done", "n", n, "m") // want key-value
}`);
  });

  it.each([
    'for _, each := range a { fmt.Println(text, each) }',
    'slog.Info(text, append([]any{"first"}, a...)...)',
    'slog.Info(fmt.Sprint(a[0]), a[1:]...)',
    'if len(a)%2 == 1 { fmt.Println(a[len(a)-1]) }; for i := 0; i+1 < len(a); i += 2 { fmt.Println(a[i], a[i+1]) }',
    'for i := 1; i < len(a); i += 2 { fmt.Println(a[i], a[i+1]) }',
  ])('is not one that takes an odd list: %s', (body) => {
    check(`func note(text string, a ...any) { ${body} }\nfunc f(n int) { note("done", n) }`);
  });

  it('knows which types stand alone', () => {
    check(`type field struct{}
func note(text string, a ...any) {
	for i := 0; i < len(a); i++ {
		switch each := a[i].(type) {
		case field, error:
		case string:
			fmt.Println(each, a[i+1])
			i++
		}
	}
}
func f(n int, err error) {
	note("done", field{}, "n", n, err)
	note("done", field{}, n) // want key-value
}`);
  });

  it('is known through an interface by its implementations, or by the name of its list', () => {
    check(`type logger interface {
	Info(text string, a ...any)
	Warn(text string, keysAndValues ...any)
	Exec(query string, a ...any)
}
type viaSlog struct{}
func (viaSlog) Info(text string, a ...any) { slog.Info(text, a...) }
func f(l logger, n int) {
	l.Info("done", n) // want key-value
	l.Warn("done", n) // want key-value
	l.Exec("select ?", n)
}`);
  });

  it('leaves pairs that are no log alone', () => {
    check(`func table(a ...any) { for i := 0; i < len(a); i += 2 { fmt.Println(a[i], a[i+1]) } }
func f() { table(1, "one", 2, "two") }`);
  });

  it('may take a format or pairs, as its text asks', () => {
    check(`func note(text string, a ...any) {
	if strings.Contains(text, "%") { slog.Info(fmt.Sprintf(text, a...)); return }
	slog.Info(text, a...)
}
func f(n int) {
	note("done", "n", n)
	note("done %d", n)
	note("done %s", n) // want verb-type
}`);
  });
});
