/** A preview is the same whatever was previewed before it. */
import { describe, expect, it } from 'vitest';
import { generateProgram } from '../compare/previews/generator';
import { withoutGo } from '../support/go';
import { open } from '../support/service';
import { program } from './marked';

const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join('\n');

/** Previews the calls from first to last, and with a new service from last to first. */
function expectSameInBothOrders(source: string, files?: Record<string, string>) {
  const first = open(source, files && { files });
  const forwards = first.service.previews(first.path);
  const { service, path } = open(source, files && { files });
  const backwards = forwards.toReversed().map(({ start }) => service.previewAt(path, start));
  expect(backwards.toReversed()).toEqual(forwards);
  return forwards.map(({ exact }) => exact);
}

describe.skipIf(withoutGo)('previews in either order (needs Go)', () => {
  it('agree on a chain of locals that is longer than the bound on nesting', () => {
    const body = lines(200, (n) => `v${n + 1} := v${n} + 1; fmt.Print(v${n + 1})`);
    const exact = expectSameInBothOrders(program(`func f() {\nv0 := 0\n${body}\n}`));
    expect([exact[20], exact.at(-1)]).toEqual([true, false]);
  });

  it('agree on such a chain of package-level variables', () => {
    const globals = lines(200, (n) => `var v${n + 1} = v${n} + 1`);
    const body = lines(200, (n) => `fmt.Print(v${n + 1})`);
    const exact = expectSameInBothOrders(program(`var v0 = 0\n${globals}\nfunc f() {\n${body}\n}`));
    expect([exact[20], exact.at(-1)]).toEqual([true, false]);
  });

  it('agree on a chain that runs through String methods', () => {
    const types = 'type box struct{ s string }\nfunc (b box) String() string { return b.s }';
    const body = lines(100, (n) => `v${n + 1} := fmt.Sprint(box{v${n}})`);
    expectSameInBothOrders(program(`${types}\nfunc f() {\nv0 := "a"\n${body}\n_ = v100\n}`));
  });

  it('agree on a slice that more helpers pass on than are followed', () => {
    const helpers = lines(20, (n) => `func h${n}(s []int) { h${n + 1}(s) }`);
    const users = lines(20, (n) => `func f${n}() { s := []int{1}; h${n}(s); fmt.Print(s) }`);
    const exact = expectSameInBothOrders(
      program(`${helpers}\nfunc h20(s []int) { _ = s[0] }\n${users}`),
    );
    expect([exact[0], exact.at(-1)]).toEqual([false, true]);
  });

  it.each([1, 2])('agree on generated program %i', (seed) => {
    const { 'main.go': main, ...others } = generateProgram(seed, 40);
    expect(expectSameInBothOrders(main!, others)).toContain(true);
  });
});
