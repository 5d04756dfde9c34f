import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { inProject } from '../../scripts/project';
import { withoutGo } from '../support/go';
import { FAULTY, GO_MOD, linesOf, moduleWith, placesIn, program, useCommand } from './support';

const { cli, fmtlens } = await useCommand();

/** Where Go is missing, every run says so. */
const noticesIn = (stderr: string) => linesOf(stderr).filter((line) => !/No Go inst/.test(line));

describe('output', () => {
  const accented = { 'mon café/a.go': program('fmt.Printf("é😀%d", "x")') };

  test('is empty for clean code', () => {
    const { status, stdout } = fmtlens(moduleWith({ 'a.go': program('fmt.Print()') }), 'check');
    expect([status, stdout]).toEqual([0, '']);
  });

  test('as text starts with the place, in bytes', () => {
    const { status, stdout } = fmtlens(moduleWith(accented), 'check ./...');
    expect(stdout).toMatch(/^mon café.a\.go:6:20: .+ \(verb-type\)\n$/);
    expect(status).toBe(1);
  });

  test('as JSON is one array', () => {
    expect(JSON.parse(fmtlens(moduleWith(accented), 'check ./... --format json').stdout)).toEqual([
      {
        file: join('mon café', 'a.go'),
        ...{ line: 6, column: 20, endLine: 6, endColumn: 22 },
        ...{ rule: 'verb-type', severity: 'warning' },
        message: expect.stringContaining('%d') as string,
        fixes: expect.arrayContaining([
          {
            title: expect.stringContaining('%s') as string,
            safe: false,
            edits: [{ line: 6, column: 20, endLine: 6, endColumn: 22, text: '%s' }],
          },
        ]) as unknown,
      },
    ]);
  });

  test('as SARIF fits its schema and counts UTF-16', () => {
    const root = moduleWith({ ...accented, 'b.go': Buffer.from('// \xe9', 'latin1') });
    const log: unknown = JSON.parse(fmtlens(root, 'check ./... --format sarif').stdout);
    const schema = 'node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
    const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
    const valid = ajv.validate(JSON.parse(readFileSync(inProject(schema), 'utf8')) as object, log);
    expect([valid, ajv.errors]).toEqual([true, null]);
    const physicalLocation = {
      artifactLocation: { uri: 'mon%20caf%C3%A9/a.go' },
      region: { startLine: 6, startColumn: 17, endColumn: 19 },
    };
    const results = [{ ruleId: 'verb-type', level: 'warning', locations: [{ physicalLocation }] }];
    expect(log).toHaveProperty(
      'runs.0.tool.driver.rules.0.fullDescription.text',
      expect.stringMatching(/operands.*\.$/),
    );
    expect(log).toMatchObject({
      runs: [{ results, invocations: [{ executionSuccessful: false }] }],
    });
  });

  test.skipIf(process.platform === 'win32')('holds no control characters', () => {
    const source = program('fmt.Printf("\\x1b[2J\\u202e%d", "\\a")');
    const root = moduleWith({ '\x1b[31m\n\x9b.go': source });
    for (const args of ['check', 'check --format json', 'preview \x1b[31m\n\x9b.go']) {
      const { stdout } = fmtlens(root, args);
      expect(stdout).not.toBe('');
      expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    }
  });

  test('ends quietly when its reader has gone', async () => {
    const child = spawn(process.execPath, [cli, 'check'], { cwd: moduleWith({ 'a.go': FAULTY }) });
    child.stdout.destroy();
    const [stderr] = await Promise.all([text(child.stderr), once(child, 'close')]);
    expect([child.exitCode, noticesIn(stderr)]).toEqual([1, []]);
  });

  test('keeps its order when threads share the work', { timeout: 60_000 }, () => {
    const names = Array.from(
      { length: 1100 },
      (_, n) => `p${100 + Math.floor(n / 10)}/${n}.go`,
    ).sort();
    const root = moduleWith(Object.fromEntries(names.map((name) => [name, FAULTY])));
    const places = placesIn(fmtlens(root, 'check ./...').stdout);
    expect(places).toEqual(names.map((name) => `${join(name)}:6:14`));
  });

  test('gives each finding once when threads share one package', { timeout: 60_000 }, () => {
    const names = Array.from({ length: 20 }, (_, n) => `${10 + n}.go`);
    const long = (n: number) =>
      `package app\n\nimport "fmt"\n\nfunc f${n}() {\n\tfmt.Printf("%d", "x")\n}\n${'// filler\n'.repeat(25_000)}`;
    const root = moduleWith(Object.fromEntries(names.map((name, n) => [name, long(n)])));
    const places = () => placesIn(fmtlens(root, 'check ./...').stdout);
    const expected = names.map((name) => `${name}:6:14`);
    expect([places(), places()]).toEqual([expected, expected]);
  });
});

describe('flags', () => {
  const rulesShown = (files: Record<string, string>, flags: string) => {
    const { stdout } = fmtlens(moduleWith(files), `check --format json ${flags}`);
    const findings = JSON.parse(stdout) as { rule: string; severity: string }[];
    return findings.map(({ rule, severity }) => `${rule} ${severity}`);
  };

  test('--severity and --rule choose what is shown, over .fmtlens.json', () => {
    const files = {
      'a.go': program('fmt.Printf("%d", "x")', 'fmt.Printf("%d")', 'fmt.Println("a\\n")'),
      '.fmtlens.json': '{"rules": {"arg-count": "error", "verb-type": "error"}}',
    };
    expect(rulesShown(files, '--severity hint --rule verb-type=off')).toEqual([
      'arg-count error',
      'println-newline hint',
    ]);
    const swapped = '--rule arg-count=info --rule println-newline=error';
    expect(rulesShown(files, swapped)).toEqual(['verb-type error', 'println-newline error']);
  });

  test('--tags and --funcs widen what is checked', () => {
    const source = 'package p\nfunc Sayf(s string, a ...any) {}\nfunc f() { Sayf("%d") }\n';
    const files = { 'a.go': `//go:build a && b\n\n${source}` };
    const flags = '--tags a,b --funcs Other,example.com/app.Sayf';
    expect(rulesShown(files, flags)).toEqual(['arg-count warning']);
  });

  test.each([
    ['check --format xml', /--format.*'xml'.*text, json, sarif/],
    ['check --severity loud', /--severity.*'loud'.*hint, info, warning, error/],
    ['check --rule nope=off', /--rule.*"nope".*arg-count, verb-type/],
    ['check --rule errorf', /ID=LEVEL.*off, hint, info, warning, error/],
    ['check --nope', /unknown option '--nope'[^]*--severity/],
    ['check --unsafe-fixes', /needs --fix or --diff/],
    ['check --diff --format json', /--diff.*--format json/],
    ['check nope', /nope: no such file/],
    ['chek', /unknown command 'chek'[^]*preview/],
  ])('%s names the fault and exits with 2', (args, message) => {
    const { status, stdout, stderr } = fmtlens(moduleWith({ 'a.go': FAULTY }), args);
    expect(stderr).toMatch(message);
    expect([status, stdout]).toEqual([2, '']);
  });
});

describe('input', () => {
  test('gives the same places however it was saved', () => {
    const root = moduleWith({
      'a/bom.go': `\uFEFF${FAULTY}`,
      'b/crlf.go': FAULTY.replaceAll('\n', '\r\n'),
      'c/cut.go': FAULTY.trimEnd(),
    });
    const places = ['a/bom.go:6:14', 'b/crlf.go:6:14', 'c/cut.go:6:14'].map((each) => join(each));
    expect(placesIn(fmtlens(root, 'check ./...').stdout)).toEqual(places);
  });

  test('that cannot be read is named once, fails the run and stops nothing else', () => {
    const root = moduleWith({
      'a.go': Buffer.from(`\uFEFF${FAULTY}`, 'utf16le'),
      'b.go': Buffer.from(FAULTY, 'utf16le').swap16(),
      'c.go': Buffer.from(program('// caf\xe9'), 'latin1'),
      'd.go': '',
      'good.go': FAULTY,
    });
    truncateSync(join(root, 'd.go'), 32 * 1024 * 1024 + 1);
    symlinkSync('e.go', join(root, 'e.go'));
    const { status, stdout, stderr } = fmtlens(root, 'check');
    expect(noticesIn(stderr)).toEqual([
      expect.stringMatching(/^a\.go: .*UTF-16/),
      expect.stringMatching(/^b\.go: .*UTF-16/),
      expect.stringMatching(/^c\.go: line 6 .*Latin-1/),
      expect.stringMatching(/^d\.go: .*32 MiB/),
      expect.stringMatching(/^e\.go: .*symbolic links/),
    ]);
    expect([status, placesIn(stdout)]).toEqual([2, ['good.go:6:14']]);
  });

  test('with a syntax error in a body without a call is not mentioned', () => {
    const { status, stderr } = fmtlens(moduleWith({ 'a.go': program('x := ]') }), 'check');
    expect([status, noticesIn(stderr)]).toEqual([0, []]);
  });

  test('with a missing package or a syntax error is mentioned once', () => {
    const importer = 'package main\n\nimport "example.com/gone"\n';
    const root = moduleWith({ 'a.go': importer, 'b.go': importer, 'c.go': program('x := f(])') });
    const { status, stderr } = fmtlens(root, 'check');
    expect(noticesIn(stderr)).toEqual([
      expect.stringMatching(/^a\.go:3:8: package "example.com\/gone" was not found/),
      expect.stringMatching(/^c\.go:6:\d+: syntax error/),
    ]);
    expect(status).toBe(0);
  });

  test.each(['.', './...'])('%s fails when constraints exclude all of it', (pattern) => {
    const { status, stderr } = fmtlens(moduleWith({ 'a_plan9.go': FAULTY }), ['check', pattern]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('build constraints exclude')]);
  });

  test('can lie behind links, and their loops end', () => {
    const root = moduleWith({ 'real/go.mod': GO_MOD, 'real/a.go': FAULTY });
    symlinkSync('.', join(root, 'real/loop'));
    symlinkSync('real', join(root, 'link'));
    expect(placesIn(fmtlens(root, 'check link/...').stdout)).toEqual([`${join('link/a.go')}:6:14`]);
  });

  test('finds its module through a link into the middle of it', () => {
    const root = moduleWith({
      'lib/lib.go': 'package lib\nconst N = 1\n',
      'cmd/a.go': program('fmt.Printf("%s", lib.N)').replace(
        '\n\n',
        '\nimport "example.com/app/lib"\n',
      ),
    });
    const outside = moduleWith({});
    rmSync(join(outside, 'go.mod'));
    symlinkSync(join(root, 'cmd'), join(outside, 'link'));
    expect(fmtlens(outside, 'check link').stdout).toContain('(verb-type)');
  });
});

describe('the environment', () => {
  test('with no Go is mentioned once', () => {
    const root = moduleWith({ 'a/a.go': FAULTY, 'b/b.go': FAULTY });
    const { stdout, stderr } = fmtlens(root, 'check ./...', { PATH: '', GOROOT: '', GOENV: 'off' });
    expect(linesOf(stderr)).toEqual([expect.stringContaining('No Go installation')]);
    expect(linesOf(stdout)).toHaveLength(2);
  });

  test('is read from the go env file, under the variables', () => {
    const root = moduleWith({ 'a_plan9.go': FAULTY, 'a_aix.go': FAULTY, env: 'GOOS=plan9\r\n' });
    const placesUnder = (GOOS: string) =>
      placesIn(fmtlens(root, 'check', { GOENV: join(root, 'env'), GOOS }).stdout);
    expect(['', 'aix'].map(placesUnder)).toEqual([['a_plan9.go:6:14'], ['a_aix.go:6:14']]);
  });

  test.skipIf(withoutGo)('gives the types of the standard library (needs Go)', () => {
    const source = program('fmt.Printf("%s", time.Now().Unix())').replace(
      '\n\n',
      '\nimport "time"\n',
    );
    const { stdout, stderr } = fmtlens(moduleWith({ 'a.go': source }), 'check');
    expect([stdout, stderr]).toEqual([expect.stringContaining('int64'), '']);
  });
});
