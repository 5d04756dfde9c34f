import { describe, expect, it } from 'vitest';
import { actionsOf, applyAction, applyFixAll, validGoAfterAll } from '../../support/fixes';
import { withoutGo } from '../../support/go';
import { inFunction } from '../../support/rewrites';
import { CURSOR } from '../../support/service';

const fileOf = inFunction(
  's string, n int, err, other error, id name',
  'type name string\n\nvar _ fmt.Stringer',
);
const titles = (code: string, go?: string) =>
  actionsOf(fileOf(code), { go }).map(({ title }) => title);

describe('refactorings', () => {
  const valid = validGoAfterAll();

  it.each([
    ['err = fmt.Errorf("9%%‸")', 'Use errors.New', 'err = errors.New("9%")'],
    ['err = ‸errors.New(`9%`)', 'Use fmt.Errorf', 'err = fmt.Errorf(`9%%`)'],
    ['err = errors.New("x")‸', 'Use fmt.Errorf', 'err = fmt.Errorf("x")'],
    [
      'err = ‸fmt.Errorf("%v: %v", n, err)',
      'Wrap err with %w',
      'err = fmt.Errorf("%v: %w", n, err)',
    ],
    ['s = "9%\\t" + ‸s + `\\`', 'Convert to fmt.Sprintf', 's = fmt.Sprintf("9%%\\t%s\\\\", s)'],
    ['s = `"` + s‸ + `"`', 'Convert to fmt.Sprintf', 's = fmt.Sprintf(`"%s"`, s)'],
    ['s = "\\x25\\\\x25"‸ + s', 'Convert to fmt.Sprintf', 's = fmt.Sprintf("%%\\\\x25%s", s)'],
    [
      '_ = map[string]string{\n\t"a": "‸x" +\n\t\ts,\n\t"long": s,\n}',
      'Convert to fmt.Sprintf',
      '_ = map[string]string{\n\t"a":    fmt.Sprintf("x%s", s),\n\t"long": s,\n}',
    ],
  ])('offers for %j: %s', (before, title, after) => {
    expect(valid(applyAction(fileOf(before), { title }))).toBe(fileOf(after));
    const plain = fileOf(before.replace(CURSOR, ''));
    expect(applyFixAll(plain)).toBe(plain);
  });

  it.skipIf(withoutGo)('prints strconv.Itoa with %d (needs Go)', () => {
    expect(valid(applyAction(fileOf('s = s +‸ strconv.Itoa(n+1)')))).toBe(
      fileOf('s = fmt.Sprintf("%s%d", s, n+1)'),
    );
  });

  it('wraps the error that the cursor points at', () => {
    expect(titles('_ = fmt.Errorf("%v, %‸v", err, other)')).toEqual(['Wrap other with %w']);
    expect(titles('_ = fmt.Errorf("%v, %v", e‸rr, other)')).toEqual(['Wrap err with %w']);
    expect(titles('_ = fmt.Err‸orf("%v, %v", err, other)')).toHaveLength(2);
  });

  it('offers what a hint offers only once', () => {
    expect(titles('_ = fmt.Errorf("‸x")', '1.22')).toEqual(['Use errors.New']);
  });

  it('offers a second %w only from Go 1.20', () => {
    expect(titles('_ = fmt.Errorf("%w, %‸v", err, other)', '1.19')).toEqual([]);
    expect(titles('_ = fmt.Errorf("%w, %‸v", err, other)', '1.20')).toHaveLength(1);
  });

  it.each([
    ['errors.New of a variable', '_ = errors.New(‸s)'],
    ['%v outside Errorf', '_ = fmt.Sprintf("%‸v", err)'],
    ['%v on what is no error', '_ = fmt.Errorf("%‸v", s)'],
    ['%+v', '_ = fmt.Errorf("%+‸v", err)'],
    ['a constant concatenation', 'const _ = "a" +‸ "b"'],
    ['a concatenation of a named type', 'id = id +‸ "b"'],
    ['a sum', 'n = n +‸ 1'],
    ['a concatenation with a comment', 's = s +‸ /* why */ "b"'],
    ['a concatenation where fmt is shadowed', 'fmt := fmt.Sprint(n)\ns = fmt +‸ "b"'],
  ])('offers nothing for %s', (_, code) => expect(titles(code)).toEqual([]));
});
