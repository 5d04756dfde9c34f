import { describe, expect, it } from 'vitest';
import { packageWith } from '../support/programs';
import { open } from '../support/service';

const HELPERS = `
type area string
func (a area) String() string { return "AREA" }
const debug = false
var quiet bool
var Level int
func emit(text string) { fmt.Print(text) }
func emitMasked(text string) { fmt.Print(strings.ReplaceAll(text, "1", "*")) }
func inner(loud bool, f string, a ...any) { if loud { fmt.Printf(f, a...) } }`;

function isExact(body: string, call = 'say(true, "%d!", 1)'): boolean {
  const { service, path, text } = open(
    packageWith(
      `${HELPERS}\nfunc say(loud bool, f string, a ...any) {\n${body}\n}\nfunc g() { ${call} }`,
    ),
  );
  const preview = service.previews(path).find(({ start }) => start >= text.indexOf(call));
  return preview?.exact ?? false;
}

describe("a wrapper's preview", () => {
  it.each([
    'if loud { fmt.Printf(f, a...) }',
    'if quiet { return }; fmt.Printf(f, a...)',
    'if n := len(a); n == 0 { fmt.Print(f) } else { fmt.Printf(f, a...) }',
    'if f == "" { return }; fmt.Printf(f, a...)',
    'switch { case len(a) > 3: fmt.Print("many"); default: fmt.Printf(f, a...) }',
    'if Level > 0 { fmt.Printf(f, a...) } else { log.Printf(f, a...) }',
    'inner(loud, f, a...)',
    'emit(fmt.Sprintf(f, a...))',
    'fmt.Printf(fmt.Sprintf("[%s] %s", "db", f), a...)',
    'defer func() { fmt.Printf(f, a...) }()',
    'log.Fatalf(f, a...)',
  ])('is exact where the call decides every branch: %s', (body) => {
    expect(isExact(body)).toBe(true);
  });

  it.each([
    'if !loud { fmt.Printf(f, a...) }',
    'if debug { fmt.Printf(f, a...) }',
    'if Level > 0 { fmt.Printf(f, a...) }',
    'inner(!loud, f, a...)',
    'if len(a) == 1 { fmt.Print(f); return }; fmt.Printf(f, a...)',
    'if strings.Contains(f, "token") { return }; fmt.Printf(f, a...)',
    'switch a[0].(type) { case int: return }; fmt.Printf(f, a...)',
    'for range 2 { fmt.Printf(f, a...) }',
    'go func() { fmt.Printf(f, a...) }()',
    'fmt.Print("> "); fmt.Printf(f, a...)',
    'fmt.Print(strings.ToUpper(fmt.Sprintf(f, a...)))',
    's := fmt.Sprintf(f, a...); fmt.Print(s[:1])',
    'emitMasked(fmt.Sprintf(f, a...))',
    'var b strings.Builder; fmt.Fprintf(&b, f, a...); fmt.Print(strings.ToUpper(b.String()))',
    'fmt.Printf(fmt.Sprintf("[%v] %s", area("db"), f), a...)',
    'fmt.Printf(fmt.Sprintf("%s", area(f)), a...)',
  ])('is a sample otherwise: %s', (body) => {
    expect(isExact(body)).toBe(false);
  });

  it.each([
    ['return s', true],
    ['return s + "!"', false],
  ])('allows for a shortcut past Sprint only with the same text: %s', (shortcut, exact) => {
    const text = `func text(a ...any) string {
	if len(a) == 1 { if s, ok := a[0].(string); ok { ${shortcut} } }
	return fmt.Sprint(a...)
}
func g() { text("done") }`;
    const { service, path } = open(packageWith(text));
    expect(service.previews(path).at(-1)).toMatchObject({ output: 'done', exact });
  });

  it.each([
    ['if Level > 0 { return }', true],
    ['fmt.Print("debug: ")', true],
    ['if Level > 0 { fmt.Print("hidden"); return }', false],
    ['if len(f) > 80 { return }', false],
  ])("takes the level of another package's logger to be on: %s", (guard, exact) => {
    const logger = `package logs\nimport "fmt"\nvar Level int\nfunc Debugf(f string, a ...any) { ${guard}; fmt.Printf(f, a...) }`;
    const { service, path } = open(
      'package main\nimport "example.com/app/logs"\nfunc main() { logs.Debugf("%d", 1) }',
      { files: { 'logs/logs.go': logger } },
    );
    expect(service.previews(path)).toMatchObject([{ output: '1', exact }]);
  });
});
