import { describe, expect, it } from 'vitest';
import { applyAction, validGoAfterAll } from '../support/fixes';
import { inFunction } from '../support/rewrites';

const fileOf = inFunction('a, b int, s string', 'var _ = os.Args');

describe("a call's arguments keep their layout", () => {
  const valid = validGoAfterAll();
  const expectFix = (title: RegExp, before: string, after: string) =>
    expect(valid(applyAction(fileOf(before), { title }))).toBe(fileOf(after));

  it.each([
    ['fmt.Printf("%d", a, b)', 'fmt.Printf("%d", a)'],
    ['fmt.Printf("%d", a,\n\tb)', 'fmt.Printf("%d", a)'],
    ['fmt.Printf(\n\t"%d",\n\ta,\n\tb,\n)', 'fmt.Printf(\n\t"%d",\n\ta,\n)'],
    ['fmt.Printf("%d",\n\ta, // one\n\tb, // two\n)', 'fmt.Printf("%d",\n\ta, // one\n\t// two\n)'],
    ['fmt.Printf("%d",\n\ta, // one\n\tb)', 'fmt.Printf("%d",\n\ta, // one\n)'],
    ['fmt.Printf("%d",\n\ta, // one\n\tb, s)', 'fmt.Printf("%d",\n\ta, // one\n)'],
    ['fmt.Printf("%d",\n\ta, // one\n\tb, s,\n)', 'fmt.Printf("%d",\n\ta, // one\n)'],
    ['fmt.Printf("%d",\n\ta, b, s, // all\n)', 'fmt.Printf("%d",\n\ta, // all\n)'],
    ['fmt.Printf("%d", a /* one */, b /* two */)', 'fmt.Printf("%d", a /* one */ /* two */)'],
    ['fmt.Printf("x"+"y", a)', 'fmt.Printf("x" + "y")'],
  ])('when the last of %j go', (before, after) => expectFix(/^Remove/, before, after));

  it.each([
    ['log.Print(os.Stderr, a+b)', 'log.Print(a + b)'],
    ['log.Print(\n\tos.Stderr,\n\ta,\n)', 'log.Print(\n\ta,\n)'],
    ['log.Print(os.Stderr, // why\n\ta)', 'log.Print( // why\n\ta)'],
    ['log.Print(os.Stderr /* why */, a)', 'log.Print( /* why */ a)'],
    [
      'log.Print(os.Stderr,\n\tfunc() int {\n\t\treturn a\n\t}())',
      'log.Print(\n\tfunc() int {\n\t\treturn a\n\t}())',
    ],
    ['log.Print(os.Stderr,\n\ta,\n\tb)', 'log.Print(\n\ta,\n\tb)'],
  ])('when the first of %j goes', (before, after) => expectFix(/^Remove/, before, after));

  it.each([
    ['fmt.Printf(s)', 'fmt.Printf("%s", s)'],
    ['fmt.Printf(\n\ts, // why\n)', 'fmt.Printf(\n\t"%s",\n\ts, // why\n)'],
  ])('when one is put before %j', (before, after) => expectFix(/"%s"/, before, after));
});
