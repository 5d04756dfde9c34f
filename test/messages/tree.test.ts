import { describe, expect, it } from 'vitest';
import { withoutGo } from '../support/go';
import { open } from '../support/service';
import { program } from './support';

function at(declarations: string) {
  const { service, path, cursor } = open(program(declarations));
  return {
    rows: () =>
      service
        .hover(path, cursor)
        ?.plainText.replace(/\u2003main\.go:\d+/g, '')
        .split('\n'),
    level: (route?: readonly string[]) => service.causesAt(path, cursor, route)!,
  };
}

const SHOP = `
type marked struct{ error }
func parse(n int) error { if n > 1 { return errors.New("no host") }; if n > 0 { return errors.New("no port") }; return nil }
func load(name string, n int) error { if err := parse(n); err != nil { return fmt.Errorf("load %s: %w", name, err) }; return nil }
func pass(n int) error { return marked{fmt.Errorf("%w", load("a", n))} }
func run(n int) error {
	switch n {
	case 1: return pass(n)
	case 2: return load("b", n)
	case 3: return fmt.Errorf("greet: %w", fmt.Errorf("read: %w", io.EOF))
	case 4: return errors.New("expired")
	}
	return errors.New("expired")
}
func main() { ‸log.Print("cannot start: ", run(len(os.Args))) }`;

describe.skipIf(withoutGo)('the tree of causes (needs Go)', () => {
  it('has one row in a hover for the variants of a cause, and none for what passes it on', () => {
    expect(at(SHOP).rows()).toEqual([
      'Prints cannot start: …',
      '  greet: read: EOF',
      '  expired',
      '  load b: …\u20032 causes',
    ]);
  });

  it('opens by routes, and gives each row its whole message', () => {
    const { level } = at(SHOP);
    const load = level().causes.find(({ label }) => label === 'load a: …')!;
    expect(load).toMatchObject({ message: 'cannot start: load a: …', hasCauses: true });
    expect(level(load.route)).toMatchObject({
      causes: [
        { label: 'no host', message: 'cannot start: load a: no host', hasCauses: false },
        { label: 'no port', message: 'cannot start: load a: no port', hasCauses: false },
      ],
      complete: true,
    });
  });

  it('has no cap on a level', () => {
    const cases = Array.from({ length: 700 }, (_, n) => `case ${n}: return errors.New("e${n}")`);
    const { causes, complete } = at(
      `func ‸f(n int) error { switch n {\n${cases.join('\n')}\n}; return nil }`,
    ).level();
    expect([causes.length, complete]).toEqual([700, true]);
  });

  it('goes round a recursion for as long as it is opened', () => {
    const { level } = at(
      'func ‸f(n int) error { if n > 9 { return io.EOF }; return fmt.Errorf("in: %w", f(n+1)) }',
    );
    let row = level().node;
    for (let depth = 0; depth < 5; depth++)
      row = level(row.route).causes.find(({ hasCauses }) => hasCauses)!;
    expect(row.message).toBe(`${'in: '.repeat(5)}…`);
  });

  it("says a helper's words once, whatever its callers pass", () => {
    const source = `func die(step string, err error) { ‸log.Fatalf("while %s: %v", step, err) }
      func main() { die("reading", io.EOF); die("writing", io.ErrShortWrite) }`;
    expect(at(source).rows()?.[0]).toBe('Prints while ‹step›: …');
    expect(
      at(source)
        .level()
        .causes.map(({ message }) => message),
    ).toEqual(['while reading: EOF', 'while writing: short write']);
  });
});

it.skipIf(withoutGo)('previews tell the same without their messages (needs Go)', () => {
  const { service, path } = open(
    program(`func f() error { if len(os.Args) > 1 { return io.EOF }; return errors.New("busy") }
    func main() { fmt.Print("a: ", f()); fmt.Print(errors.New("b")); fmt.Print(1) }
    func show(err error) { fmt.Print("c: ", err) }`),
  );
  const previews = (onlyCauses: boolean) => service.previews(path, undefined, 1, { onlyCauses });
  const shown = (onlyCauses: boolean) =>
    previews(onlyCauses).map(({ traced, words, causes, output }) =>
      traced ? { words, causes } : output,
    );
  expect(shown(true)).toEqual(shown(false));
  expect(previews(true)[0]).toMatchObject({ traced: true, messages: [] });
});
