import { describe, expect, it } from 'vitest';
import { applyAction, validGoAfterAll } from '../../support/fixes';
import { functionWith } from '../../support/programs';
import { expectMarked, findingsOf } from '../../support/service';

const valid = validGoAfterAll();

describe('dynamic-format', () => {
  it('finds a format that is not constant and has no operands', () => {
    expectMarked(
      functionWith(
        'fmt.Printf(s) // want dynamic-format',
        'log.Fatalf(err.Error()) // want dynamic-format',
        'plain, layout := "a", "%d"',
        'fmt.Printf(plain) // want dynamic-format',
        'fmt.Printf(layout) // want arg-count',
        'fmt.Printf(s, n)',
        'fmt.Printf(s, []any{}...)',
        'fmt.Printf("a" + "b")',
        'fmt.Printf(missing.Greeting)',
      ),
    );
  });

  it('is a hint before Go 1.24', () => {
    const severityAt = (go: string) =>
      findingsOf(functionWith('fmt.Printf(s)'), { go })[0]?.severity;
    expect([severityAt('1.23'), severityAt('1.24')]).toEqual(['hint', 'warning']);
  });

  it.each([
    ['fmt.Printf(s)', 'fmt.Printf("%s", s)'],
    ['fmt.Fprintf(os.Stderr, s)', 'fmt.Fprintf(os.Stderr, "%s", s)'],
    ['_ = fmt.Errorf("no user " + s)', '_ = fmt.Errorf("no user %s", s)'],
    ['_ = fmt.Errorf("no user %s" + s)', '_ = fmt.Errorf("no user %s", s)'],
    ['fmt.Printf(s + ": 5%% of " + s)', 'fmt.Printf("%s: 5%% of %s", s, s)'],
  ])('turns %s into %s', (before, after) => {
    expect(valid(applyAction(functionWith(before)))).toBe(functionWith(after));
  });

  it('also offers the function that takes no format', () => {
    expect(valid(applyAction(functionWith('log.Printf(s)'), { title: 'Call Print' }))).toBe(
      functionWith('log.Print(s)'),
    );
  });
});
