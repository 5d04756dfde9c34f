import { describe, expect, it } from 'vitest';
import { functionWith, packageWith } from '../support/programs';
import { expectMarked, findingsOf, open, type FixtureOptions } from '../support/service';

const FAULT = 'fmt.Printf("%d", s)';

/** Leaves out that Go is missing, which depends on the machine, unless the test takes Go away. */
function noticesOf(source: string, options?: FixtureOptions) {
  const { service, path } = open(source, options);
  return service.check(path).notices.filter(({ kind }) => options?.noGo ?? kind !== 'no-go');
}

describe('ignore comments', () => {
  it('cover their own line, or the next when they stand alone', () => {
    expectMarked(
      functionWith(
        `${FAULT} //fmtlens:ignore verb-type on purpose`,
        `${FAULT} // want verb-type`,
        '//fmtlens:ignore arg-count,verb-type on purpose',
        'fmt.Printf("%d %d",',
        '\ts)',
        '//fmtlens:ignore arg-count another rule',
        `${FAULT} // want verb-type`,
        `${FAULT} //nolint`,
        `${FAULT} //nolint:errcheck,govet // on purpose`,
        `${FAULT} //nolint:errcheck // want verb-type`,
        'fmt.Printf("%d //nolint", s) // want verb-type',
      ),
    );
  });

  it('cover a whole function where //nolint stands above it', () => {
    expectMarked(packageWith(`//nolint:govet\nfunc f(s string) {\n${FAULT}\n}`));
  });

  it('are reported when they name no known rule', () => {
    const [notice] = noticesOf(functionWith(`${FAULT} //fmtlens:ignore verb-typo`));
    expect(notice?.message).toMatch(/unknown rule "verb-typo".*verb-type/);
  });
});

describe('.fmtlens.json', () => {
  const withProjectFile = (text: string) => ({ files: { '.fmtlens.json': text } });

  it('sets levels, under those of the user', () => {
    const project = withProjectFile('{"rules": {"verb-type": "error"}}');
    const severities = (options: FixtureOptions) =>
      findingsOf(functionWith(FAULT), options).map(({ severity }) => severity);
    expect(severities(project)).toEqual(['error']);
    expect(severities({ ...project, settings: { rules: { 'verb-type': 'off' } } })).toEqual([]);
  });

  it('may have comments, CRLF and a byte-order mark', () => {
    const project = withProjectFile('\ufeff{\r\n// ours\r\n"funcs": ["queuef"]\r\n}');
    const source = 'func queuef(string, ...any) {}\nfunc f() { queuef("%d") } // want arg-count';
    expectMarked(packageWith(source), project);
  });

  it('keeps its good settings beside a bad one, which names itself', () => {
    const project = withProjectFile('{"rules": {"verb-type": "off", "arg-count": "loud"}}');
    expect(findingsOf(functionWith(FAULT), project)).toEqual([]);
    expect(noticesOf(functionWith(FAULT), project)[0]?.message).toMatch(/arg-count.*warning/);
  });
});

describe('notices', () => {
  it('name a missing package', () => {
    expect(noticesOf('package app\nimport "example.com/gone"\nvar _ = gone.X\n')).toMatchObject([
      { kind: 'missing-package' },
    ]);
  });

  it('mention syntax errors once, while the other functions are checked', () => {
    const source = packageWith(`func a() {\n\tif {\n}\n\nfunc b(s string) {\n\t${FAULT}\n\t1 +\n}`);
    expect(noticesOf(source)).toMatchObject([{ kind: 'syntax' }]);
    expect(findingsOf(source)).toMatchObject([{ rule: 'verb-type' }]);
  });

  it('say that Go is missing, while fmt is still checked', () => {
    expect(noticesOf(functionWith(FAULT), { noGo: true })).toMatchObject([{ kind: 'no-go' }]);
    expect(findingsOf(functionWith(FAULT), { noGo: true })).toHaveLength(1);
  });
});
