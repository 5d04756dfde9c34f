import { describe, expect, it } from 'vitest';
import { check, fixesOfRule, warnings } from './harness';

const fixes = fixesOfRule('bad-directive');

describe('bad-directive', () => {
  it('finds each faulty directive, once', () => {
    check(`fmt.Printf("%z %y", n, s) // want bad-directive bad-directive
fmt.Printf("%z %d", n, s) // want bad-directive verb-type
fmt.Printf("%z", rest...) // want bad-directive
fmt.Printf("%#d %+t % c %#s", n, true, n, s) // want bad-directive bad-directive bad-directive bad-directive
fmt.Printf("%[x]d %s", n, s) // want bad-directive
fmt.Printf("%[1d %s", n, s) // want bad-directive
fmt.Printf("%[1]5d", n) // want bad-directive
fmt.Printf("%99999999999d %s", n, s) // want bad-directive
fmt.Printf("100%") // want bad-directive
fmt.Printf("100%\\n") // want bad-directive
fmt.Printf("%-08.3f %+q % x %#U %05s %5%", x, s, s, n, s)`);
  });

  it('lets a Formatter, or what may hold one, have any verb or flag', () => {
    check(`fmt.Printf("%z %#d %$", custom(1), custom(1), custom(1))
fmt.Printf("%z %#s %z", v, err, unknown)
fmt.Printf("%W", err) // want bad-directive
fmt.Printf("50%, %v", v) // want bad-directive`);
  });

  it('says what is wrong and what is printed', () => {
    expect(warnings('fmt.Printf("%i", 3)')).toEqual([
      '%i: %i has an unknown verb (prints %!i(int=3)); 3 has type int, so use %d or %v',
    ]);
    expect(warnings('fmt.Printf("5%\\n")')).toEqual([
      '%\\n: "%\\n" has an unknown verb; write %% for a percent sign',
    ]);
    expect(warnings('fmt.Printf("%+ t", true)')).toEqual([
      '%+ t: %t does not take the + and space flags in "%+ t"',
    ]);
    expect(warnings('fmt.Printf("%[1].2f", x)')).toEqual([
      '%[1].2f: "%[1].2f" must have its index just before the verb or a * (prints %!f(BADINDEX))',
    ]);
  });

  it.each([
    ['"%i", n', '"%d", n'],
    ['"%5llu", n', '"%5d", n'],
    ['"%.2lf", x', '"%.2f", x'],
    ['"%S", s', '"%s", s'],
    ['"%i", s', '"%s", s'],
    ['"%5-d", n', '"%-5d", n'],
    ['"%-#5d", n', '"%-5d", n'],
    ['"100%"', '"100%%"'],
    ['"%d%\\n", n', '"%d%%\\n", n'],
    ['"50% complete"', '"50%% complete"'],
    ['"100% %d", n', '"100%% %d", n'],
    ['"got %", n', '"got %d", n'],
    ['"got %, ok", s', '"got %s, ok", s'],
    ['"%[1d", n', '"%[1]d", n'],
    ['"%[x]d", n', '"%d", n'],
    ['"%[1]5.2f", x', '"%5.2[1]f", x'],
    ['`100%`', '`100%%`'],
  ])('mends %s', (before, after) => {
    expect(fixes(`fmt.Printf(${before})`)[0]).toBe(`* fmt.Printf(${after})`);
  });

  it('finds a word whose first letter has become the verb', () => {
    check(`fmt.Printf("only % bytes", n) // want bad-directive
fmt.Printf("% files, % calls", n, n) // want bad-directive bad-directive
fmt.Printf("% d|% x|% dms|% 5dx", n, s, n, n)
fmt.Printf("% bytes", custom(1))`);
    expect(fixes('fmt.Printf("read % files", n)')[0]).toBe('* fmt.Printf("read %d files", n)');
    expect(fixes('fmt.Printf("50% done: %s", rest...)')[0]).toBe(
      '* fmt.Printf("50%% done: %s", rest...)',
    );
  });

  it.each([
    [`"LIKE '%%s%'", s`, `"LIKE '%%%s%%'", s`],
    [`"%%s%", s`, `"%%%s%%", s`],
    [
      `"id = %d AND a LIKE '%%s%' OR b LIKE '%%v%'", n, s, s`,
      `"id = %d AND a LIKE '%%%s%%' OR b LIKE '%%%v%%'", n, s, s`,
    ],
    [`"LIKE '%s%'", s`, `"LIKE '%s%%'", s`],
  ])('keeps the wildcards of %s', (before, after) => {
    expect(fixes(`fmt.Printf(${before})`)[0]).toBe(`* fmt.Printf(${after})`);
  });

  it('advises the same letter in lower case', () => {
    expect(warnings('_ = fmt.Errorf("open: %W", err)')[0]).toMatch(/so use %w$/);
  });
});
