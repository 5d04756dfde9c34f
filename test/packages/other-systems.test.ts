/** Windows, macOS and version managers, through a machine and a disk that stand in for them. */
import { describe, expect, test } from 'vitest';
import { createService, type FileSystem } from '../../server/src/features';
import { discoverEnvironment } from '../../server/src/host';
import type { EnvironmentOptions } from '../../server/src/host/environment';
import type { Machine } from '../../server/src/host/machine';
import { flagsFor } from '../../server/src/host/tuning';
import { overlayFileSystem } from '../support/overlay-file-system';
import { goMod, goTree, MACHINE, printsOwn, printsWhere, saysWhere, type Tree } from './support';

const MISSING = { reason: 'missing', message: 'no such file' } as const;
const EMPTY: FileSystem = {
  readFile: () => MISSING,
  readDirectory: () => MISSING,
  kindOf: () => undefined,
  realPath: (path) => path,
};

/** It keeps the case of names, and finds them under any. */
function diskIgnoringCase(files: Tree): FileSystem {
  const exact = overlayFileSystem(files, EMPTY);
  const realPath = (path: string) =>
    Object.keys(files)
      .find((each) => `${each}/`.toLowerCase().startsWith(`${path}/`.toLowerCase()))
      ?.slice(0, path.length) ?? path;
  return {
    realPath,
    readFile: (path) => exact.readFile(realPath(path)),
    readDirectory: (path) => exact.readDirectory(realPath(path)),
    kindOf: (path) => exact.kindOf(realPath(path)),
  };
}

function discover(
  platform: string,
  files: Tree,
  variables: Tree,
  options: EnvironmentOptions = {},
) {
  const ran: string[] = [];
  const machine: Machine = {
    platform,
    variables,
    arch: 'arm64',
    workingFolder: platform === 'win32' ? 'D:\\src' : '/src',
    fileSystem: diskIgnoringCase(files),
    home: () => (platform === 'win32' ? 'C:\\Users\\u' : '/home/u'),
    run(program, _args, folder) {
      ran.push(`${program} in ${folder}`);
      return files.answer;
    },
  };
  return { ...discoverEnvironment(options, machine), ran };
}

describe('Windows', () => {
  const files = {
    ...goTree('c:/Program Files;x/Go', 'go1.24.1'),
    'c:/Program Files;x/Go/bin/go.exe': '',
    ...goTree('d:/go', 'go1.25.0'),
    'd:/go/bin/go.exe': '',
    'c:/shims/go.cmd': '',
    answer: 'D:\\go\r\n',
  };

  test.each<[Tree, string | undefined]>([
    [{ Path: 'C:\\none;"C:\\Program Files;x\\Go\\bin";D:\\go\\bin' }, 'c:/Program Files;x/Go'],
    [{ path: '\\go\\bin' }, 'd:/go'],
    [{ Path: 'C:\\shims', PATHEXT: '.EXE;.CMD' }, 'd:/go'],
    [{ Path: 'C:\\shims', PATHEXT: '.EXE' }, undefined],
    [{ Path: '..\\go\\bin' }, undefined],
    [{ GoRoot: '\\go' }, 'd:/go'],
  ])('under %j has its Go in %s', (variables, goroot) => {
    expect(discover('win32', files, variables).goroot).toBe(goroot);
  });

  test('lets a setting replace a variable in any case, and reads the go env file', () => {
    const all = { ...files, 'c:/roaming/go/env': 'GOPATH=C:\\a;D:\\b\r\n' };
    const own = { Path: 'C:\\none', AppData: 'C:\\roaming' };
    expect(discover('win32', all, own, { variables: { PATH: 'D:\\go\\bin' } })).toMatchObject({
      ...{ goroot: 'd:/go', goos: 'windows' },
      ...{ gopath: ['c:/a', 'd:/b'], gomodcache: 'c:/a/pkg/mod' },
    });
  });
});

test('macOS has its own go env file, and Homebrew its own layout', () => {
  const files = {
    ...goTree('/opt/go/libexec', 'go1.24.1'),
    '/opt/go/bin/go': '',
    '/home/u/Library/Application Support/go/env': 'GOFLAGS=-race\n',
  };
  const buildFlags = ['-tags', 'a b', '-mod=mod'];
  expect(discover('darwin', files, { PATH: '/opt/go/bin' }, { buildFlags })).toMatchObject({
    goroot: '/opt/go/libexec',
    variables: { GOFLAGS: "-race '-tags=a b' -mod=mod" },
  });
});

describe('a disk that ignores case', () => {
  function serviceOn(files: Tree) {
    const configuration = { environment: MACHINE, settings: {} };
    return createService({
      fileSystem: diskIgnoringCase(files),
      configurationFor: () => configuration,
      logError: (_context, error) => expect.unreachable(String(error)),
    });
  }
  const files = {
    'd:/src/go.work': 'use .\\APP\nuse \\src\\Dep\n',
    'd:/src/app/go.mod': goMod('app'),
    'd:/src/app/main.go': printsWhere('example.com/dep'),
    'd:/src/dep/go.mod': goMod('example.com/dep'),
    'd:/src/dep/dep.go': saysWhere('saved'),
    'd:/src/dep/own.go': printsOwn(),
  };

  test.each(['APP\\Main.go', '\\src\\App\\...', '/SRC/app', 'D:app', 'D:\\Src\\APP'])(
    'gives %s the one name that its file has',
    (pattern) => {
      const expansion = serviceOn(files).expand([pattern, 'app'], 'd:/src');
      expect(expansion).toEqual({ packages: [['d:/src/app/main.go']], errors: [] });
    },
  );

  test('joins the modules of a go.work, and takes a document for the file that it is', () => {
    const service = serviceOn(files);
    expect(service.previews('d:/src/app/main.go')[0]?.output).toBe('saved');
    service.setDocument('d:/src/dep/Dep.go', saysWhere('edited'));
    expect(service.previews('d:/src/app/main.go')[0]?.output).toBe('edited');
  });
});

describe('a version manager', () => {
  const releases = ['1.24.2', '1.24.10', '1.25.0'].flatMap((version) =>
    [
      `.asdf/installs/golang/${version}/go`,
      `mise/installs/go/${version}`,
      `.goenv/versions/${version}`,
    ].map((folder) => goTree(`/home/u/${folder}`, `go${version}`)),
  );
  const installed = Object.assign({}, ...releases) as Tree;
  const projectFolder = '/src/app/sub';

  test.each([
    [
      '.asdf',
      '.tool-versions',
      'nodejs 20\r\ngolang 1.24.2 # why\r\n',
      '.asdf/installs/golang/1.24.2/go',
    ],
    ['mise', 'mise.toml', '[env]\ngo = "x"\n[tools]\ngo = "1.24"\n', 'mise/installs/go/1.24.10'],
    ['mise', '.mise.toml', '[tools]\ngo = { version = "latest" }\n', 'mise/installs/go/1.25.0'],
    ['.goenv', '.go-version', '\uFEFF1.25.0\n', '.goenv/versions/1.25.0'],
  ])('%s gives the Go that %s pins, and is not run', (manager, name, text, folder) => {
    const files = { ...installed, [`/home/u/${manager}/shims/go`]: '', [`/src/app/${name}`]: text };
    const found = discover('linux', files, { PATH: `/home/u/${manager}/shims` }, { projectFolder });
    expect(found).toMatchObject({ goroot: `/home/u/${folder}`, ran: [] });
  });

  test('is asked from outside the project where nothing is pinned, unless it lies in the project', () => {
    const answer = '/home/u/.goenv/versions/1.25.0';
    const files = {
      ...installed,
      answer,
      '/shims/go': '',
      '/src/app/bin/go': '',
      '/src/app/go.mod': '',
    };
    const under = (PATH: string) => discover('linux', files, { PATH }, { projectFolder });
    expect(under('/shims')).toMatchObject({ goroot: answer, ran: ['/shims/go in /'] });
    expect(under('/src/app/bin')).toMatchObject({ goroot: undefined, ran: [] });
  });

  test('gives way to the go program that a setting names', () => {
    const files = {
      ...goTree('/home/u/sdk/go1.23.4', 'go1.23.4'),
      '/bin/go1.23.4': '',
      '/bin/other': '',
    };
    const named = (go: string) => discover('linux', files, { PATH: '/bin' }, { go });
    expect(named('go1.23.4').goroot).toBe('/home/u/sdk/go1.23.4');
    expect(named('/bin/other')).toMatchObject({ goroot: undefined, ran: [] });
  });
});

test('V8 gets flags only in the releases where they were measured', () => {
  for (const v8 of ['11.3.244.8-node.38', '12.4.254.21-node.27', '13.6.233.17-node.49'])
    expect(flagsFor('server', v8)).not.toEqual([]);
  expect(flagsFor('server', '99.1.0.0')).toEqual([]);
});
