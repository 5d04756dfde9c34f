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

  it('finds a pointer to a string, number or bool in the default format', () => {
    check(`name, on, raw := new(string), new(bool), new(byte)
fmt.Printf("%v", name) // want pointer-number
fmt.Println("on:", on) // want pointer-number
fmt.Printf("%#v %p %T %v", name, name, name, raw)
fmt.Println(&s, *name, new(custom), new(text))`);
  });

  it.each([
    ['p := new(int)', true],
    ['p := made()', true],
    ['p := shared.p', false],
    ['p := shared.p\nif p == nil {\n\treturn\n}', true],
    ['p := new(int)\nif n > 0 {\n\tp = nil\n}', false],
  ])('prefers to dereference after %j: %s', (before, isSafe) => {
    const declarations =
      'var shared struct{ p *int }\n\nfunc made() *int {\n\tn := 1\n\treturn &n\n}';
    expect(fixes(`${before}\nfmt.Println(p)`, { declarations })).toEqual([
      `${isSafe ? '* ' : ''}${before}\nfmt.Println(*p)`,
    ]);
  });

  it('prefers to dereference a field that has just been tested', () => {
    const declarations = 'var shared struct{ p *int }';
    expect(fixes('if shared.p != nil {\n\tfmt.Println(shared.p)\n}', { declarations })).toEqual([
      '* if shared.p != nil {\n\tfmt.Println(*shared.p)\n}',
    ]);
  });
});
