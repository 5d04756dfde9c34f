import { describe, expect, it } from 'vitest';
import { check, fixesOfRule, warnings } from './harness';

const fixes = fixesOfRule('pointer-number');

describe('pointer-number', () => {
  it('finds %d on a pointer to a number, and no other address', () => {
    check(`fmt.Printf("%d", &n) // want pointer-number
fmt.Printf("%5d", &x) // want pointer-number
fmt.Printf("%x %p %v", &n, &n, &n)
fmt.Printf("%d %d %d", new(custom), &[]int{}, new(unknown))`);
  });

  it('names the pointer', () => {
    expect(warnings('fmt.Printf("%d", &n)')).toEqual([
      '%d: %d prints an address, because &n has type *int; dereference it, or use %p',
    ]);
  });

  it('prints the number, or says that the address is meant', () => {
    expect(fixes('fmt.Printf("%d", new(int))')).toEqual([
      '* fmt.Printf("%d", *new(int))',
      'fmt.Printf("%p", new(int))',
    ]);
    expect(fixes('fmt.Printf("%d", &x)')[0]).toBe('* fmt.Printf("%f", x)');
  });
});
