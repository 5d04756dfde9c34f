import { describe, expect, it } from 'vitest';
import { findingsOf, open, ROOT } from '../../support/service';
import { check, fixesOfRule, warnings } from './harness';

const fixes = fixesOfRule('failed-result');

const declarations = `type user struct{ Name string }

var users map[string]*user

func parse(raw string) (int, error) {
	if raw == "" {
		return 0, fmt.Errorf("empty %d", 0)
	}
	return len(raw), nil
}

func checked(raw string) (int, error) {
	size, err := parse(raw)
	if err != nil {
		return size, fmt.Errorf("checked: %w", err)
	}
	return size, nil
}

func partial(raw string) (int, error) { return len(raw), fmt.Errorf("short %d", 0) }`;

describe('failed-result', () => {
  it('finds the result of a failed call, lookup or assertion', () => {
    check(
      `size, err := parse(s)
if err != nil {
	fmt.Println("bad size", size) // want failed-result
}
fmt.Println(size)
if size, err := checked(s); err != nil {
	fmt.Println(size) // want failed-result
}
if t, ok := v.(text); !ok {
	fmt.Println(t.String()) // want failed-result
}
if u, ok := users[s]; ok {
	fmt.Println(u)
} else {
	fmt.Printf("no user %s", u.Name) // want failed-result
}
name, ok := v.(string)
if ok {
	return
}
fmt.Printf("got a %T", name) // want failed-result`,
      { declarations },
    );
  });

  it.each([
    [
      'a result that may be partial',
      'size, err := partial(s)\nif err != nil {\nfmt.Println(size)\n}',
    ],
    [
      'a value that was set since',
      'size, err := parse(s)\nif err != nil {\nsize = 8\nfmt.Println(size)\n}',
    ],
    [
      'another failure',
      'size, err := parse(s)\n_, err = parse("x")\nif err != nil {\nfmt.Println(size)\n}',
    ],
    ['one failure of two', 'size, err := parse(s)\nif err != nil || n > 0 {\nfmt.Println(size)\n}'],
    ['a message with the input', 'size, err := parse(s)\nif err != nil {\nfmt.Println(s, size)\n}'],
    [
      'a test of the value',
      'size, err := parse(s)\nif err != nil && size != 0 {\nfmt.Println(size)\n}',
    ],
    [
      'a value set through a pointer',
      'size, err := parse(s)\nif err != nil {\nfmt.Sscan(s, &size)\nfmt.Println(size)\n}',
    ],
  ])('is silent on %s', (_, statements) => {
    check(statements, { declarations });
  });

  it('says what is printed', () => {
    const inFailure = (definition: string, call: string) =>
      warnings(`if ${definition}; !ok {\n${call}\n}`, { declarations });
    expect(inFailure('u, ok := users[s]', 'fmt.Println(u.Name)')).toEqual([
      'u.Name: the key is not in the map here, so u is nil and reading u.Name panics',
    ]);
    expect(inFailure('name, ok := v.(string)', 'fmt.Printf("%T", name)')).toEqual([
      'name: the type assertion has failed here, so %T of name prints string',
    ]);
  });

  it('names the one error with which a standard function gives more than zero', () => {
    const source = `package app
import ("log"; "strconv")
func f(s string) { if n, err := strconv.Atoi(s); err != nil { log.Print(n) } }`;
    expect(findingsOf(source).map(({ message }) => message)).toEqual([
      'Atoi has failed here, so n is 0, unless the number is out of range',
    ]);
  });

  it('is a hint in a test that prints the error beside it', () => {
    const source = `package app
import ("strconv"; "testing")
func TestQuote(t *testing.T) {
	if s, err := strconv.Unquote("a"); err != nil { t.Fatal(s, err) }
	if s, err := strconv.Unquote("a"); err != nil { t.Fatal(s) }
}`;
    const { service } = open('package app', { files: { 'a_test.go': source } });
    const { findings } = service.check(`${ROOT}/a_test.go`);
    expect(findings.map(({ severity }) => severity)).toEqual(['hint', 'warning']);
  });

  it('prints the input instead, unless its name now means something else', () => {
    const program = (name: string, print: string) =>
      `if ${name}, err := parse(s); err != nil {\n\t${print}\n} else {\n\t_ = ${name}\n}`;
    expect(fixes(program('size', 'fmt.Printf("bad %d", size)'), { declarations })).toEqual([
      `* ${program('size', 'fmt.Printf("bad %q", s)')}`,
    ]);
    expect(fixes(program('s', 'fmt.Printf("bad %d", s)'), { declarations })).toEqual([]);
  });

  it.each([
    'fmt.Printf("%v, assuming %d", err, size)\nn = size',
    'fmt.Printf("got (%d, %v), want 1", size, err)',
  ])('is silent on %s', (statement) => {
    check(`size, err := parse(s)\nif err != nil {\n${statement}\n}`, { declarations });
  });

  it('tells an empty detail from a missing subject', () => {
    check(
      `name, body, err := fetch(s)
if err != nil {
	fmt.Printf("fetch: %v, name: %s", err, name)
	fmt.Printf("bad reply: %q", body)
	fmt.Printf("%v: no such user (%s)", err, name) // want failed-result
	fmt.Printf("cannot fetch %s: %v", name, err) // want failed-result
}
if t, ok := v.(text); !ok {
	fmt.Printf("expected a %T", t)
	fmt.Printf("unexpected %T", t) // want failed-result
}`,
      {
        declarations: `func fetch(s string) (string, []byte, error) { return "", nil, fmt.Errorf("no %s", s) }`,
      },
    );
  });

  it('prints the error where that was meant, and prefers nothing where either may be', () => {
    const program = (input: string, rest: string) =>
      `size, err := parse(${input})\nif err != nil {\n\tfmt.Printf("parse failed: ${rest})\n}\n_ = size`;
    expect(fixes(program('"1"', '%d", size'), { declarations })).toEqual([
      `* ${program('"1"', '%v", err')}`,
    ]);
    expect(fixes(program('s', '%d", size'), { declarations })).toEqual([
      program('s', '%q", s'),
      program('s', '%v", err'),
    ]);
  });
});
