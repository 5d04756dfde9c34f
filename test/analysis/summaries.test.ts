import { describe, expect, it } from 'vitest';
import { findingsOf } from '../support/service';

const HEADER = 'package app\n\nimport "fmt"\n\n';

/** `w0` calls `w1` and so on, and `last` is the body of the last one. */
function chainOf(length: number, last: string): string {
  const bodies = Array.from({ length }, (_, at) =>
    at + 1 < length ? `w${at + 1}(f, a...)` : last,
  );
  return bodies.map((body, at) => `func w${at}(f string, a ...any) { ${body} }\n`).join('');
}

const faultsIn = (source: string) =>
  findingsOf(HEADER + source).map(({ rule, on }) => `${rule} ${on}`);

describe('a summary', () => {
  it('follows a chain of calls far deeper than the stack', () => {
    const source = `func main() { w0("%d") }\n${chainOf(5000, 'fmt.Printf(f, a...)')}`;
    expect(faultsIn(source)).toEqual(['arg-count %d']);
  });

  it('is the same for each function on a cycle, wherever the cycle is entered', () => {
    const cycle = chainOf(3, 'if f == "" { w0(f, a...) }; fmt.Printf(f, a...)');
    for (const order of [
      [0, 1, 2],
      [1, 2, 0],
      [2, 1, 0],
    ]) {
      const calls = order.map((at) => `w${at}("%d")`).join('; ');
      expect(faultsIn(`func main() { ${calls} }\n${cycle}`)).toHaveLength(3);
    }
  });

  it('says nothing of a cycle that never prints', () => {
    const source = `func main() { w0("%d"); fmt.Println() }\n${chainOf(3, 'w0(f, a...)')}`;
    expect(faultsIn(source)).toEqual([]);
  });
});
