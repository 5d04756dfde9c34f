import { describe, expect, it } from 'vitest';
import { check, fixesOfRule, warnings } from './harness';

const fixes = fixesOfRule('func-value');

describe('func-value', () => {
  it('finds a function under any verb but %p and %T, and in a plain print', () => {
    check(
      `fmt.Printf("%v", err.Error) // want func-value
fmt.Printf("%d", f) // want func-value
_ = fmt.Errorf("%w", f) // want func-value
fmt.Println(f, func() {}) // want func-value func-value
fmt.Println(pair()) // want func-value
fmt.Printf("%p %T %v", f, f, handler(nil))
fmt.Println(handler(nil), err.Error(), unknown)
fmt.Printf(s, f)`,
      { declarations: 'type handler func()\n\nfunc pair() (int, func()) { return 0, nil }' },
    );
  });

  it('sits on the operand', () => {
    expect(warnings('fmt.Println(err.Error)')).toEqual([
      'err.Error: err.Error is a func() string that is not called, so only its address is printed; call it',
    ]);
  });

  it('calls the function, with a verb that fits the result', () => {
    expect(fixes('fmt.Println(err.Error)')).toEqual(['* fmt.Println(err.Error())']);
    expect(fixes('fmt.Printf("%d", err.Error)')).toEqual([
      '* fmt.Printf("%s", err.Error())',
      'fmt.Printf("%p", err.Error)',
    ]);
  });

  it('does not call one that needs arguments or gives nothing', () => {
    expect(fixes('fmt.Println(f, func() {})')).toEqual([]);
    expect(fixes('fmt.Printf("%v", f)')).toEqual(['* fmt.Printf("%p", f)']);
  });

  it('does not prefer to call a function that may be nil', () => {
    const declarations = 'var hooks struct{ name func() string }';
    expect(fixes('fmt.Println(hooks.name)', { declarations })).toEqual([
      'fmt.Println(hooks.name())',
    ]);
  });
});
