/** Tables of statements before and after a rewrite. Go compiles each result and gofmt checks it. */
import { expect } from 'vitest';
import type { RuleId } from '../../shared/settings';
import { fixAllIn, validGoAfterAll } from './fixes';
import { open, type FixtureOptions } from './service';

const PACKAGES = [
  'bufio',
  'bytes',
  'encoding/hex',
  'errors',
  'fmt',
  'io',
  'log',
  'os',
  'strconv',
  'strings',
  'testing',
  'time',
];

/** A gofmt-clean file that imports just the standard packages that its code names. */
export function goFile(code: string): string {
  const used = PACKAGES.filter((path) =>
    new RegExp(`\\b${path.replace(/.*\//, '')}\\.[A-Z]`).test(code),
  );
  const imports = used.map((path) => `\t"${path}"\n`).join('');
  return `package p\n\n${imports && `import (\n${imports})\n\n`}${code.trim()}\n`;
}

/** Puts statements into a function with these parameters, after some declarations. */
export function inFunction(parameters: string, declarations = ''): (body: string) => string {
  return (body) =>
    goFile(
      `${declarations.trim()}\n\nfunc f(${parameters}) {\n${body.replace(/^(?=.)/gm, '\t')}\n}`,
    );
}

export function rewriteChecks(rule: RuleId, fileOf: (code: string) => string) {
  const valid = validGoAfterAll();
  // One service serves all the cases with the usual options, so the standard library is read once.
  const usual = open('');
  const opened = (code: string, options?: FixtureOptions) => {
    const text = fileOf(code);
    const { service, path } = options ? open(text, options) : usual;
    service.setDocument(path, text);
    const hints = service.check(path).findings.filter((finding) => finding.rule === rule);
    return { service, path, text, hints };
  };
  return {
    rewrites: (before: string, after: string, options?: FixtureOptions): void => {
      const fixture = opened(before, options);
      expect(fixture.hints).not.toEqual([]);
      expect(valid(fixAllIn(fixture, {}))).toBe(fileOf(after));
    },
    refuses: (code: string, options?: FixtureOptions): void => {
      const { text, hints } = opened(code, options);
      valid(text);
      expect(hints).toEqual([]);
    },
  };
}
