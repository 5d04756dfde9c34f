import { describe, expect, it } from 'vitest';
import { applyAction, validGoAfterAll } from '../../support/fixes';
import { functionWith, packageWith } from '../../support/programs';
import { expectMarked } from '../../support/service';

const valid = validGoAfterAll();

describe('unused-result', () => {
  it('finds a dropped result, but not one discarded on purpose', () => {
    expectMarked(
      functionWith(
        'fmt.Sprint(n) // want unused-result',
        '(fmt.Appendln(b, n)) // want unused-result',
        'defer fmt.Errorf("%d", n) // want unused-result',
        '_ = fmt.Sprint(n)',
        'note := func(vs ...any) string { s = fmt.Sprint(vs...); return s }',
        'note(n)',
      ),
    );
  });

  it.each([
    ['fmt.Appendf(b, "%d", n)', 'b = fmt.Appendf(b, "%d", n)'],
    ['fmt.Append(b[:0], n)', 'b = fmt.Append(b[:0], n)'],
    ['fmt.Append(nil, n)', '_ = fmt.Append(nil, n)'],
    ['fmt.Sprintf("%d", n)', 'fmt.Printf("%d", n)'],
    ['fmt.Errorf("%d", n)', '_ = fmt.Errorf("%d", n)'],
  ])('turns %s into %s', (before, after) => {
    expect(valid(applyAction(functionWith(before)))).toBe(functionWith(after));
  });

  it('returns an error that ends its block', () => {
    const check = (statement: string) =>
      packageWith(`func f(n int) error {\n\tif n < 0 {\n\t\t${statement}\n\t}\n\treturn nil\n}`);
    expect(valid(applyAction(check('fmt.Errorf("%d", n)')))).toBe(
      check('return fmt.Errorf("%d", n)'),
    );
  });
});
