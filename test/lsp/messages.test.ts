/** From a call to its messages, and from a message back to its call. */
import { describe, expect, it } from 'vitest';
import {
  CancellationTokenSource,
  ErrorCodes,
  LSPErrorCodes,
  type Hover,
  type MarkupContent,
} from 'vscode-languageserver';
import {
  CAUSES_REQUEST,
  FIND_COMMAND,
  FIND_IN_LOG_REQUEST,
  MESSAGES_REQUEST,
  type CauseList,
  type Found,
  type MessageList,
} from '../../shared/messages';
import type { LspClient } from '../support/lsp-client';
import { PORT_MESSAGE, STARTER, PORT_CHECK } from './programs';
import { FULL_CLIENT, GO_MOD, useServer } from './session';

const start = useServer();

const FILES = { 'main.go': STARTER, 'my port.go': PORT_CHECK };

const find = (client: LspClient, message: unknown, more = {}) =>
  client.request<Found[]>('workspace/executeCommand', {
    command: FIND_COMMAND,
    arguments: [message],
    ...more,
  });

describe('the messages of a call', () => {
  it('are linked in its hover, and listed on request', async () => {
    const { client, open, uri } = await start(FILES, { capabilities: FULL_CLIENT });
    const at = client.at(open('main.go', STARTER), 'Fatalf');
    const { value } = (await client.request<Hover>('textDocument/hover', at))
      .contents as MarkupContent;
    expect(value).toContain(`${uri('my port.go')}#L10,`);
    expect(value).not.toContain('command:');
    const { messages } = await client.request<MessageList>(MESSAGES_REQUEST, at);
    expect(messages[0]).toMatchObject({
      label: 'cannot start: the port is not set',
      location: { uri: uri('my port.go'), range: { start: { line: 9 } } },
    });
  });

  it('open as a tree, one level for each request', async () => {
    const { client, open, uri } = await start(FILES);
    const at = client.at(open('main.go', STARTER), 'Fatalf');
    const ask = (route?: unknown) => client.request<CauseList>(CAUSES_REQUEST, { ...at, route });
    const { node, causes } = await ask();
    expect(node).toMatchObject({ route: [], label: 'cannot start: …', hasCauses: true });
    const unset = causes.find(({ label }) => label === 'the port is not set')!;
    expect(unset).toMatchObject({
      message: 'cannot start: the port is not set',
      location: { uri: uri('my port.go'), range: { start: { line: 9 } } },
      hasCauses: false,
    });
    expect(await ask(unset.route)).toMatchObject({ node: unset, causes: [] });
    expect(await ask(['gone'])).toBeNull();
    await expect(ask('route')).rejects.toMatchObject({ code: ErrorCodes.InvalidParams });
  });
});

describe('the command that finds a message', () => {
  it('gives the chain with its values, and reports progress only while it builds the index', async () => {
    const { client, uri } = await start(FILES);
    expect(client.initializeResult?.capabilities.executeCommandProvider?.commands).toContain(
      FIND_COMMAND,
    );
    const kinds: string[] = [];
    client.connection.onUnhandledProgress(({ value }) =>
      kinds.push((value as { kind: string }).kind),
    );
    const [best] = await find(client, `2026/01/02 03:04:05 ${PORT_MESSAGE}`, {
      workDoneToken: 'first',
    });
    expect(best).toMatchObject({ location: { uri: uri('main.go') }, partial: false });
    expect(best!.causes[0]).toMatchObject({
      location: { uri: uri('my port.go'), range: { start: { line: 11 } } },
      values: [{ operand: 'port', text: '"http"' }],
    });
    expect([kinds[0], kinds.at(-1)]).toEqual(['begin', 'end']);
    kinds.length = 0;
    expect(
      await find(client, 'quite another program said this', { workDoneToken: 'second' }),
    ).toEqual([]);
    expect(kinds).toEqual([]);
  });

  it('groups the lines of a log, with their stacks', async () => {
    const { client, uri } = await start(FILES);
    const stack = 'main.main()\n\t/build/main.go:5 +0x1d';
    const text = ['zebras ate everything', PORT_MESSAGE, stack, '', PORT_MESSAGE, stack].join(
      '\r\n',
    );
    const best = {
      next: [0],
      causes: [{ traced: true }],
      frames: [{ function: 'main.main', line: 5, location: { uri: uri('main.go') } }],
    };
    expect(await client.request(FIND_IN_LOG_REQUEST, { text })).toMatchObject([
      { message: PORT_MESSAGE, line: 1, count: 2, matches: [best] },
      { message: 'zebras ate everything', line: 0, count: 1, matches: [] },
    ]);
  });

  it('stops reading a log when it is cancelled', async () => {
    const { client } = await start(FILES);
    const source = new CancellationTokenSource();
    client.connection.onUnhandledProgress(() => source.cancel());
    const params = { text: `${PORT_MESSAGE}\n`.repeat(100_000), workDoneToken: 'log' };
    await expect(
      client.connection.sendRequest(FIND_IN_LOG_REQUEST, params, source.token),
    ).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  });

  it('follows unsaved edits, and looks in nested modules', async () => {
    const tool = STARTER.replace('cannot start', 'the tool gave up');
    const files = { ...FILES, 'tool/go.mod': GO_MOD.replace('app', 'tool'), 'tool/main.go': tool };
    const { client, open, uri } = await start(files);
    expect((await find(client, 'the tool gave up: why'))[0]?.location.uri).toBe(
      uri('tool/main.go'),
    );
    client.replace(open('main.go', STARTER), 'cannot start', 'the shop stays closed');
    expect((await find(client, 'the shop stays closed: why'))[0]?.location.uri).toBe(
      uri('main.go'),
    );
  });

  it.each([
    [42, /as a string/],
    ['long '.repeat(100_000), /65,?536/],
  ])('refuses what is no message (%#)', async (message, why) => {
    const { client } = await start(FILES);
    await expect(find(client, message)).rejects.toMatchObject({
      code: ErrorCodes.InvalidParams,
      message: expect.stringMatching(why) as string,
    });
  });
});
