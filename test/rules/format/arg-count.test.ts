import { describe, expect, it } from 'vitest';
import { check, fixesOfRule, warnings } from './harness';

const fixes = fixesOfRule('arg-count');

describe('arg-count', () => {
  it('counts verbs, stars and indexes', () => {
    check(`fmt.Printf("%d %s", n) // want arg-count
fmt.Printf("%d", n, s) // want arg-count
fmt.Printf("none", n) // want arg-count
fmt.Printf("%*d", n) // want arg-count
fmt.Printf("%[3]d %[4]d", n, n) // want arg-count arg-count
fmt.Printf("%[0]d", n) // want arg-count
fmt.Printf("%[1]T %v", n) // want arg-count
fmt.Printf("none", rest...) // want arg-count
fmt.Printf("%[2]d", s, n, x)
fmt.Printf("%*.*f%%", n, n, x)
fmt.Printf("%d %[5]d", rest...)
fmt.Printf(s, n, n)`);
  });

  it('sits on the first directive without an operand, or on the extra operands', () => {
    expect(warnings('fmt.Printf("%d %5s %t", n)')).toEqual([
      '%5s: %5s has no operand: the format reads 3 operands but the call has 1 (prints %!s(MISSING))',
    ]);
    expect(warnings('fmt.Printf("%d", n, 2, s)')).toEqual([
      '2, s: 2 and 1 more have no directive: the format reads 1 operand but the call has 3 (prints %!(EXTRA int=2, …))',
    ]);
  });

  it('does not blame the count for a faulty directive', () => {
    check(`fmt.Printf("50%, %s", s) // want bad-directive
fmt.Printf("50% complete: %s", s) // want bad-directive
fmt.Printf("100% done: %s", s) // want arg-count
fmt.Printf("%d %", n, s) // want bad-directive
fmt.Printf("100% %d", n) // want bad-directive
fmt.Printf("%z %d") // want bad-directive arg-count
fmt.Printf("%z", n, n) // want bad-directive arg-count`);
  });

  it('reports one misfit, not all, when an operand is left out of the middle', () => {
    check(`fmt.Printf("%s %d %s %t", n, s, true) // want arg-count verb-type
fmt.Printf("%d %s %t", x, n, s, true) // want arg-count verb-type
fmt.Printf("%t %t %t", n, s) // want arg-count verb-type verb-type`);
  });

  it('adds or removes a directive or an operand', () => {
    expect(fixes('fmt.Printf("%s: %d\\n", s)')).toEqual([
      'fmt.Printf("%s: %d\\n", s, n)',
      'fmt.Printf("%s\\n", s)',
      'fmt.Printf("%s: %%d\\n", s)',
    ]);
    expect(fixes('fmt.Printf("got\\n", n, s)')).toEqual([
      '* fmt.Printf("got %d %s\\n", n, s)',
      'fmt.Printf("got\\n")',
    ]);
    expect(fixes('_ = fmt.Errorf("open: %w")')).toContain('* _ = fmt.Errorf("open: %w", err)');
    expect(fixes('fmt.Printf("%t")')).toContain('fmt.Printf("%t", false)');
  });

  it('mends the place where the operands slipped', () => {
    expect(fixes('fmt.Printf("a %s b %d", n)')).toContain('fmt.Printf("a %s b %d", s, n)');
    expect(fixes('fmt.Printf("%d %s", x, n, s)')[0]).toBe('* fmt.Printf("%d %s", n, s)');
  });

  it('escapes a percent sign in prose and in a URL', () => {
    expect(fixes('fmt.Printf("%d% done", n)')).toEqual(['* fmt.Printf("%d%% done", n)']);
    expect(fixes('fmt.Printf("a%2Fb?n=%d", n)')).toEqual(['* fmt.Printf("a%%2Fb?n=%d", n)']);
  });

  it('mends an index', () => {
    expect(fixes('fmt.Printf("%[0]d", n)').slice(0, 2)).toEqual([
      '* fmt.Printf("%d", n)',
      'fmt.Printf("%[1]d", n)',
    ]);
  });

  it('keeps an operand that has effects, or is the last use of a variable', () => {
    expect(fixes('fmt.Printf("n=", f2())', { declarations: 'func f2() int { return 1 }' })).toEqual(
      ['* fmt.Printf("n=%d", f2())'],
    );
    expect(fixes('y := 1\nfmt.Printf("y", y)')).toEqual(['* y := 1\nfmt.Printf("y %d", y)']);
  });

  it('leaves a named format as it is', () => {
    const declarations = 'const layout = "%d %s\\n"';
    expect(fixes('fmt.Printf(layout, n)', { declarations })).toEqual(['fmt.Printf(layout, n, s)']);
  });

  it('offers only variables that are in scope', () => {
    const offered = fixes('if y := 1; y > 0 {\n}\nz := fmt.Sprintf("%d %d", n)\n_ = z');
    expect(offered[0]).toContain('fmt.Sprintf("%d %d", n, 0)');
  });

  it('keeps the wildcards of a pattern whose directive is escaped', () => {
    expect(fixes(`fmt.Printf("LIKE '%%s%%'", s)`)[0]).toBe(`* fmt.Printf("LIKE '%%%s%%'", s)`);
  });

  it('counts a spread slice whose length is plain', () => {
    check(`one := []any{s}
fmt.Printf("%s %s", one...) // want arg-count
fmt.Printf("%s", append(one, n)...) // want arg-count
fmt.Printf("%s %d", append(one, n)...)
fmt.Printf("%d", []any{s}...) // want verb-type
var grown []any
for range n {
	grown = append(grown, n)
}
fmt.Printf("%d %d", grown...)
changed := []any{s}
changed[0] = n
fmt.Printf("%d", changed...)
fmt.Printf("%d", make([]any, 2)...) // want arg-count
fmt.Printf("%d %d", append(one, rest...)...)
if n > 0 {
	one = append(one, s)
}
fmt.Printf("%s %s", one...)`);
  });

  it('adds no operand after a spread', () => {
    expect(fixes('var none []any\nfmt.Printf("got %d", none...)')).toEqual([
      'var none []any\nfmt.Printf("got", none...)',
      'var none []any\nfmt.Printf("got %%d", none...)',
    ]);
  });

  it('finds operands after a format that is the finished text of a Sprint', () => {
    check(`fmt.Printf(fmt.Sprintln("chosen"), n) // want arg-count
line := fmt.Sprintf("row %d", n)
fmt.Printf(line, s) // want arg-count
fmt.Printf(fmt.Sprintf("%%%dd", n), n)
fmt.Printf(fmt.Sprint("%", n, "d"), n)
fmt.Printf(fmt.Sprintf("user %s", s), n) // want arg-count
tail, format := "%d left", s
fmt.Printf(fmt.Sprintf("[%d] %s", n, tail), n)
fmt.Printf(fmt.Sprintf("[%d] %s", n, format), n)`);
    expect(fixes('fmt.Printf(fmt.Sprint("row ", n), s)')).toEqual([
      '* fmt.Printf("%s %s", fmt.Sprint("row ", n), s)',
    ]);
  });

  it('says which argument an assertion helper takes as the format', () => {
    const declarations = `func equal(want, got any, format string, args ...any) { fmt.Printf(format, args...) }`;
    expect(warnings('equal(1, n, "one", s)', { declarations })[0]).toMatch(
      /; equal takes argument 3, "one", as the format$/,
    );
  });

  const preferred = (statements: string) =>
    fixes(statements).flatMap((each) => (each.startsWith('* ') ? each.slice(2) : []));

  it.each([
    ['fmt.Printf("load %s: %v\\n", s)', 'fmt.Printf("load %s: %v\\n", s, err)'],
    ['fmt.Printf("no (%%v)", s)', 'fmt.Printf("no (%v)", s)'],
    ['fmt.Printf("used", n, "of", x)', 'fmt.Printf("used %d of %f", n, x)'],
    ['fmt.Printf("a=", n, ", b=", s, "!")', 'fmt.Printf("a=%d, b=%s!", n, s)'],
    ['fmt.Printf("got {} of {}", n, s)', 'fmt.Printf("got %d of %s", n, s)'],
    ['fmt.Printf("cannot load\\n", err)', 'fmt.Printf("cannot load: %v\\n", err)'],
    ['fmt.Printf("%s is not %s", s)', undefined],
    ['fmt.Printf("cannot load: %v", s, err)', undefined],
    ['_ = fmt.Errorf("open %s: %w", err)', undefined],
  ])('after a failure, prefers for %s: %s', (before, after) => {
    const failed = (statement: string) => `if err != nil {\n\t${statement}\n}`;
    expect(preferred(failed(before))).toEqual(after ? [failed(after)] : []);
  });

  it('leaves the error to its %w, and offers the operand before it', () => {
    expect(fixes('_ = fmt.Errorf("open %s: %w", err)')[0]).toBe(
      '_ = fmt.Errorf("open %s: %w", s, err)',
    );
  });
});
