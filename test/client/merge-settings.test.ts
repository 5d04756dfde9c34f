import { describe, expect, it } from 'vitest';
import { mergeSettings } from '../../client/merge-settings';

type Values = Record<string, unknown>;

function merged(user: Values, workspace: Values = {}, trusted = true) {
  return mergeSettings(
    { chosen: (key) => workspace[key] ?? user[key], chosenByUser: (key) => user[key] },
    { trusted, folder: '/src/app', home: '/home/me', env: { SDK: '/sdk' } },
  );
}

describe('the settings sent to the server', () => {
  it('hold nothing that the user has not chosen', () => {
    expect(merged({})).toEqual({ env: {} });
  });

  it("honour the Go extension's", () => {
    expect(
      merged({
        'go.goroot': '~/go1.24',
        'go.gopath': '${workspaceFolder}/deps',
        'go.buildTags': 'a,b c',
        'go.toolsEnvVars': { GOMODCACHE: '${env:SDK}/mod', CGO_ENABLED: 0 },
      }),
    ).toEqual({
      goroot: '/home/me/go1.24',
      buildTags: ['a', 'b', 'c'],
      env: { GOPATH: '/src/app/deps', GOMODCACHE: '/sdk/mod', CGO_ENABLED: '0' },
    });
  });

  it.each([
    { 'build.buildFlags': ['-tags=a'], 'build.env': { GOOS: 'js' } },
    { buildFlags: ['-tags=a'], env: { GOOS: 'js' } },
    { build: { buildFlags: ['-tags=a'], env: { GOOS: 'js' } } },
  ])("put gopls's before them, as it does: %j", (gopls) => {
    const theirs = {
      'go.buildFlags': ['-race'],
      'go.buildTags': 'b',
      'go.toolsEnvVars': { GOOS: 'plan9' },
    };
    expect(merged({ ...theirs, gopls })).toEqual({ buildFlags: ['-tags=a'], env: { GOOS: 'js' } });
  });

  it('follow another go command and its flags', () => {
    expect(
      merged({
        'go.goroot': '/usual',
        'go.alternateTools': { go: '~/sdk/${workspaceFolderBasename}/bin/go' },
        'go.buildFlags': ['-modfile=${workspaceFolder}/alt.mod'],
        'go.buildTags': 'b',
      }),
    ).toEqual({
      goProgram: '/home/me/sdk/app/bin/go',
      buildFlags: ['-modfile=/src/app/alt.mod'],
      buildTags: ['b'],
      env: {},
    });
  });

  it('prefer our own', () => {
    expect(
      merged({
        'go.goroot': '/theirs',
        'go.buildTags': 'theirs',
        'go.toolsEnvVars': { GOOS: 'plan9', GOARCH: 'arm' },
        'fmtlens.goroot': '/ours',
        'fmtlens.buildTags': ['ours'],
        'fmtlens.env': { GOOS: 'js' },
      }),
    ).toEqual({ goroot: '/ours', buildTags: ['ours'], env: { GOOS: 'js', GOARCH: 'arm' } });
  });

  it('take rules from an untrusted workspace, but no path', () => {
    const workspace = {
      'fmtlens.rules': { errorf: 'off' },
      'fmtlens.goroot': '/workspace',
      'fmtlens.env': { GOROOT: '/workspace' },
      'go.goroot': '/workspace',
      'go.gopath': '/workspace',
      'go.alternateTools': { go: '/workspace/go' },
      'go.buildFlags': ['-modfile=/workspace/go.mod'],
      gopls: { env: { GOROOT: '/workspace' } },
      'go.toolsEnvVars': { GOMODCACHE: '/workspace' },
    };
    expect(merged({ 'go.goroot': '/user' }, workspace, false)).toEqual({
      rules: { errorf: 'off' },
      goroot: '/user',
      env: {},
    });
  });
});
