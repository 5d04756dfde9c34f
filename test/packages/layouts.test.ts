import { describe, expect, test } from 'vitest';
import type { FixtureOptions } from '../support/service';
import {
  at,
  goMod,
  goTree,
  machineWith,
  printsWhere,
  saysWhere,
  withVariables,
  type Tree,
} from './support';

const CACHE: Tree = {
  'cache/example.com/dep@v1.2.0/dep.go': saysWhere('v1.2.0'),
  'cache/example.com/dep@v1.10.0/dep.go': saysWhere('v1.10.0'),
  'cache/example.com/dep@v1.10.0-rc.1/dep.go': saysWhere('rc'),
  'cache/example.com/dep@v1.2.0/sub/dep.go': saysWhere('sub in dep'),
  'cache/example.com/dep/sub@v0.1.0/dep.go': saysWhere('sub module'),
  'cache/example.com/fork@v2.0.0+incompatible/dep.go': saysWhere('fork'),
  'cache/example.com/!big!corp/dep@v1.0.0-!r!c1/dep.go': saysWhere('escaped'),
  'local copy/go.mod': goMod('example.com/dep'),
  'local copy/dep.go': saysWhere('local'),
};

const REQUIRE = 'require example.com/dep v1.2.0\n';

function found(mod: string, path = 'example.com/dep', more: Tree = {}, options?: FixtureOptions) {
  const tree = { 'app/go.mod': goMod('example.com/app', mod), 'app/main.go': printsWhere(path) };
  return machineWith({ ...CACHE, ...tree, ...more }, options).printed('app/main.go');
}

describe('a module', () => {
  test.each([
    ['a requirement', REQUIRE, 'v1.2.0'],
    ['a block', 'require (\n\t// why\n\t"example.com/dep" v1.2.0 // indirect\n)', 'v1.2.0'],
    ['the higher of two versions', `require example.com/dep v1.10.0\n${REQUIRE}`, 'v1.10.0'],
    ['a folder', `${REQUIRE}replace example.com/dep => "../local copy"`, 'local'],
    ['a fork', `${REQUIRE}replace example.com/dep => example.com/fork v2.0.0+incompatible`, 'fork'],
    [
      'no replacement of another version',
      `${REQUIRE}replace example.com/dep v1.0.0 => "../local copy"`,
      'v1.2.0',
    ],
    [
      'the replacement of one version over that of all',
      `${REQUIRE}replace (\nexample.com/dep v1.2.0 => "../local copy"\nexample.com/dep => ../x\n)`,
      'local',
    ],
    ['nothing that it does not require', '', undefined],
  ])('takes %s', (_name, mod, where) => expect(found(mod)).toBe(where));

  test('escapes capitals in the cache', () => {
    const path = 'example.com/BigCorp/dep';
    expect(found(`require ${path} v1.0.0-RC1`, path)).toBe('escaped');
  });

  test('gives a package to the longest module path', () => {
    expect(found(REQUIRE, 'example.com/dep/sub')).toBe('sub in dep');
    const both = `${REQUIRE}require example.com/dep/sub v0.1.0`;
    expect(found(both, 'example.com/dep/sub')).toBe('sub module');
  });

  test('finds its own packages, but not those of a nested module', () => {
    const inner = { 'app/inner/dep.go': saysWhere('inner') };
    expect(found('', 'example.com/app/inner', inner)).toBe('inner');
    const nested = { ...inner, 'app/inner/go.mod': goMod('example.com/other') };
    expect(found('', 'example.com/app/inner', nested)).toBeUndefined();
  });

  test('follows the requirements of its requirements', () => {
    const graph = {
      'cache/cache/download/example.com/a/@v/v1.0.0.mod': `${REQUIRE}require example.com/b v1.0.0`,
      'cache/cache/download/example.com/b/@v/v1.0.0.mod':
        'require example.com/a v1.0.0\nrequire example.com/dep v1.10.0-rc.1',
    };
    expect(found('require example.com/a v1.0.0', 'example.com/dep', graph)).toBe('rc');
  });

  test('reads a go.mod with a byte-order mark and CRLF', () => {
    const saved = `\uFEFF// app\n${goMod('example.com/app', REQUIRE)}`.replaceAll('\n', '\r\n');
    expect(found('', 'example.com/dep', { 'app/go.mod': saved })).toBe('v1.2.0');
  });

  test('names the bad line of a go.mod and uses the rest', () => {
    const { printed, notices } = machineWith({
      ...CACHE,
      'app/go.mod': `module example.com/app\nrequire oops\n${REQUIRE}`,
      'app/main.go': printsWhere('example.com/dep'),
    });
    expect(printed('app/main.go')).toBe('v1.2.0');
    expect(notices('app/main.go')).toEqual([expect.stringContaining('app/go.mod:2: expected')]);
  });

  test.each(['../local copy', 'example.com/app/../local copy', '/fmtlens-test/local copy'])(
    'lets no import leave it: %s',
    (path) => expect(found('', path)).toBeUndefined(),
  );
});

describe('vendor', () => {
  const vendor = { 'app/vendor/example.com/dep/dep.go': saysWhere('vendor') };

  test('is used from go 1.14, and as -mod says', () => {
    const old = { ...vendor, 'app/go.mod': goMod('example.com/app', REQUIRE, '1.13') };
    const flags = (GOFLAGS: string) => withVariables({ GOFLAGS });
    expect(found(REQUIRE, 'example.com/dep', vendor)).toBe('vendor');
    expect(found(REQUIRE, 'example.com/dep', vendor, flags('-x -mod=mod'))).toBe('v1.2.0');
    expect(found(REQUIRE, 'example.com/dep', old)).toBe('v1.2.0');
    expect(found(REQUIRE, 'example.com/dep', old, flags('-mod=vendor'))).toBe('vendor');
  });

  test('keeps its own Go version and gets no hints', () => {
    const source = 'package dep\nimport "fmt"\nfunc f(s string) { fmt.Printf(s) }\n';
    const { service } = machineWith({
      'app/go.mod': goMod('example.com/app'),
      'app/vendor/modules.txt':
        '# example.com/old v1.0.0\n## explicit; go 1.20\nexample.com/old\n' +
        '# example.com/new v1.0.0\n## explicit; go 1.24\nexample.com/new\n',
      'app/vendor/example.com/old/dep.go': source,
      'app/vendor/example.com/new/dep.go': source,
    });
    const count = (name: string) =>
      service.check(at(`app/vendor/example.com/${name}/dep.go`)).findings.length;
    expect([count('old'), count('new')]).toEqual([0, 1]);
  });
});

describe('go.work', () => {
  const work = { 'go.work': 'go 1.24\nuse (\n\t./app\n\t"./local copy"\n)\n' };

  test('puts its modules before the cache, unless GOWORK is off', () => {
    expect(found(REQUIRE, 'example.com/dep', work)).toBe('local');
    expect(found(REQUIRE, 'example.com/dep', work, withVariables({ GOWORK: 'off' }))).toBe(
      'v1.2.0',
    );
  });

  test('takes the highest version that any module requires', () => {
    const tree = {
      'go.work': 'go 1.24\nuse ./app\nuse ./b\n',
      'b/go.mod': goMod('example.com/b', 'require example.com/dep v1.10.0'),
    };
    expect(found(REQUIRE, 'example.com/dep', tree)).toBe('v1.10.0');
  });

  test("outranks a module's replacements", () => {
    const tree = { 'go.work': 'use ./app\nreplace example.com/dep => "./local copy"\n' };
    const mod = `${REQUIRE}replace example.com/dep v1.2.0 => example.com/dep v1.10.0`;
    expect(found(mod, 'example.com/dep', tree)).toBe('local');
  });

  test('leaves a module that it does not use to itself', () => {
    expect(found(REQUIRE, 'example.com/dep', { 'go.work': 'use "./local copy"\n' })).toBe('v1.2.0');
  });
});

describe('the Go installation', () => {
  const installed = {
    ...goTree('go', 'go1.24.1'),
    ...goTree('cache/golang.org/toolchain@v0.0.1-go1.25.0.linux-amd64', 'go1.25.0'),
    ...goTree('home/sdk/go1.23.4', 'go1.23.4'),
  };
  const environment = (GOTOOLCHAIN?: string) => ({
    environment: { goroot: at('go'), variables: { GOTOOLCHAIN, HOME: at('home') } },
  });

  test.each([
    ['go 1.24', 'auto', 'go1.24.1'],
    ['go 1.24\ntoolchain go1.25.0', 'auto', 'go1.25.0'],
    ['go 1.25', 'auto', 'go1.25.0'],
    ['go 1.25', 'local', 'go1.24.1'],
    ['go 1.22\ntoolchain go1.23.4', 'auto', 'go1.24.1'],
    ['go 1.24\ntoolchain go1.99.0', 'auto', 'go1.24.1'],
    ['go 1.22', 'go1.23.4', 'go1.23.4'],
    ['go 1.25.0', 'go1.23.4+auto', 'go1.25.0'],
  ])('for %j under GOTOOLCHAIN=%s is %s', (lines, mode, version) => {
    const tree = { 'app/go.mod': `module app\n${lines}\n`, 'app/main.go': printsWhere('where') };
    const { printed, service } = machineWith({ ...installed, ...tree }, environment(mode));
    expect(printed('app/main.go')).toBe(version);
    expect(service.installationFor(at('app/main.go'))?.version).toBe(version);
  });

  test('keeps the vendor folders of std and cmd to themselves', () => {
    const importer = printsWhere('golang.org/x/dep', 'p');
    const tree = {
      'go/src/vendor/golang.org/x/dep/dep.go': saysWhere('std'),
      'go/src/cmd/vendor/golang.org/x/dep/dep.go': saysWhere('cmd'),
      'go/src/cmd/go.mod': goMod('cmd'),
      'go/src/p/p.go': importer,
      'go/src/cmd/p/p.go': importer,
      'app/go.mod': goMod('app'),
      'app/p.go': importer,
    };
    const { printed } = machineWith({ ...installed, ...tree }, environment());
    const importers = ['go/src/p/p.go', 'go/src/cmd/p/p.go', 'app/p.go'];
    expect(importers.map(printed)).toEqual(['std', 'cmd', undefined]);
  });

  test('lets a copy of the Go tree import from itself', () => {
    const copy = {
      ...goTree('copy', 'go1.22.0'),
      'copy/src/cmd/go.mod': goMod('cmd'),
      'copy/src/cmd/p/p.go': printsWhere('where'),
    };
    const { printed } = machineWith({ ...installed, ...copy }, environment());
    expect(printed('copy/src/cmd/p/p.go')).toBe('go1.22.0');
  });
});

describe('outside a module', () => {
  const gopath = {
    'gopath/src/example.com/dep/dep.go': saysWhere('gopath'),
    'gopath/src/example.com/a/main.go': printsWhere('example.com/dep'),
    'gopath/src/example.com/b/cmd/main.go': printsWhere('example.com/dep'),
    'gopath/src/example.com/b/vendor/example.com/dep/dep.go': saysWhere('vendor'),
    'lone/main.go': printsWhere('./dep'),
    'lone/dep/dep.go': saysWhere('relative'),
  };

  test.each([
    ['gopath/src/example.com/a/main.go', 'gopath'],
    ['gopath/src/example.com/b/cmd/main.go', 'vendor'],
    ['lone/main.go', 'relative'],
  ])('%s finds the %s package', (path, where) => {
    expect(machineWith(gopath).printed(path)).toBe(where);
  });

  test('untitled documents do not see each other', () => {
    const { service } = machineWith({});
    const source = (text: string) =>
      `package p\nimport "fmt"\nconst c = "${text}"\nfunc f() { fmt.Print(c) }\n`;
    const names = ['untitled-1', 'untitled-2.go', 'untitled-3.go'];
    for (const name of names) service.setDocument(name, source(name));
    expect(names.map((name) => service.previews(name)[0]?.output)).toEqual(names);
  });
});
