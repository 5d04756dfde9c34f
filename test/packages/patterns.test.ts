import { describe, expect, test } from 'vitest';
import { toServicePath } from '../../server/src/host';
import { goroot, runGo, withoutGo } from '../support/go';
import { serviceOver } from '../support/service';
import { goMod, machineWith } from './support';

const P = 'package p\n';
const tree = {
  'app/go.mod': goMod('example.com/app', 'ignore ./web'),
  'app/a.go': P,
  'app/a_test.go': P,
  'app/a_windows.go': P,
  'app/notes.txt': '',
  'app/lib/one/b.go': P,
  'app/lib/two/c.go': P,
  'app/web/d.go': P,
  'app/_old/e.go': P,
  'app/testdata/f.go': P,
  'app/vendor/example.com/dep/g.go': P,
  'app/nested/go.mod': goMod('example.com/nested'),
  'app/nested/h.go': P,
};
const TOP_FILES = ['app/a.go', 'app/a_test.go'];
const LIB_FILES = ['app/lib/one/b.go', 'app/lib/two/c.go'];

test.each([
  ['.', TOP_FILES],
  ['./...', [...TOP_FILES, ...LIB_FILES]],
  ['./... lib/one a.go', [...TOP_FILES, ...LIB_FILES]],
  ['lib/...', LIB_FILES],
  ['../app/lib/t...', ['app/lib/two/c.go']],
  ['./.../one', ['app/lib/one/b.go']],
  ['example.com/app/lib/...', LIB_FILES],
  ['example.com/app/lib/one', ['app/lib/one/b.go']],
  ['a_windows.go', ['app/a_windows.go']],
  ['./testdata/...', ['app/testdata/f.go']],
  ['./vendor/...', ['app/vendor/example.com/dep/g.go']],
  ['./nested/...', ['app/nested/h.go']],
  ['nope a.go', ['app/a.go', 'nope: no such file, folder or package']],
  ['nope/...', ['nope/...: no such folder or package']],
  ['lib/x...', ['lib/x...: matched no Go files']],
  ['lib', [expect.stringContaining('write lib/...')]],
  ['notes.txt', [expect.stringContaining('not a Go file')]],
])('%s', (patterns, files) => {
  expect(machineWith(tree).expand('app', ...patterns.split(' '))).toEqual(files);
});

test('a nested module counts in a go.work, or from outside any module', () => {
  const work = machineWith({ ...tree, 'app/go.work': 'use .\nuse ./nested\n' });
  expect(work.expand('app', './...')).toContain('app/nested/h.go');
  expect(machineWith(tree).expand('', './...')).toContain('app/nested/h.go');
});

test("each module's own .fmtlens.json sets its tags", () => {
  const { expand } = machineWith({
    'app/go.mod': goMod('app'),
    'app/.fmtlens.json': '{"buildTags": ["e2e"]}',
    'app/a.go': `//go:build e2e\n\n${P}`,
  });
  expect(expand('', 'app/...')).toEqual(['app/a.go']);
});

describe.skipIf(withoutGo)('in the standard library (needs Go)', () => {
  const FILES = ['GoFiles', 'CgoFiles', 'TestGoFiles', 'XTestGoFiles']
    .map((field) => `{{range .${field}}}{{$.Dir}}/{{.}}\n{{end}}`)
    .join('');

  test('./... takes the files that go list does', { timeout: 60_000 }, () => {
    const source = `${goroot}/src`;
    const listed = runGo(['list', '-e', '-find', '-f', FILES, './...'], { cwd: source });
    const { packages, errors } = serviceOver({}).expand(['./...'], toServicePath(source));
    expect(errors).toEqual([]);
    expect(packages.flat().sort()).toEqual(listed.match(/.+/g)!.map(toServicePath).sort());
  });
});
