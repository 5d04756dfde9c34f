import { describe, expect, it } from 'vitest';
import { applyAction, validGoAfterAll } from '../../support/fixes';
import { packageWith } from '../../support/programs';
import { expectMarked, findingsOf } from '../../support/service';

const valid = validGoAfterAll();

const program = (body: string) =>
  packageWith(`func wrap(err error, note string) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", note, err)
}

func wrapf(err error, format string, args ...any) error {
	return wrap(err, fmt.Sprintf(format, args...))
}

func always(err error, note string) error { return fmt.Errorf("%s: %w", note, err) }

func step() error { return errors.New("step") }

func f(n int) error {
	err := step()
	if err != nil {
		return wrap(err, "step")
	}
${body.replace(/^/gm, '\t')}
}`);

const when = (condition: string, statement: string) =>
  program(`if ${condition} {\n\t${statement}\n}\nreturn nil`);

describe('nil-wrap', () => {
  it('finds a nil error given to a helper that returns nil for nil', () => {
    expectMarked(when('n < 0', 'return wrap(err, "negative") // want nil-wrap'));
    expectMarked(when('n < 0', 'return wrapf(err, "%d is negative", n) // want nil-wrap'));
    expectMarked(when('n < 0', 'return always(err, "negative")'));
    expectMarked(when('err = step(); n < 0', 'return wrap(err, "again")'));
  });

  it('only hints at a last statement that may be the success', () => {
    const levels = (body: string) => findingsOf(program(body)).map(({ severity }) => severity);
    expect(levels('return wrap(err, "done")')).toEqual(['hint']);
    expect(levels('if n > 0 {\n\treturn nil\n}\nreturn wrap(err, "none")')).toEqual(['warning']);
  });

  it.each([
    ['n < 0', 'return wrap(err, "negative")', 'return errors.New("negative")'],
    ['n < 0', 'return wrapf(err, "%d is odd", n)', 'return fmt.Errorf("%d is odd", n)'],
    ['other := step(); other != nil', 'return wrap(err, "again")', 'return wrap(other, "again")'],
  ])('if %s, turns %s into %s', (condition, before, after) => {
    expect(valid(applyAction(when(condition, before)))).toBe(when(condition, after));
  });

  it('finds the wrong error wrapped in a loop, where only that line sets it', () => {
    const loop = (statement: string) =>
      program(
        `for range n {\n\tif other := step(); other != nil {\n\t\t${statement}\n\t}\n}\nreturn err`,
      );
    const wrong = loop('err = fmt.Errorf("again: %w", err)');
    expect(findingsOf(wrong).map(({ message }) => message)).toEqual([
      'err is nil the first time that this line runs, so %w wraps nothing and prints %!w(<nil>)',
    ]);
    expect(valid(applyAction(wrong))).toBe(loop('err = fmt.Errorf("again: %w", other)'));
    expectMarked(
      loop('if err == nil { err = other } else { err = fmt.Errorf("%w; %w", err, other) }'),
    );
  });
});
