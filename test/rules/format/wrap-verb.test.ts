import { describe, expect, it } from 'vitest';
import { check, fixesOfRule, warnings } from './harness';

const fixes = fixesOfRule('wrap-verb');

const declarations = `type byValue struct{}

func (byValue) Error() string { return "" }

type byPointer struct{}

func (*byPointer) Error() string { return "" }`;

describe('wrap-verb', () => {
  it('allows %w in Errorf only, and on errors only', () => {
    check(
      `fmt.Printf("%w", err) // want wrap-verb
fmt.Printf("%w", s) // want wrap-verb
fmt.Printf("%w", rest...) // want wrap-verb
_ = fmt.Errorf("%w", s) // want wrap-verb
_ = fmt.Errorf("%w", v) // want wrap-verb
_ = fmt.Errorf("%w", custom(1)) // want wrap-verb
_ = fmt.Errorf("%w", byPointer{}) // want wrap-verb
_ = fmt.Errorf("%+w %w %w %w", err, &byPointer{}, &byValue{}, unknown)`,
      { declarations },
    );
  });

  it('allows two %w under any go line, as fmt follows the toolchain', () => {
    check('_ = fmt.Errorf("%w %w", err, fmt.Errorf("%d", 1))', { go: '1.19' });
  });

  it('tells another Errorf from that of fmt', () => {
    const declarations = `type logger struct{}

func (logger) Errorf(format string, args ...any) { fmt.Printf(format, args...) }`;
    expect(warnings('logger{}.Errorf("%w", err)', { declarations })).toEqual([
      '%w: app.logger.Errorf cannot wrap an error: only fmt.Errorf takes %w (prints %!w(…)); use %v',
    ]);
  });

  it('refuses a pointer to an error from Go 1.27', () => {
    const options = { declarations, go: '1.27' };
    check('_ = fmt.Errorf("%w %w", &byValue{}, &byPointer{}) // want wrap-verb', options);
    expect(fixes('_ = fmt.Errorf("%w", &byValue{})', options)).toEqual([
      '* _ = fmt.Errorf("%w", byValue{})',
    ]);
  });

  it('names the function or the operand', () => {
    expect(warnings('fmt.Printf("%w", err)')).toEqual([
      '%w: fmt.Printf cannot wrap an error: only fmt.Errorf takes %w (prints %!w(…)); use %v',
    ]);
    expect(warnings('_ = fmt.Errorf("%w", s)')).toEqual([
      '%w: %w needs an error, but s has type string (prints %!w(string=…)); use %s or %q',
    ]);
  });

  it('changes the verb, or gets at the error', () => {
    expect(fixes('fmt.Printf("%+w", err)')).toEqual(['* fmt.Printf("%+v", err)']);
    expect(fixes('_ = fmt.Errorf("%w", s)')[0]).toBe('* _ = fmt.Errorf("%v", s)');
    for (const [before, after] of [
      ['err.Error()', 'err'],
      ['&err', 'err'],
      ['byPointer{}', '&byPointer{}'],
    ] as const) {
      expect(fixes(`_ = fmt.Errorf("%w", ${before})`, { declarations })[0]).toBe(
        `* _ = fmt.Errorf("%w", ${after})`,
      );
    }
  });
});
