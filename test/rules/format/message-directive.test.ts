import { describe, expect, it } from 'vitest';
import { actionsOf, applyAction, validGoAfterAll } from '../../support/fixes';
import { expectMarked } from '../../support/service';

const valid = validGoAfterAll();
const check = (code: string) =>
  expectMarked(`package app\nimport ("errors"; "fmt"; "log/slog"; "strings")\n${code}\n`);

describe('a directive in a message that is never formatted', () => {
  it('is found in errors, panics and log calls', () => {
    check(`const lost = "no user %q"
func f(name string) {
	_ = errors.New("no user %q")       // want print-directive
	_ = errors.New("no user %s" + name) // want print-directive
	_ = errors.New(lost)               // want print-directive
	slog.Info("user %s", name)         // want print-directive
	slog.Info("user %s", "user", name) // want print-directive
	panic("bad kind %d")               // want print-directive
}`);
  });

  it.each([
    'disk 90% full',
    '100%done',
    'set %PATH%',
    'fe80::1%eth0',
    'see /a%20doc',
    'use %Y-%m-%d',
    'bad escape %2F',
  ])('is not seen in %s', (text) =>
    check(`var err = errors.New("${text}")\nfunc f() { slog.Info("${text}") }`),
  );

  it('is meant where the text becomes a format later', () => {
    check(`var errNoUser = errors.New("no user %q")
type template struct{ text string }
func (t template) Error() string { return t.text }
func (t template) With(a ...any) error { return fmt.Errorf(t.text, a...) }
func define(msg string) error { return template{msg} }
func f(name string) []error {
	return []error{fmt.Errorf(errNoUser.Error(), name), define("no user %q")}
}`);
  });

  it("is found in a project's own functions by their bodies and signatures", () => {
    check(`type failure struct{ code int; msg string }
func (f *failure) Error() string { return f.msg }
func fail(code int, msg string) error { return &failure{code: code, msg: msg} }
func expect(err error, msg string) error {
	if strings.Contains(err.Error(), msg) { return nil }
	return errors.New(msg)
}
func remove(path string) error { return &failure{msg: path} }
func say(s string) { fmt.Println(s) }
func sayf(f string, a ...any) { say(fmt.Sprintf(f, a...)) }
func f(err error) {
	_ = fail(1, "no user %q") // want print-directive
	say("no user %q")         // want print-directive
	_ = expect(err, "unknown verb %q")
	_ = remove("file %d")
}`);
  });
});

describe('its fixes', () => {
  const file = (statement: string) => `package app

import (
	"fmt"
	"log/slog"
)

type logger struct{}

func (logger) Infow(msg string, a ...any) { slog.Info(msg, a...) }

func (logger) Infof(format string, a ...any) { slog.Info(fmt.Sprintf(format, a...)) }

func wrap(err error, msg string) error { return fmt.Errorf("%s: %w", msg, err) }

func f(l logger, addr string, n int, err error) {
	${statement}
}
`;

  it.each([
    ['slog.Info("started on %s", addr)', 'slog.Info("started", "addr", addr)'],
    [
      'slog.Warn("retry %d failed: %v", n, err)',
      'slog.Warn("retry failed", "retry", n, "err", err)',
    ],
    ['slog.Info("started on %s", "addr", addr)', 'slog.Info("started", "addr", addr)'],
    ['l.Infow("started on %s", addr)', 'l.Infof("started on %s", addr)'],
    ['_ = wrap(err, "cannot load: %w")', '_ = wrap(err, "cannot load")'],
  ])('%s', (before, after) => {
    expect(valid(applyAction(file(before)))).toBe(file(after));
  });

  it('offers keys beside the formatting sibling', () => {
    const titles = actionsOf(file('l.Infow("started on %s", addr)')).map(({ title }) => title);
    expect(titles).toEqual(expect.arrayContaining(['Call Infof', 'Turn the directives into keys']));
  });
});
