import { describe, expect, it } from 'vitest';
import { withoutGo } from '../support/go';
import { MAIN, open, ROOT } from '../support/service';
import { listAt, program } from './support';

const times = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join('\n');

const labelsOf = (list: ReturnType<typeof listAt>) => list?.messages.map(({ label }) => label);

describe.skipIf(withoutGo)('a list of messages (needs Go)', () => {
  it('is complete when every error was traced, also through recursion', () => {
    const list = listAt(
      program('func ‸f(n int) error { if n > 9 { return io.EOF }; return f(n + 1) }'),
    );
    expect([labelsOf(list), list?.complete]).toEqual([['EOF'], true]);
  });

  it('is not complete where recursion wraps', () => {
    const list = listAt(
      program(
        'func ‸f(n int) error { if n > 9 { return io.EOF }; return fmt.Errorf("in: %w", f(n+1)) }',
      ),
    );
    expect(labelsOf(list)).toEqual(expect.arrayContaining(['EOF', 'in: EOF']));
    expect(list?.complete).toBe(false);
  });

  it('ends at fifty', () => {
    const list = listAt(
      program(
        `func ‸f(n int) error {\n${times(600, (n) => `if n > ${n} { return errors.New("e${n}") }`)}\nreturn nil }`,
      ),
    );
    expect([list?.messages.length, list?.complete]).toEqual([50, false]);
  });

  it.each([
    [
      'a long chain of calls',
      times(600, (n) => `func f${n}() error { return fmt.Errorf("x: %w", f${n + 1}()) }`),
    ],
    [
      'calls that double',
      times(
        60,
        (n) =>
          `func f${n}(s string) error { if s == "" { return f${n + 1}(s + "a") }; return fmt.Errorf("x: %w", f${n + 1}(s + s)) }`,
      ),
    ],
    [
      'a text that doubles',
      `func f0() error { s := "ab"\n${times(400, () => 's += s')}\nreturn fmt.Errorf("x %s: %w", s, f1()) }`,
    ],
    [
      'an error that holds itself',
      'type E struct{ next *E }\nfunc (e *E) Error() string { return "x " + e.next.Error() }\nvar e *E\nfunc f0() error { return e }',
    ],
    [
      'a group of errors that takes in others of its kind',
      `type G struct{ all []error }
      func (g *G) Error() string { return "x " + g.all[0].Error() }
      func add(g *G, err error) *G { if inner, ok := err.(*G); ok { for _, e := range inner.all { g = add(g, e) } }; g.all = append(g.all, err); return g }
      func f0(g *G, err error) error { return add(g, err) }`,
    ],
    [
      'a loop that unwraps around a long switch',
      `func first(err error) error { for { switch err { case ${times(16, (n) => `e${n},`)} nil: return err }
        switch e := err.(type) { ${times(16, (n) => `case interface{ M${n}() }: return e${n}`)}
        case interface{ Unwrap() error }: err = e.Unwrap(); if err == nil { return nil }
        default: return err } } }
      ${times(16, (n) => `var e${n} = errors.New("e${n}")`)}
      func f0(err error) error { return fmt.Errorf("x: %w", first(first(err))) }`,
    ],
    [
      'variables that hold each other',
      'var a, b error = b, a\nfunc f0() error { if a == b { return fmt.Errorf("x: %w", f1()) }; return a }',
    ],
  ])('ends, and says so, for %s', (_, declarations) => {
    const list = listAt(program(declarations.replace('f0', '‸f0')));
    expect([list?.messages[0]?.label.charAt(0), list?.complete]).toEqual(['x', false]);
  });

  it('does not depend on what was asked before', () => {
    const source = program(
      times(
        12,
        (n) =>
          `func f${n}(n int) error { if n > ${n} { return errors.New("e${n}") }; if n < 0 { return f${(n * 7) % 12}(n) }; return fmt.Errorf("${n}: %w", f${(n + 1) % 12}(n)) }`,
      ),
    );
    const offsets = Array.from(source.matchAll(/func f/g), ({ index }) => index + 5);
    const ask = (order: number[]) => {
      const { service } = open(source);
      return new Map(order.map((offset) => [offset, service.messagesAt(MAIN, offset)]));
    };
    expect(ask(offsets.toReversed())).toEqual(ask(offsets));
  });

  it('follows an edit to another package', () => {
    const store = (text: string) =>
      `package store\nimport "errors"\nfunc Get() error { return errors.New("${text}") }`;
    const source = program(
      'func main() { ‸log.Print("x: ", store.Get()) }',
      'example.com/app/store',
    );
    const { service, cursor } = open(source, { files: { 'store/store.go': store('old') } });
    expect(labelsOf(service.messagesAt(MAIN, cursor))).toEqual(['x: old']);
    service.setDocument(`${ROOT}/store/store.go`, `\n${store('new')}`);
    expect(service.messagesAt(MAIN, cursor)?.messages).toMatchObject([
      { label: 'x: new', line: 4 },
    ]);
  });
});
