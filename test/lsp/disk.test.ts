/** The server follows the disk by itself, for a client that reports no change. */
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { FIND_COMMAND, type Found } from '../../shared/messages';
import type { LspClient } from '../support/lsp-client';
import { program } from './programs';
import { none, some, temporaryTree, useServer } from './session';

const start = useServer();

const CALLER = 'package main\n\nfunc main() { logf("%d", "x") }\n';
const WRAPPER =
  'package main\n\nimport "fmt"\n\nfunc logf(format string, args ...any) { fmt.Printf(format, args...) }\n';
const count = (type: string) => `package main\n\nvar count ${type}\n`;
const printing = (words: string) =>
  `package p\n\nimport "fmt"\n\nfunc F() { fmt.Println("${words}") }\n`;

const withoutLinks = process.platform === 'win32';

const finds = (client: LspClient, message: string, expected: boolean) =>
  vi.waitFor(async () => {
    const params = { command: FIND_COMMAND, arguments: [message] };
    const found = await client.request<Found[]>('workspace/executeCommand', params);
    expect(found.some(({ partial }) => !partial)).toBe(expected);
  }, 30_000);

describe('a file that is deleted under its open tab', () => {
  it('stops counting, until it is back or the user types in it', async () => {
    const onDisk = `\uFEFF${WRAPPER.replaceAll('\n', '\r\n')}`;
    const { client, open, root, write } = await start({ 'main.go': CALLER, 'log.go': onDisk });
    const [wrapper, main] = [open('log.go', WRAPPER), open('main.go', CALLER)];
    await client.diagnostics(main, some);
    for (const bringBack of [
      () => write('log.go', WRAPPER),
      () => client.replace(wrapper, 'func', '// Mine.\nfunc'),
    ]) {
      rmSync(join(root, 'log.go'));
      expect(await client.diagnostics(main, none)).toEqual([]);
      bringBack();
      expect(await client.diagnostics(main, some)).toHaveLength(1);
    }
    expect(client.messages('window/showMessage')).toEqual([]);
  });

  it('still counts if the tab has unsaved work', async () => {
    const caller = `${CALLER}\nfunc other() { logf("%d", count) }\n`;
    const { client, open, root, write } = await start({ 'main.go': caller, 'log.go': WRAPPER });
    open('log.go', `${WRAPPER}\n// Mine.\n`);
    const main = open('main.go', caller);
    await client.diagnostics(main, some);
    rmSync(join(root, 'log.go'));
    write('count.go', count('string'));
    expect(await client.diagnostics(main, (found) => found.length !== 1)).toHaveLength(2);
  });
});

describe('the search', () => {
  it.each(['api', 'api.v2', 'deep/er'])(
    'follows a new folder %s, and its removal',
    async (name) => {
      const { client, root, write } = await start({ 'main.go': program() });
      await finds(client, 'the kettle is on', false);
      write(`${name}/p.go`, printing('the kettle is on'));
      await finds(client, 'the kettle is on', true);
      rmSync(join(root, name), { recursive: true });
      await finds(client, 'the kettle is on', false);
    },
  );

  it('forgets a package whose import is dropped', async () => {
    const { client, write } = await start({
      'main.go': 'package main\n\nimport _ "archive/tar"\n',
    });
    await finds(client, 'archive/tar: write too long', true);
    write('main.go', 'package main\n');
    await finds(client, 'archive/tar: write too long', false);
  });
});

describe.skipIf(withoutLinks)('a link (needs symbolic links)', () => {
  it('to a file is followed when it is made, and when that file changes', async () => {
    const target = join(temporaryTree({ 'n.txt': count('string') }), 'n.txt');
    const { client, open, root } = await start();
    const main = open('main.go', program('fmt.Printf("%d", count)'));
    await client.diagnostics(main, none);
    symlinkSync(target, join(root, 'count.go'));
    expect(await client.diagnostics(main, some)).toHaveLength(1);
    writeFileSync(target, count('int'));
    expect(await client.diagnostics(main, none)).toEqual([]);
  });

  it('to a folder brings the package that is imported through it', async () => {
    const target = temporaryTree({ 'p.go': `${printing('the kettle is on')}\nvar N string\n` });
    const text = program('fmt.Printf("%d", p.N)').replace('"fmt"', '("fmt"; "example.com/app/p")');
    const { client, open, root } = await start({ 'main.go': text });
    const main = open('main.go', text);
    await client.diagnostics(main, none);
    await finds(client, 'the kettle is on', false);
    symlinkSync(target, join(root, 'p'));
    expect(await client.diagnostics(main, some)).toHaveLength(1);
    await finds(client, 'the kettle is on', true);
  });
});
