import { describe, expect, test } from 'vitest';
import type { FixtureOptions } from '../support/service';
import {
  at,
  goMod,
  machineWith,
  printsOwn,
  printsWhere,
  saysWhere,
  withVariables,
  type Tree,
} from './support';

function moduleWith(files: Tree, options?: FixtureOptions) {
  const entries = Object.entries({ 'go.mod': goMod('app'), ...files });
  return machineWith(Object.fromEntries(entries.map(([k, v]) => [`app/${k}`, v])), options);
}

const isTaken = (name: string, header: string, options?: FixtureOptions) =>
  moduleWith({ [name]: `${header}package p\n` }, options)
    .expand('app', './...')
    .includes(`app/${name}`);

describe('on linux/amd64', () => {
  test.each([
    ['a_linux.go', true],
    ['a_windows.go', false],
    ['windows.go', true],
    ['a_windows_test.go', false],
    ['a_linux_arm64.go', false],
    ['a_windows_amd64.go', false],
    ['a_windows_other.go', true],
    ['a_unix.go', true],
    ['a_windows.pb.go', false],
    ['_a.go', false],
    ['.a.go', false],
  ])('%s: %s', (name, taken) => expect(isTaken(name, '')).toBe(taken));

  test.each([
    ['//go:build unix && !arm\n\n', true],
    ['//go:build (windows || darwin) && amd64\n\n', false],
    ['//go:build windows && arm || gc\n', true],
    ['\uFEFF//go:build windows\r\n\r\n', false],
    ['/* licence */\n\n//go:build windows\n\n', false],
    ['/*\n//go:build windows\n*/\n', true],
    ['// go:build windows\n\n', true],
    ['//go:build go1.21 && !go1.99 && cgo && amd64.v1\n\n', true],
    ['//go:build amd64.v3\n\n', false],
    ['// +build windows linux,!arm\n\n', true],
    ['// +build linux\r\n// +build arm\r\n\r\n', false],
    ['// +build windows\n', true],
    ['//go:build linux\n// +build windows\n\n', true],
  ])('%j: %s', (header, taken) => expect(isTaken('a.go', header)).toBe(taken));
});

test('tags come from the settings, GOFLAGS and GOEXPERIMENT', () => {
  const header = '//go:build a && b && goexperiment.c\n\n';
  const environment = withVariables({ GOFLAGS: '-tags=x,b', GOEXPERIMENT: 'c' });
  expect(isTaken('a.go', header, { ...environment, settings: { buildTags: ['a'] } })).toBe(true);
  expect(isTaken('a.go', header, environment)).toBe(false);
});

test('android takes the files of linux, and no cgo leaves out those that import C', () => {
  expect(isTaken('a_linux.go', '', { environment: { goos: 'android' } })).toBe(true);
  const files = { 'a.go': 'package p\nimport "C"\n', 'b.go': 'package p\n' };
  const { expand } = moduleWith(files, { environment: { cgoEnabled: false } });
  expect(expand('app', '.')).toEqual(['app/b.go']);
});

test('a malformed constraint is named, and its file checked', () => {
  const { notices } = moduleWith({ 'a.go': '//go:build linux &&\n\npackage p\n' });
  expect(notices('app/a.go')).toEqual([expect.stringContaining('//go:build line is malformed')]);
});

describe('a file that this build excludes', () => {
  const variants = {
    'w_windows.go': saysWhere('windows'),
    'w_js.go': saysWhere('js'),
    'w_linux.go': `//go:build !special\n\n${saysWhere('linux')}`,
    'special_linux.go': `//go:build special\n\n${saysWhere('special')}`,
  };

  test.each([
    ['use.go', '', 'linux'],
    ['use_windows.go', '', 'windows'],
    ['use_wasm.go', '', 'js'],
    ['use.go', '//go:build !unix\n\n', 'windows'],
    ['use.go', '//go:build special\n\n', 'special'],
    ['use.go', '//go:build ignore\n\n', 'linux'],
    ['_use.go', '', 'linux'],
  ])('%s with %j sees the %s files', (name, header, where) => {
    const { printed } = moduleWith({ ...variants, [name]: printsOwn(header) });
    expect(printed(`app/${name}`)).toBe(where);
  });

  test('imports for its own platform', () => {
    const { printed } = moduleWith({ ...variants, 'cmd/a_windows.go': printsWhere('app') });
    expect(printed('app/cmd/a_windows.go')).toBe('windows');
  });
});

describe('programs that share a folder', () => {
  const program = (where: string, header = '') =>
    `${printsOwn(header, 'main')}\nconst Where = "${where}"\nfunc main() {}\n`;
  const IGNORE = '//go:build ignore\n\n';

  test.each(['', IGNORE])('keep their own names under %j', (header) => {
    const { printed } = moduleWith({ 'a.go': program('a', header), 'b.go': program('b', header) });
    expect([printed('app/a.go'), printed('app/b.go')]).toEqual(['a', 'b']);
  });

  test('take the ignored files that help them', () => {
    const { printed } = moduleWith({
      'gen.go': `${printsOwn(IGNORE, 'main')}func main() {}\n`,
      'helper.go': IGNORE + saysWhere('helper', 'main'),
      'main.go': program('main'),
    });
    expect([printed('app/gen.go'), printed('app/main.go')]).toEqual(['helper', 'main']);
  });
});

test('only tests see what test files declare', () => {
  const { printed } = moduleWith({
    'lib.go': printsOwn(),
    'export_test.go': saysWhere('for tests'),
    'in_test.go': printsOwn(),
    'out_test.go': printsWhere('app', 'dep_test'),
    'other/other_test.go': printsWhere('app', 'other_test'),
  });
  const files = ['lib.go', 'in_test.go', 'out_test.go', 'other/other_test.go'];
  const outputs = files.map((name) => printed(`app/${name}`));
  expect(outputs).toEqual([undefined, 'for tests', 'for tests', undefined]);
});

test.each([
  ['1.23', '', 'hint'],
  ['1.24.0', '', 'warning'],
  ['1.24rc1', '', 'warning'],
  ['1.23', '//go:build go1.24\n\n', 'warning'],
  ['1.23', '//go:build go1.24 || linux\n\n', 'hint'],
  ['1.25', '//go:build linux && go1.22\n\n', 'hint'],
])('under go %s, %j makes a dynamic format a %s', (go, header, severity) => {
  const { service } = moduleWith({
    'go.mod': goMod('app', '', go),
    'a.go': `${header}package p\nimport "fmt"\nfunc f(s string) { fmt.Printf(s) }\n`,
  });
  expect(service.check(at('app/a.go')).findings.map((each) => each.severity)).toEqual([severity]);
});
