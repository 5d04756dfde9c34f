/** What differs between editors, and the order that the protocol demands. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { createMessageConnection, ErrorCodes } from 'vscode-languageserver/node';
import { CHECK_WORKSPACE_REQUEST } from '../../shared/messages';
import { uriOf } from '../support/lsp-client';
import { FAULTY, program } from './programs';
import { GO_MOD, none, some, temporaryTree, useBuilt, useServer } from './session';

const start = useServer();

const USES_COUNT = program('fmt.Printf("%d", count)');
const count = (type: string) => `package main\n\nvar count ${type}\n`;
const WATCHING = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

describe('a client that can pull', () => {
  it('is pushed to unless it can be asked to pull again', async () => {
    const capabilities = { textDocument: { diagnostic: {} } };
    const { client, open } = await start({ 'count.go': count('int') }, { capabilities });
    expect(client.initializeResult?.capabilities.diagnosticProvider).toBeUndefined();
    const main = open('main.go', USES_COUNT);
    await client.diagnostics(main, none);
    open('count.go', count('string'));
    expect(await client.diagnostics(main, some)).toHaveLength(1);
  });

  it('may name that ability as Helix does', async () => {
    const workspace = { configuration: false, diagnostic: { refreshSupport: true } };
    const { client } = await start(
      {},
      { capabilities: { textDocument: { diagnostic: {} }, workspace } },
    );
    expect(client.initializeResult?.capabilities.diagnosticProvider).toBeDefined();
  });
});

describe('a client that offers to watch files', () => {
  it.each([
    ['reports nothing', []],
    ['then refuses', ['client/registerCapability']],
  ])('and %s still has fresh findings', async (_how, refuses) => {
    const files = { 'count.go': count('int') };
    const { client, open, write } = await start(files, { capabilities: WATCHING, refuses });
    const main = open('main.go', USES_COUNT);
    await client.diagnostics(main, none);
    write('count.go', count('string'));
    expect(await client.diagnostics(main, some)).toHaveLength(1);
  });
});

describe('the order of messages', () => {
  const built = useBuilt();

  function connect() {
    const server = spawn(process.execPath, [built().cli, 'lsp', '--stdio']);
    const connection = createMessageConnection(server.stdout, server.stdin);
    connection.listen();
    const exit = async () => {
      const ended = once(server, 'close');
      await connection.sendNotification('exit');
      return (await ended)[0] as number;
    };
    return { connection, exit };
  }

  const INITIALIZE = { processId: null, rootUri: null, capabilities: {} };
  const AT = { textDocument: { uri: 'untitled:a' }, position: { line: 0, character: 0 } };

  it('refuses requests before initialize, a second one, and any after shutdown', async () => {
    const { connection, exit } = connect();
    const refuses = (method: string, params: object, code: number) =>
      expect(connection.sendRequest(method, params)).rejects.toMatchObject({ code });
    await refuses('textDocument/hover', AT, ErrorCodes.ServerNotInitialized);
    await refuses('shutdown', {}, ErrorCodes.ServerNotInitialized);
    await connection.sendRequest('initialize', INITIALIZE);
    await refuses('initialize', INITIALIZE, ErrorCodes.InvalidRequest);
    expect(await connection.sendRequest('textDocument/hover', AT)).toBeNull();
    await connection.sendRequest('shutdown');
    await refuses('textDocument/hover', AT, ErrorCodes.InvalidRequest);
    expect(await exit()).toBe(0);
  });

  it('exits with 1 when there was no shutdown', async () => {
    expect(await connect().exit()).toBe(1);
  });

  it('takes rootUri where the list of folders is empty', async () => {
    const rootUri = uriOf(temporaryTree({ 'go.mod': GO_MOD, 'main.go': FAULTY }));
    const { connection, exit } = connect();
    await connection.sendRequest('initialize', { ...INITIALIZE, rootUri, workspaceFolders: [] });
    await connection.sendNotification('initialized', {});
    expect(await connection.sendRequest(CHECK_WORKSPACE_REQUEST, {})).toMatchObject({
      findings: 1,
    });
    await exit();
  });
});
