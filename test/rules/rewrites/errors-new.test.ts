import { describe, expect, it } from 'vitest';
import { applyFixAll } from '../../support/fixes';
import { goFile, rewriteChecks } from '../../support/rewrites';

const local = (call: string) => `func f() error {\n\treturn ${call}\n}`;

describe('errors-new', () => {
  const { rewrites, refuses } = rewriteChecks('errors-new', goFile);

  it.each([
    ['"busy"', '"busy"'],
    ['"90%% of 100%%%%"', '"90% of 100%%"'],
    ['`90%% "full"`', '`90% "full"`'],
    ['"90\\x25\\045"', '"90%"'],
    ['"a%%" + "b"', '"a%" + "b"'],
    ['\n\t"busy", // why\n', '\n\t"busy", // why\n'],
  ])('rewrites a sentinel of %j', (before, after) => {
    rewrites(`var e = fmt.Errorf(${before})`, `var e = errors.New(${after})`);
  });

  it('keeps a named constant', () => {
    const constant = 'const busy = "busy"\n\nvar e = ';
    rewrites(`${constant}fmt.Errorf(busy)`, `${constant}errors.New(busy)`);
  });

  it('hints inside functions only below Go 1.26', () => {
    rewrites(local('fmt.Errorf("x")'), local('errors.New("x")'), { go: '1.25' });
    refuses(local('fmt.Errorf("x")'));
    refuses('var table = []error{fmt.Errorf("x")}');
    refuses('func f() error {\n\tvar e = fmt.Errorf("x")\n\treturn e\n}');
  });

  it("follows a team's style everywhere", () => {
    rewrites(local('fmt.Errorf("x")'), local('errors.New("x")'), {
      settings: { errorStyle: 'errors.New' },
    });
    const options = { go: '1.21', settings: { errorStyle: 'fmt.Errorf' } } as const;
    rewrites(local('errors.New("5%d")'), local('fmt.Errorf("5%%d")'), options);
    refuses('var e = fmt.Errorf("x")', options);
    refuses('func f(s string) error {\n\treturn errors.New(s)\n}', options);
    refuses('const c = "5%"\n\nvar e = errors.New(c)', options);
  });

  it.each([
    ['a directive', 'var e = fmt.Errorf("%d")'],
    ['a percent sign with a width', 'var e = fmt.Errorf("%5%")'],
    ['an operand', 'var e = fmt.Errorf("x", 1)'],
    ['a variable', 'var s = "x"\nvar e = fmt.Errorf(s)'],
    ['a percent sign in a named constant', 'const c = "9%%"\n\nvar e = fmt.Errorf(c)'],
    ['a percent sign across literals', 'var e = fmt.Errorf("%" + "%")'],
    ['another Errorf', 'var e = Errorf("x")\n\nfunc Errorf(string, ...any) error { return nil }'],
  ])('refuses %s', (_, code) => refuses(code));

  it('is not applied when it is switched off', () => {
    const source = goFile('var e = fmt.Errorf("x")');
    expect(applyFixAll(source, { settings: { rules: { 'errors-new': 'off' } } })).toBe(source);
  });
});
