/** Each case is laid out on disk, and the go command says what is right. */
import { strToU8, zipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createService } from '../../server/src/features';
import { discoverEnvironment, nodeFileSystem, toServicePath } from '../../server/src/host';
import { withoutGo, writeTree } from '../support/go';
import { goMod, printsWhere, saysWhere, type Tree } from './support';

/** A module as a proxy serves it, here from a folder. */
function published(path: string, version: string, rest = '', files: Tree = {}, go = '1.24') {
  const manifest = goMod(path, rest, go);
  const all = Object.entries({ 'go.mod': manifest, 'dep.go': saysWhere(version), ...files });
  const zipped = all.map(([name, text]) => [`${path}@${version}/${name}`, strToU8(text)] as const);
  return {
    [`proxy/${path}/@v/${version}.info`]: JSON.stringify({ Version: version }),
    [`proxy/${path}/@v/${version}.mod`]: manifest,
    [`proxy/${path}/@v/${version}.zip`]: zipSync(Object.fromEntries(zipped)),
  };
}

const DEP = 'example.com/dep';
const PROXY = {
  ...published(DEP, 'v1.0.0', '', { 'unused/u.go': 'package unused\n' }),
  ...published(DEP, 'v1.1.0'),
  ...published(DEP, 'v1.2.0'),
  ...published('example.com/raises', 'v1.0.0', `require ${DEP} v1.1.0`),
  ...published('example.com/pruned', 'v1.0.0', 'require example.com/raises v1.0.0'),
  ...published('example.com/old', 'v1.0.0', 'require example.com/raises v1.0.0', {}, '1.16'),
};

const APP = {
  'w/app/go.mod': goMod('example.com/app', `require ${DEP} v1.0.0`),
  'w/app/main.go': printsWhere(DEP, 'app'),
};

function project(files: Tree) {
  const root = writeTree({ ...PROXY, ...APP, ...files });
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const variablesWith = (flags: string) => ({
    GOPROXY: pathToFileURL(join(root, 'proxy')).href,
    GOMODCACHE: join(root, 'cache'),
    GOFLAGS: `-modcacherw ${flags}`,
    ...{
      GOSUMDB: 'off',
      GOTOOLCHAIN: 'local',
      GOENV: 'off',
      GOWORK: '',
      GONOPROXY: '',
      GOPRIVATE: '',
    },
  });
  const go = (folder: string, args: string, flags = '') =>
    execFileSync('go', args.split(' '), {
      cwd: join(root, folder),
      env: { ...process.env, ...variablesWith(flags) },
      encoding: 'utf8',
      stdio: 'pipe',
    }).trim();
  function serviceIn(folder: string, flags = '') {
    const options = { variables: variablesWith(flags), projectFolder: join(root, folder) };
    const configuration = { environment: discoverEnvironment(options), settings: {} };
    return createService({
      fileSystem: nodeFileSystem,
      configurationFor: () => configuration,
      logError(_context, error) {
        throw error;
      },
    });
  }
  const at = (path: string) => toServicePath(join(root, path));
  return {
    at,
    go,
    serviceIn,
    /** The copy of the dependency that each takes. */
    dependency: (flags = '') => {
      const theirs = go('w/app', `list -f {{.Dir}} ${DEP}`, flags);
      const [ours] = serviceIn('w/app', flags).match([DEP], at('w/app')).matches;
      expect(ours?.directory).toBe(toServicePath(theirs));
      return toServicePath(theirs).slice(at('').length + 1);
    },
    expectSameFiles: (folder: string, pattern: string, flags = '') => {
      const format = ['GoFiles', 'CgoFiles', 'TestGoFiles', 'XTestGoFiles']
        .map((field) => `{{range.${field}}}{{$.Dir}}/{{.}}\n{{end}}`)
        .join('');
      const listed = go(folder, `list -e -f ${format} ${pattern}`, flags).match(/.+/g) ?? [];
      const { packages, errors } = serviceIn(folder, flags).expand([pattern], at(folder));
      expect([pattern, errors, listed.length > 0]).toEqual([pattern, [], true]);
      expect(packages.flat().sort()).toEqual(listed.map(toServicePath).sort());
    },
  };
}

const WORK = 'go 1.24\nuse ./app\nuse ./lib\n';
const lib = (rest = '') => ({
  'w/lib/go.mod': goMod('example.com/lib', rest),
  'w/lib/l.go': 'package lib\n',
});

describe.skipIf(withoutGo)('as the go command does (needs Go)', () => {
  test('a vendor folder counts only in the mode that made it', () => {
    const { at, go, dependency } = project({});
    go('w/app', 'mod tidy');
    go('w/app', 'mod vendor');
    expect(dependency()).toBe(`w/app/vendor/${DEP}`);
    writeFileSync(at('w/app/go.work'), 'go 1.24\nuse .\n');
    expect(dependency()).toBe(`cache/${DEP}@v1.0.0`);
    go('w/app', 'work vendor');
    expect(dependency()).toBe(`w/app/vendor/${DEP}`);
    rmSync(at('w/app/go.work'));
    expect(dependency()).toBe(`cache/${DEP}@v1.0.0`);
  });

  test.each([
    ['raises', '', 'v1.1.0'],
    ['pruned', '', 'v1.0.0'],
    ['old', '', 'v1.1.0'],
    ['raises', `exclude ${DEP} v1.1.0`, 'v1.0.0'],
  ])('another module that requires "%s" %s leads to %s', (name, rest, version) => {
    const files = { 'w/go.work': WORK, ...lib(`require example.com/${name} v1.0.0\n${rest}`) };
    expect(project(files).dependency()).toBe(`cache/${DEP}@${version}`);
  });

  test('-modfile stands in for go.mod', () => {
    const { dependency } = project({
      'w/app/next.mod': goMod('example.com/app', `require ${DEP} v1.2.0`),
    });
    expect(dependency('-mod=mod -modfile=next.mod')).toBe(`cache/${DEP}@v1.2.0`);
  });

  test('-race sets its tag', () => {
    const { expectSameFiles } = project({
      'w/app/a.go': '//go:build race\n\npackage app\n',
      'w/app/b.go': '//go:build !race\n\npackage app\n',
    });
    for (const flags of ['-race', '-race=false', '-tags=race'])
      expectSameFiles('w/app', '.', flags);
  });

  test('patterns take the same files, in a module and at the root of a go.work', () => {
    const { go, expectSameFiles } = project({
      'w/go.work': WORK,
      ...lib('tool example.com/lib/gen'),
      'w/lib/gen/main.go': 'package main\n',
      'w/lib/l_test.go': 'package lib\n\nimport _ "container/ring"\n',
    });
    go('w', 'mod download');
    const patterns = 'all work tool example.com/... example.com/lib example.com/l... container/...';
    for (const pattern of patterns.split(' ')) expectSameFiles('w', pattern);
    for (const pattern of ['std', 'example.com/...', 'example.com/app/...'])
      expectSameFiles('w/app', pattern);
  });

  test('a dependency is checked within the build that takes it, and is never rewritten', () => {
    const source = printsWhere(DEP, 'lib').replace('dep.Where', 'fmt.Sprintf("%d", dep.Where)');
    const { at, go, serviceIn } = project({
      ...lib(),
      'w/lib/l.go': source,
      'w/app/go.mod': `${APP['w/app/go.mod']}replace example.com/lib => ../lib\n`,
      'w/app/uses.go': 'package app\n\nimport _ "example.com/lib"\n',
    });
    writeFileSync(at('w/app/go.mod'), 'require example.com/lib v0.0.0\n', { flag: 'a' });
    go('w/app', 'mod tidy');
    const service = serviceIn('w/app');
    expect(service.expand(['all'], at('w/app')).packages).toContainEqual([at('w/lib/l.go')]);
    expect(service.check(at('w/lib/l.go'))).toMatchObject({
      findings: [{ rule: 'verb-type' }],
      notices: [],
    });
    expect(service.fixAll(at('w/lib/l.go'))).toBeUndefined();
  });

  test('a download is noticed, once it is whole', () => {
    const { at, go, serviceIn } = project({});
    const service = serviceIn('w/app');
    const kinds = () => service.check(at('w/app/main.go')).notices.map(({ kind }) => kind);
    expect([kinds(), service.findArrivals()]).toEqual([['missing-package'], false]);
    go('w/app', 'list -m all', '-mod=mod');
    expect([service.findArrivals(), kinds()]).toEqual([true, ['missing-package']]);
    go('w/app', 'mod download');
    const mark = at(`cache/cache/download/${DEP}/@v/v1.0.0.partial`);
    writeFileSync(mark, '');
    expect(service.findArrivals()).toBe(false);
    rmSync(mark);
    expect([service.findArrivals(), kinds(), service.findArrivals()]).toEqual([true, [], false]);
  });

  test('a go line that the installed Go refuses is mentioned', () => {
    const { at, go, serviceIn } = project({ 'w/app/go.mod': goMod('app', '', '1.999') });
    expect(() => go('w/app', 'list .')).toThrow(/requires go >= 1\.999/);
    const [notice] = serviceIn('w/app').check(at('w/app/main.go')).notices;
    expect(notice?.message).toMatch(
      /go\.mod asks for Go 1\.999, but the Go that was found is go1\./,
    );
  });
});
