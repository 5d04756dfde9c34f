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

func step() error { return errors.New("broken") }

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
    [
      'n < 0',
      'return fmt.Errorf("cannot use %d with error: %w", n, err)',
      'return fmt.Errorf("cannot use %d", n)',
    ],
    [
      'n < 0',
      'return fmt.Errorf("cannot use %d, err: %w", n, err)',
      'return fmt.Errorf("cannot use %d", n)',
    ],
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

  it('finds a nil error under any verb, in a log entry and before Error', () => {
    expectMarked(
      when(
        'other := step(); other != nil',
        `log.Println("again:", err) // want nil-wrap
	log.Println("again:", other, err)
	panic(err.Error()) // want nil-wrap`,
      ),
    );
    expectMarked(when('n < 0', 'log.Printf("cannot count: %v", err) // want nil-wrap'));
    expectMarked(when('n < 0', 'log.Printf("done, err=%v", err)'));
    expectMarked(when('n < 0', 'defer log.Printf("done, err=%v", err) // want nil-wrap'));
    expectMarked(`package app
import ("log/slog"; "os")
func f() {
	err := os.Remove("a")
	if err != nil { return }
	slog.Info("done", "err", err)
	if other := os.Remove("b"); other != nil {
		slog.Error("b", "err", err) // want nil-wrap
		slog.Error("b", slog.Any("err", err)) // want nil-wrap
	}
}`);
  });

  it('finds an error that is nil on one side of ||', () => {
    const tested = (condition: string, statement: string) =>
      expectMarked(when(`err = step(); ${condition}`, statement));
    tested('err != nil || n < 0', 'return fmt.Errorf("bad: %w", err) // want nil-wrap');
    tested('err != nil || n < 0', 'return fmt.Errorf("bad: %v", err)');
    tested('err != nil || n < 0', 'if err != nil { return fmt.Errorf("bad: %w", err) }');
    tested('err == nil || err.Error() != "a"', 'return nil');
    tested('errors.Is(err, os.ErrExist) || err != nil', 'return fmt.Errorf("bad: %w", err)');
  });

  it('finds an error that nothing has tested, if its call can succeed', () => {
    const untested = (call: string, statement: string) =>
      when('n < 0', `err = ${call}\n\t${statement}`);
    expectMarked(untested('step()', 'return fmt.Errorf("step: %w", err)'));
    expectMarked(untested('os.Remove("a")', 'log.Printf("removed: %v", err)'));
    const logged = 'log.Printf("cannot remove: %v", err)';
    expect(valid(applyAction(untested('os.Remove("a")', logged)))).toBe(
      untested('os.Remove("a")', `if err != nil {\n\t\t${logged}\n\t}`),
    );
    const wrapped = 'return fmt.Errorf("remove: %w", err)';
    expect(valid(applyAction(untested('os.Remove("a")', wrapped)))).toBe(
      untested('os.Remove("a")', `if err != nil {\n\t\t${wrapped}\n\t}\n\treturn nil`),
    );
  });
});
