import { describe, expect, it } from 'vitest';
import { check, fixesOfRule, warnings } from './harness';

const fixes = fixesOfRule('scan-args');

describe('scan-args', () => {
  it('wants pointers to what can be scanned', () => {
    check(
      `fmt.Scan(n, &s) // want scan-args
fmt.Sscanln(s, &v) // want scan-args
fmt.Sscanf(s, s, &text{}) // want scan-args
fmt.Sscanf(s, "%d", n) // want scan-args
fmt.Scan(nil) // want scan-args
fmt.Scan(&n, &x, new([]byte), new(bool), v, unknown, new(unknown), new(own))
fmt.Sscanf(s, "%z %#", new(own), new(own))
fmt.Scan(rest...)`,
      {
        declarations: `type own struct{}
func (*own) Scan(fmt.ScanState, rune) error { return nil }
func read[T any](p *T) { fmt.Scan(p) }`,
      },
    );
  });

  it('checks the count and the verbs', () => {
    check(`fmt.Sscanf(s, "%d-%d", &n) // want scan-args
fmt.Sscanf(s, "%d", &n, &n) // want scan-args
fmt.Sscanf(s, "%s %d", &n, &s) // want scan-args scan-args
fmt.Sscanf(s, "%x", &x) // want scan-args
fmt.Sscanf(s, "%02d%% %c %q %5f %v", &n, &n, &s, &x, &s)
fmt.Sscanf(s, "%d %d", rest...)`);
  });

  it('reports syntax that scanning lacks, and nothing after it', () => {
    check(`fmt.Sscanf(s, "%.2f", &x) // want scan-args
fmt.Sscanf(s, "%*d %s", &s) // want scan-args
fmt.Sscanf(s, "%[^,],%d", &s, &n) // want scan-args
fmt.Sscanf(s, "%-5d", &n) // want scan-args
fmt.Sscanf(s, "%d%", &n) // want scan-args`);
  });

  it('names the operand and its type', () => {
    expect(warnings('fmt.Sscanf(s, "%d %s", n, &x)')).toEqual([
      '%s: %s cannot scan into its operand: &x has type *float64; use %f or %v',
      'n: fmt.Sscanf needs a pointer to store into, but n has type int',
    ]);
  });

  it.each([
    ['"%d", n', '"%d", &n'],
    ['"%d", *new(int)', '"%d", new(int)'],
    ['"%3s", &n', '"%3d", &n'],
    ['"%5.2f", &x', '"%5f", &x'],
    ['"%d", &n, &s', '"%d %s", &n, &s'],
    ['"%d%", &n', '"%d%%", &n'],
  ])('mends %s', (before, after) => {
    expect(fixes(`fmt.Sscanf(s, ${before})`)[0]).toBe(`* fmt.Sscanf(s, ${after})`);
  });

  it('takes no address of what has none, or cannot be scanned', () => {
    expect(fixes('fmt.Scan(n+1, map[int]int{}[0], rest)')).toEqual([]);
  });

  it('offers to remove a directive without an operand, but does not prefer it', () => {
    expect(fixes('fmt.Sscanf(s, "%d %d", &n)')).toEqual(['fmt.Sscanf(s, "%d", &n)']);
  });
});
