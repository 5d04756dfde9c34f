import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { goroot, runGo, withoutGo } from '../support/go';
import { serviceOver } from '../support/service';
import { casesOf, copyOf, goFilesIn, runPrograms } from './folders';

/** Fixes a copy of the cases, which must then be gofmt-clean and pass their tests. */
function runAroundFixes(kind: string, unsafe: boolean) {
  const root = copyOf(kind);
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const before = runPrograms(root, kind);
  const service = serviceOver({});
  const paths = goFilesIn(root);
  for (const path of paths) {
    const result = service.fixAll(path, { unsafe });
    if (result) writeFileSync(path, result.fixed);
    service.filesChanged([path]);
  }
  expect(execFileSync(join(goroot!, 'bin/gofmt'), ['-d', root], { encoding: 'utf8' })).toBe('');
  if (paths.some((path) => path.endsWith('_test.go'))) {
    runGo(['test', '-vet=off', './...'], { cwd: root });
  }
  if (paths.some((path) => path.endsWith('_windows.go'))) {
    const folders = paths.filter((path) => path.endsWith('_windows.go')).map(dirname);
    runGo(['build', '-o', 'windows/', ...folders], { cwd: root, env: { GOOS: 'windows' } });
  }
  return { root, before, after: runPrograms(root, kind) };
}

describe.skipIf(withoutGo)('the cases of fixes (needs Go)', () => {
  it('print the same after the safe fixes', () => {
    const { before, after } = runAroundFixes('safe-fixes', false);
    expect(after).toEqual(before);
  });

  it('print what they should after the unsafe ones', () => {
    const { root, before, after } = runAroundFixes('unsafe-fixes', true);
    for (const name of casesOf('unsafe-fixes')) {
      if (before.get(name)!.status === 0) expect(after.get(name)!.status, name).toBe(0);
      const source = readFileSync(join(root, name, 'main.go'), 'utf8');
      for (const [, line] of source.matchAll(/\/\/ prints (.*)/g)) {
        expect(after.get(name)!.stdout.split('\n'), name).toContain(line);
      }
    }
  });
});
