/** How long one request can keep another waiting, beside the start of a bare Node. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { FIND_COMMAND } from '../../shared/messages';
import { LspClient, uriOf } from '../support/lsp-client';
import { duration, median, millisecondsOf, ratio, type Row, type Subjects } from './figures';
import { PATIENCE_MS, sampleOf, type Sample } from './sample';
import { fmtlens } from './servers';

const SESSIONS = 3;
const FILES = 8;
const SEARCHES = 10;
const BARE_STARTS = 11;
const PROBE_EVERY_MS = 2;

/** Until the work is done, it asks again and again for something that takes no time to answer. */
async function longestWaitDuring(client: LspClient, work: () => Promise<unknown>): Promise<number> {
  const at = { textDocument: { uri: uriOf('/not/open.go') }, position: { line: 0, character: 0 } };
  const state = { isDone: false };
  const working = work().finally(() => (state.isDone = true));
  let longest = 0;
  while (!state.isDone) {
    const waited = await millisecondsOf(() => client.request('textDocument/hover', at));
    longest = Math.max(longest, waited);
    await sleep(PROBE_EVERY_MS);
  }
  await working;
  return longest;
}

type Waits = Record<'check' | 'hovers' | 'hints' | 'searches', number>;

/** Nothing is given time to settle, so each request meets the coldest caches that it can. */
async function session(cli: string, module: string, { files, messages }: Sample): Promise<Waits> {
  const client = await LspClient.start({
    ...fmtlens(cli),
    folders: [module],
    capabilities: { textDocument: { diagnostic: {} }, workspace: { configuration: true } },
    settings: () => ({ inlayHints: true }),
    patienceMs: PATIENCE_MS,
  });
  const waits = { check: 0, hovers: 0, hints: 0, searches: 0 };
  const measure = async (name: keyof Waits, work: () => Promise<unknown>) => {
    const longest = await longestWaitDuring(client, work);
    waits[name] = Math.max(waits[name], longest);
  };
  // The server's own start is another row's.
  const empty = uriOf(`${module}/unsaved.go`);
  client.open(empty, 'package unsaved\n');
  await client.pull(empty);
  client.close(empty);
  for (const { path, offsets } of files.slice(0, FILES)) {
    const textDocument = { uri: uriOf(path) };
    const text = readFileSync(path, 'utf8');
    client.open(textDocument.uri, text);
    const positionAt = (offset: number) => client.document(textDocument.uri).positionAt(offset);
    for (const offset of offsets) {
      const position = positionAt(text.indexOf('(', offset) - 1);
      await measure('hovers', () =>
        client.request('textDocument/hover', { textDocument, position }),
      );
    }
    const range = { start: positionAt(0), end: positionAt(text.length) };
    await measure('hints', () => client.request('textDocument/inlayHint', { textDocument, range }));
    await measure('check', () => client.pull(textDocument.uri));
  }
  for (const message of messages.slice(0, SEARCHES)) {
    const params = { command: FIND_COMMAND, arguments: [message] };
    await measure('searches', () => client.request('workspace/executeCommand', params));
  }
  await client.stop();
  return waits;
}

export async function measureWaiting({ cli, module }: Subjects): Promise<Row[]> {
  if (module === undefined) throw new Error('This part needs --module FOLDER.');
  const sample = sampleOf(module, 200);
  const [sessions, starts] = [[] as Waits[], [] as number[]];
  while (sessions.length < SESSIONS) sessions.push(await session(cli, module, sample));
  while (starts.length < BARE_STARTS)
    starts.push(await millisecondsOf(() => spawnSync(process.execPath, ['-e', ''])));
  const row = (name: keyof Waits, work: string): Row => {
    const [bare, wait] = [median(starts), median(sessions.map((each) => each[name]))];
    const title = `Longest wait behind ${work}, in starts of a bare Node`;
    return [title, duration(bare), duration(wait), ratio(wait, bare)];
  };
  return [
    row('hovers', 'a hover'),
    row('hints', "a whole file's hints"),
    row('searches', 'a search'),
    row('check', 'a check'),
  ];
}
