/** A finding follows the other files that it depends on. */
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { FileChangeType } from 'vscode-languageserver';
import { FAULTY, program } from './programs';
import { FULL_CLIENT, GO_MOD, none, some, temporaryTree, useServer } from './session';

const start = useServer();

const MAIN = `package main

import (
	"fmt"

	"example.com/app/stock"
)

func main() { fmt.Printf("%d", stock.Count) }
`;
const stock = (type: string) => `package stock\n\nvar Count ${type}\n`;

describe('an unsaved edit in another package', () => {
  it('counts until its document is closed', async () => {
    const { client, open, marks } = await start({ 'stock/stock.go': stock('int') });
    const main = open('main.go', MAIN);
    expect(await client.diagnostics(main)).toEqual([]);
    const other = open('stock/stock.go', stock('int'));
    client.replace(other, 'int', 'string');
    expect(marks(main, await client.diagnostics(main, some))).toEqual(['verb-type %d']);
    client.close(other);
    expect(await client.diagnostics(main, none)).toEqual([]);
  });

  it('makes a client that pulls pull again', async () => {
    const files = { 'stock/stock.go': stock('int') };
    const { client, open } = await start(files, { capabilities: FULL_CLIENT });
    const main = open('main.go', MAIN);
    expect(await client.pull(main)).toEqual([]);
    open('stock/stock.go', stock('string'));
    await client.until(
      'a refresh',
      () => client.messages('workspace/diagnostic/refresh').length || undefined,
    );
    expect(await client.pull(main)).toHaveLength(1);
  });
});

describe('with a client that watches files', () => {
  it('follows a file that changes and a folder that goes', async () => {
    const files = { 'stock/stock.go': stock('int') };
    const { client, open, write, uri, root } = await start(files, { capabilities: FULL_CLIENT });
    const report = (name: string, type: FileChangeType) =>
      client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uri(name), type }] });
    const main = open('main.go', MAIN);
    expect(await client.pull(main)).toEqual([]);
    expect(JSON.stringify(client.messages('client/registerCapability'))).toContain('**/*.go');

    write('stock/stock.go', stock('string'));
    report('stock/stock.go', FileChangeType.Changed);
    expect(await client.pull(main)).toHaveLength(1);

    rmSync(join(root, 'stock'), { recursive: true });
    report('stock', FileChangeType.Deleted);
    expect(await client.pull(main)).toEqual([]);
  });
});

describe('with a client that cannot watch files', () => {
  it('follows a package that appears, changes and is moved away', async () => {
    const { client, open, write, root } = await start();
    const main = open('main.go', MAIN);
    expect(await client.diagnostics(main)).toEqual([]);
    write('stock/stock.go', stock('string'));
    expect(await client.diagnostics(main, some)).toHaveLength(1);
    write('stock/stock.go', stock('int'));
    expect(await client.diagnostics(main, none)).toEqual([]);
    write('stock/stock.go', stock('bool'));
    expect(await client.diagnostics(main, some)).toHaveLength(1);
    renameSync(join(root, 'stock'), join(root, 'elsewhere'));
    expect(await client.diagnostics(main, none)).toEqual([]);
  });

  it('follows the go line of go.mod', async () => {
    const { client, open, write } = await start();
    const main = open('main.go', program('_ = []byte(fmt.Sprintf("%d", 1))'));
    expect(await client.diagnostics(main)).toMatchObject([{ code: 'appendf' }]);
    write('go.mod', GO_MOD.replace('1.24', '1.18'));
    expect(await client.diagnostics(main, none)).toEqual([]);
  });

  it('follows a module that is downloaded', async () => {
    const cache = temporaryTree({});
    const files = { 'go.mod': `${GO_MOD}\nrequire example.com/stock v1.0.0\n` };
    const { client, open } = await start(files, { env: { GOMODCACHE: cache } });
    const main = open('main.go', MAIN.replace('app/stock', 'stock'));
    expect(await client.diagnostics(main)).toEqual([]);
    const module = temporaryTree({
      'stock@v1.0.0/go.mod': 'module example.com/stock\n',
      'stock@v1.0.0/stock.go': stock('string'),
    });
    renameSync(module, join(cache, 'example.com'));
    expect(await client.diagnostics(main, some)).toHaveLength(1);
  });

  it('follows a .fmtlens.json that is created', async () => {
    const { client, open, write } = await start();
    const main = open('main.go', FAULTY);
    await client.diagnostics(main, some);
    write('.fmtlens.json', '\uFEFF{ // quiet\r\n"rules": { "verb-type": "off" } }');
    expect(await client.diagnostics(main, none)).toEqual([]);
  });
});
