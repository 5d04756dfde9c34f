import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DiagnosticSeverity, type ShowMessageParams } from 'vscode-languageserver';
import { INSTALLATION_REQUEST } from '../../shared/messages';
import { folderOf, type LspClient } from '../support/lsp-client';
import { FAULTY, program } from './programs';
import { FULL_CLIENT, none, some, temporaryTree, useServer } from './session';

const start = useServer();
const level = (value: string) => ({ rules: { 'verb-type': value } });
const shown = (client: LspClient) =>
  client.messages<ShowMessageParams>('window/showMessage').map(({ message }) => message);

describe('settings', () => {
  it('come from the initialization options, and then from what the client pushes', async () => {
    const { client, open } = await start({}, { initializationOptions: level('off') });
    const uri = open('main.go', FAULTY);
    expect(await client.diagnostics(uri)).toEqual([]);
    client.notify('workspace/didChangeConfiguration', { settings: { fmtlens: level('error') } });
    expect(await client.diagnostics(uri, some)).toMatchObject([
      { severity: DiagnosticSeverity.Error },
    ]);
  });

  it('are asked for again after a change, and override .fmtlens.json', async () => {
    let settings = {};
    const { client, open } = await start(
      { '.fmtlens.json': JSON.stringify(level('info')) },
      { capabilities: { workspace: { configuration: true } }, settings: () => settings },
    );
    const uri = open('main.go', FAULTY);
    expect(await client.diagnostics(uri)).toMatchObject([
      { severity: DiagnosticSeverity.Information },
    ]);
    settings = level('off');
    client.notify('workspace/didChangeConfiguration', { settings: null });
    expect(await client.diagnostics(uri, none)).toEqual([]);
  });

  it('differ by workspace folder, also for one that is added later', async () => {
    const { client, open, root } = await start(
      { 'loud/go.mod': 'module loud\n', 'quiet/go.mod': 'module quiet\n' },
      {
        folders: ['loud', 'quiet'],
        capabilities: FULL_CLIENT,
        settings: (scope) => (scope?.endsWith('quiet') ? level('off') : {}),
      },
    );
    const inner = open('loud/also-quiet/main.go', FAULTY);
    expect(await client.pull(inner)).toHaveLength(1);
    expect(await client.pull(open('quiet/main.go', FAULTY))).toEqual([]);
    client.notify('workspace/didChangeWorkspaceFolders', {
      event: { added: [folderOf(join(root, 'loud/also-quiet'))], removed: [] },
    });
    expect(await client.pull(inner)).toEqual([]);
    expect(await client.pull(open('loud/main.go', FAULTY))).toHaveLength(1);
  });

  it('choose the files of a package by build tag and by GOOS', async () => {
    const { client, open } = await start({
      'tagged.go': '//go:build extra\n\npackage main\n\nvar tagged string\n',
      'untagged.go': '//go:build !extra\n\npackage main\n\nvar tagged int\n',
      'os_plan9.go': 'package main\n\nvar system string\n',
      'os_other.go': '//go:build !plan9\n\npackage main\n\nvar system int\n',
    });
    const uri = open('main.go', program('fmt.Printf("%d %d", tagged, system)'));
    expect(await client.diagnostics(uri)).toEqual([]);
    const fmtlens = { buildTags: ['extra'], env: { GOOS: 'plan9' } };
    client.notify('workspace/didChangeConfiguration', { settings: { fmtlens } });
    expect(await client.diagnostics(uri, some)).toHaveLength(2);
  });

  it('choose the Go installation', async () => {
    const goroot = temporaryTree({
      VERSION: 'go1.22.3\n',
      'src/fmt/print.go': 'package fmt\n',
      'src/runtime/extern.go': 'package runtime\n',
    });
    const { client, open } = await start({}, { initializationOptions: { goroot } });
    const textDocument = { uri: open('main.go', FAULTY) };
    expect(await client.request(INSTALLATION_REQUEST, { textDocument })).toEqual({
      goroot,
      version: 'go1.22.3',
    });
  });

  it('say why the chosen go program is not the one in use', async () => {
    const { client, open } = await start({}, { initializationOptions: { goProgram: 'go0.1' } });
    const textDocument = { uri: open('main.go', FAULTY) };
    expect(await client.request(INSTALLATION_REQUEST, { textDocument })).toMatchObject({
      problem: 'the go program go0.1 was not found',
    });
  });

  it.each([
    [{ goProgram: '/no/such/go' }, /no\/such\/go was not found/],
    [{ rules: { 'verb-type': 'loud' } }, /verb-type.*warning/],
    [{ rules: { 'verb-typo': 'off' } }, /verb-typo.*verb-type/],
    [{ inlayHint: true }, /"inlayHint".*inlayHints/],
    [{ inlayHints: 'yes' }, /inlayHints.*true or false/],
    [{ goroot: 'go' }, /goroot.*absolute path/],
    [{ goroot: '/no/such/go' }, /goroot.*Go installation.*no\/such/],
  ])('that are bad are named once, and checking goes on: %j', async (bad, message) => {
    const { client, open } = await start({}, { initializationOptions: bad });
    client.notify('workspace/didChangeConfiguration', { settings: null });
    expect(await client.diagnostics(open('main.go', FAULTY))).toHaveLength(1);
    expect(shown(client).filter((each) => message.test(each))).toHaveLength(1);
  });
});
