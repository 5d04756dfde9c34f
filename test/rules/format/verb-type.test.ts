import { rmSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runGo, withoutGo, writeTree } from '../../support/go';
import { findingsOf } from '../../support/service';
import { check, fixesOfRule, warnings } from './harness';

const fixes = fixesOfRule('verb-type');

describe('verb-type', () => {
  it('names the operand, its type, the damage and what fits', () => {
    expect(warnings('fmt.Printf("%5d", s)')).toEqual([
      '%5d: %5d needs an integer, but s has type string (prints %!d(string=…)); use %s or %q',
    ]);
    expect(warnings('fmt.Printf("%d", "a\\n")')[0]).toContain('(prints %!d(string=a\\n))');
    expect(warnings('fmt.Printf("%s", nil)')[0]).toContain('is nil (prints %!s(<nil>))');
    expect(warnings('fmt.Printf("%.*f", x, x)')[0]).toContain('(prints %!(BADPREC))');
    expect(warnings('fmt.Printf("%s", struct{ N int }{})')[0]).toContain('int in its field N');
    expect(warnings('fmt.Printf("%s", struct{ e error }{})')[0]).toContain('unexported field e');
  });

  it('advises on the operand where the verb was right', () => {
    expect(warnings('fmt.Printf("%s", &s)')[0]).toMatch(/; dereference it$/);
    const declarations = 'type b struct{ n int }\nfunc (*b) String() string { return "" }';
    expect(warnings('fmt.Printf("%s", b{})', { declarations })[0]).toContain('; pass a pointer');
  });

  it('keeps a message to one short line', () => {
    const [warning = ''] = warnings(`fmt.Printf("%d", \`a\n\u001b${'b'.repeat(500)}\`)`);
    expect(warning).not.toMatch(/\p{C}/u);
    expect(warning.length).toBeLessThan(220);
  });

  it('is silent on interfaces, Formatters and what it cannot resolve', () => {
    check(`fmt.Printf("%d %d %t %p", v, err, custom(1), v)
fmt.Printf("%d %d %s", unknown, []unknown{}, struct{ A *unknown }{})
fmt.Printf("%p", custom(1)) // want verb-type`);
  });

  it('judges the type that a wrapper is sure to turn an operand into', () => {
    const declarations = `func logf(format string, args ...any) {
	for i, arg := range args {
		switch a := arg.(type) {
		case float64:
			arg = fmt.Sprint(a)
		}
		args[i] = arg
	}
	fmt.Printf(format, args...)
}`;
    expect(warnings('logf("%s %g", x, x)', { declarations })).toEqual([
      '%g: %g needs a float, but x has type float64, which logf turns into string (prints %!g(string=…)); use %s or %q',
    ]);
  });

  it('passes over the operands that a wrapper may replace, and no others', () => {
    const declarations = `func some(format string, args ...any) {
	for i, arg := range args {
		switch a := arg.(type) {
		case nil, float64:
			arg = "none"
		case func() string:
			args[i] = a()
		case interface{ Name() string }:
			arg = a.Name()
		}
		args[i] = arg
	}
	fmt.Printf(format, args...)
}
func all(format string, args ...any) {
	for i, arg := range args {
		switch arg.(type) {
		case string:
		default:
			args[i] = fmt.Sprint(arg)
		}
	}
	some(format, args...)
}
type named int
func (named) Name() string { return "" }`;
    check(
      `some("%s %s %s %s", nil, x, err.Error, named(1))
some("%s", n) // want verb-type
some("%v", f) // want func-value
all("%s %s %s", n, f, nil)`,
      { declarations },
    );
  });

  it('takes %q for an int only in older code that keeps a character in it', () => {
    check('fmt.Printf("%q", n) // want verb-type', { go: '1.21' });
    check(`if n != 'a' { fmt.Printf("%q", n) }`, { go: '1.21' });
    check(`if n != 'a' { fmt.Printf("%q", n) } // want verb-type`);
    check(`fmt.Printf("%q", n) // want verb-type
fmt.Printf("%q %q %q", rune(n), byte(n), []rune(s))`);
  });

  it('ends on recursive types', () => {
    const declarations = `type list []list
type node struct { n int; next *node }
type tree[T any] struct { V T; Kids []tree[T] }`;
    check(
      `fmt.Printf("%d %d", list{}, tree[int]{})
fmt.Printf("%d", tree[string]{}) // want verb-type
fmt.Printf("%d", node{}) // want verb-type`,
      { declarations },
    );
  });

  it('asks that every type of a type set fits', () => {
    const declarations = `func g[A ~int | ~int8, B int | string, C any, D error, E ~byte](a A, b B, c C, d D, e []E) {
	fmt.Printf("%d %x %v %s %s", a, b, c, d, e)
	fmt.Printf("%d", b) // want verb-type
	fmt.Printf("%s", c) // want verb-type
}`;
    check('', { declarations });
  });

  it('offers the verb that fits, with the flags and width that still apply', () => {
    expect(fixes('fmt.Printf("%-+8d", s)')).toEqual([
      '* fmt.Printf("%-8s", s)',
      'fmt.Printf("%-8q", s)',
    ]);
    expect(fixes('fmt.Printf("%+06.2d", x)')[0]).toBe('* fmt.Printf("%+06.2f", x)');
    expect(fixes('fmt.Printf("%6.2f", n)')).toEqual([
      '* fmt.Printf("%6d", n)',
      'fmt.Printf("%6v", n)',
      'fmt.Printf("%6.2f", float64(n))',
    ]);
    expect(fixes('fmt.Printf("%[2]*[1]d", s, n)')[0]).toBe('* fmt.Printf("%[2]*[1]s", s, n)');
    expect(fixes('fmt.Printf("\\x25d é", s)')[0]).toBe('* fmt.Printf("%s é", s)');
  });

  it('dereferences, takes the address, converts and swaps', () => {
    expect(fixes('fmt.Printf("%s", &s)')[0]).toBe('* fmt.Printf("%s", s)');
    expect(fixes('p := &s\nfmt.Printf("%s", p)')[0]).toBe('* p := &s\nfmt.Printf("%s", *p)');
    const declarations = 'type b struct{ n int }\n\nfunc (*b) String() string { return "" }';
    expect(fixes('fmt.Printf("%s", b{})', { declarations })[0]).toBe('* fmt.Printf("%s", &b{})');
    expect(fixes('fmt.Printf("%*d", x, n)')).toEqual(['* fmt.Printf("%*d", int(x), n)']);
    expect(fixes('fmt.Printf("%*d", 2.5, n)')).toEqual([]);
    expect(fixes('fmt.Printf("%d %s", s, n)')[0]).toBe('* fmt.Printf("%d %s", n, s)');
  });

  it('prefers no fix while the one that is meant could panic', () => {
    const declarations = 'var answer struct{ Detail *string }';
    expect(fixes('fmt.Printf("%s", answer.Detail)', { declarations })).toEqual([
      'fmt.Printf("%s", *answer.Detail)',
      'fmt.Printf("%p", answer.Detail)',
      'fmt.Printf("%v", answer.Detail)',
    ]);
  });

  it('does not swap operands that call functions', () => {
    expect(fixes('fmt.Printf("%d %s", err.Error(), n)').join()).not.toContain('n, err');
  });
});

const TYPES = `type text int
func (text) String() string { return "t" }
type byPointer struct{ N int }
func (*byPointer) Error() string { return "e" }
type custom struct{ b bool }
func (custom) Format(s fmt.State, _ rune) { fmt.Fprint(s, "c") }
type inner struct{ T text }
type octet byte`;

const OPERANDS = `true | 'a' | 1.5 | 2i | "s" | nil | unsafe.Pointer(new(int)) | new(string) | make(chan int)
[]byte{1} | [1]octet{} | &[]byte{1} | []string{""} | [][]bool{{true}} | []*string{new(string)}
map[string]bool{"": true} | map[text]text{1: 1} | &struct{ S string }{} | struct{ P *bool }{new(bool)}
text(1) | new(text) | []text{1} | byPointer{} | &byPointer{} | custom{} | []custom{{}} | struct{}{}
struct{ T text }{} | struct{ t text }{} | struct{ c custom }{} | struct{ t []text }{[]text{1}}
struct{ i inner }{} | struct{ inner }{} | struct{ P *byPointer }{&byPointer{}} | reflect.ValueOf(custom{})`;

describe.skipIf(withoutGo)('verb-type against fmt (needs Go)', () => {
  it('reports just the pairs of verb and operand that print damage', () => {
    // Left out: the pairs that are reported although they print no `%!`.
    const printsAddress = (verb: string, operand: string) =>
      'bdo'.includes(verb) && operand.includes('P *byPointer');
    const quotesNumber = (verb: string, operand: string) =>
      verb === 'q' && /^(struct\{ [ti] |byPointer)/.test(operand);
    const calls = OPERANDS.split(/ \| |\n/).flatMap((operand) =>
      Array.from('bcdeEfFgGoOpqstTUvxX')
        .filter((verb) => !printsAddress(verb, operand) && !quotesNumber(verb, operand))
        .map((verb) => `fmt.Printf("%${verb}\\n", ${operand})`),
    );
    const head = `package main\nimport ("fmt"; "reflect"; "unsafe")\n${TYPES}\nfunc main() {\n`;
    const source = `${head}${calls.join('\n')}\n}\n`;
    const root = writeTree({ 'main.go': source });
    onTestFinished(() => rmSync(root, { recursive: true }));
    const printed = runGo(['run', 'main.go'], { cwd: root }).split('\n');

    const reported = findingsOf(source)
      .filter(({ rule }) => rule === 'verb-type')
      .map(({ start }) => calls[source.slice(head.length, start).split('\n').length - 1]);
    expect(reported).toEqual(calls.filter((_, line) => printed[line]!.includes('%!')));
  });

  it('asks for the value behind a pointer, with a verb that fits it', () => {
    const statements = 'p := new(int)\nfmt.Printf("%s", p)';
    expect(warnings(statements)[0]).toMatch(/; dereference it, and use %d or %v$/);
    expect(fixes(statements)[0]).toBe('* p := new(int)\nfmt.Printf("%d", *p)');
  });
});
