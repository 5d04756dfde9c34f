import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FAULTY, linesOf, moduleWith, placesIn, program, useCommand } from './support';

const { fmtlens, fmtlensOnTerminal } = await useCommand();

const BEFORE = program('fmt.Print(fmt.Sprintf("%d", 1))');
const AFTER = program('fmt.Printf("%d", 1)');

const read = (root: string, name: string) => readFileSync(join(root, name), 'utf8');

test('missing packages cost one line, unless --verbose lists them', () => {
  const importer = (...names: string[]) =>
    `package p\n${names.map((name) => `import "example.com/${name}"\n`).join('')}`;
  const root = moduleWith({ 'a/a.go': importer('x', 'y'), 'b/b.go': importer('y', 'z') });
  const said = (flags: string) =>
    linesOf(fmtlens(root, `check ./...${flags}`).stderr).filter((line) =>
      line.includes('not found'),
    );
  expect(said('')).toEqual([expect.stringMatching(/3 packages .*"example.com\/x".*--verbose/)]);
  expect(said(' --verbose').map((line) => /com\/(.)/.exec(line)?.[1])).toEqual(['x', 'y', 'z']);
});

// Elsewhere `script`, which lends the terminal, is missing or takes other flags.
test.skipIf(process.platform !== 'linux')('only a terminal gets a closing line', () => {
  const root = moduleWith({ 'a.go': FAULTY, 'b/b.go': BEFORE });
  const lastLine = (args: string) => linesOf(fmtlensOnTerminal(root, args)).at(-1);
  expect(lastLine('check --severity hint ./...')).toContain(
    'checked 2 files and found 1 warning, 1 hint',
  );
  expect(lastLine('check b')).toContain('checked 1 file and found nothing');
  expect(fmtlens(root, 'check').stderr).not.toContain('checked 1');
});

test('--only shows and applies one rule, even one that is off', () => {
  const source = program('fmt.Print(fmt.Sprintf("%d", 1))', 'fmt.Printf("%d", "x")');
  const root = moduleWith({
    'a.go': source,
    '.fmtlens.json': '{"rules": {"nested-sprintf": "off"}}',
  });
  expect(fmtlens(root, 'check --only nested-sprintf').stdout).toMatch(/^a\.go:6:.*hint\)\n$/);
  expect(fmtlens(root, 'check --only errorf,nested-sprintf --severity warning').stdout).toBe('');
  expect(fmtlens(root, 'check --only nested-sprintf --fix --unsafe-fixes').status).toBe(0);
  expect(read(root, 'a.go')).toBe(program('fmt.Printf("%d", 1)', 'fmt.Printf("%d", "x")'));
  const { status, stderr } = fmtlens(root, 'check --only errorf,nope');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/--only.*"nope".*arg-count/)]);
});

test('excluded code is neither reported nor fixed, but its types are known', () => {
  const root = moduleWith({
    '.fmtlens.json': '{"exclude": ["copied", "*.pb.go"]}',
    'x/copied/a.go': BEFORE,
    'x/copied/bad.go': Buffer.from('// \xe9', 'latin1'),
    'lib/n.pb.go': 'package lib\nimport "fmt"\nconst N = 1\nfunc f() { fmt.Printf("%s", N) }\n',
    'a.go': program('fmt.Printf("%s", lib.N)').replace('\n\n', '\nimport "example.com/app/lib"\n'),
  });
  const { status, stdout } = fmtlens(root, 'check --fix ./...');
  expect([status, placesIn(stdout), read(root, 'x/copied/a.go')]).toEqual([
    1,
    ['a.go:6:14'],
    BEFORE,
  ]);
  expect(fmtlens(root, 'check lib/n.pb.go')).toMatchObject({ status: 0, stdout: '' });
  writeFileSync(join(root, '.fmtlens.json'), '{"exclude": ["../x", "*"]}');
  expect(fmtlens(root, 'check')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"../x" is not valid') as string,
  });
});

test("SARIF counts from the repository's root, and knows a finding after it has moved", () => {
  interface Result {
    locations: [{ physicalLocation: { artifactLocation: { uri: string } } }];
    partialFingerprints: Record<string, string>;
  }
  const fault = 'fmt.Printf("%d", "x")';
  const root = moduleWith({ 'sub/a.go': program(fault, fault) });
  execFileSync('git', ['init', '--quiet'], { cwd: root });
  const resultsIn = (folder: string) => {
    const { stdout } = fmtlens(join(root, folder), 'check --format sarif ./...');
    return (JSON.parse(stdout) as { runs: [{ results: Result[] }] }).runs[0].results.map((each) => [
      each.locations[0].physicalLocation.artifactLocation.uri,
      each.partialFingerprints,
    ]);
  };
  const before = resultsIn('sub');
  expect(before.map(([uri]) => uri)).toEqual(['sub/a.go', 'sub/a.go']);
  expect(Object.keys(before[0]![1]!)).toEqual(['fmtlens/v1']);
  expect(before[0]).not.toEqual(before[1]);
  writeFileSync(join(root, 'sub/a.go'), program('fmt.Printf("%s", 1)', `\t${fault}`, fault));
  expect(resultsIn('.').slice(1)).toEqual(before);
});

// Windows has no `patch`, and allows neither these names nor links.
describe.skipIf(process.platform === 'win32').each(['git apply', 'patch -p1 --batch'])(
  '%s takes the patch',
  (command) => {
    const [tool = '', ...args] = command.split(' ');
    const names = ['my code/a b.go', 'é "q"/a.go', 'real/a.go'];

    test.each([
      ['.', './... linked', true],
      ['here', '../... ../linked', true],
      ['here', '../...', false],
    ])('made in %s for %s', (folder, patterns, isRepository) => {
      const root = moduleWith({
        ...Object.fromEntries(names.map((name) => [name, BEFORE])),
        'here/doc.txt': '',
      });
      symlinkSync('real', join(root, 'linked'));
      symlinkSync('../real/a.go', join(root, 'here/link.go'));
      if (isRepository) execFileSync('git', ['init', '--quiet'], { cwd: root });
      const { stdout, stderr } = fmtlens(join(root, folder), `check --diff ${patterns}`);
      const cwd = /apply it in (.*)/.exec(stderr)?.[1] ?? join(root, folder);
      execFileSync(tool, args, { cwd, input: stdout });
      expect(names.map((name) => read(root, name))).toEqual([AFTER, AFTER, AFTER]);
    });

    test('for a file in which thousands of lines change', () => {
      const many = (statement: string) => program(...Array<string>(1100).fill(statement)).trimEnd();
      const root = moduleWith({ 'a.go': many('fmt.Print(fmt.Sprintf("%d", 1))') });
      execFileSync(tool, args, { cwd: root, input: fmtlens(root, 'check --diff').stdout });
      expect(read(root, 'a.go')).toBe(many('fmt.Printf("%d", 1)'));
    });
  },
);
