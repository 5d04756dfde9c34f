import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  CancellationTokenSource,
  LSPErrorCodes,
  WorkDoneProgress,
  type LogMessageParams,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
import { CHECK_WORKSPACE_REQUEST, PREVIEW_REQUEST } from '../../shared/messages';
import type { LspClient } from '../support/lsp-client';
import { CLEAN, FAULTY, program } from './programs';
import { FULL_CLIENT, none, useServer } from './session';

const start = useServer();

const manyPackages = Object.fromEntries(
  Array.from({ length: 400 }, (_, n) => [`p${n}/main.go`, FAULTY]),
);

/** Starts a check, and resolves once it is under way. */
async function startCheck(client: LspClient) {
  const source = new CancellationTokenSource();
  const steps: string[] = [];
  const workDoneToken = 'check';
  const begun = new Promise((resolve) => {
    client.connection.onProgress(WorkDoneProgress.type, workDoneToken, ({ kind }) => {
      steps.push(kind);
      if (kind === 'report') resolve(undefined);
    });
  });
  const result = client.connection.sendRequest(
    CHECK_WORKSPACE_REQUEST,
    { workDoneToken },
    source.token,
  );
  await begun;
  return { result, steps, cancel: () => source.cancel() };
}

describe('checking the workspace', () => {
  it('lists the findings of closed files in every module, and keeps them true', async () => {
    const { client, uri, write } = await start({
      'main.go': `\uFEFF${FAULTY.replaceAll('\n\n', ';').replace('\n', '')}`,
      'clean/main.go': CLEAN,
      'tools/go.mod': 'module tools\n',
      'tools/main.go': FAULTY,
      'testdata/main.go': FAULTY,
    });
    expect(await client.request(CHECK_WORKSPACE_REQUEST, {})).toMatchObject({
      files: 3,
      filesWithFindings: 2,
      findings: 2,
    });
    const character = 'package main;import "fmt";func main() {\tfmt.Printf("'.length;
    expect(await client.diagnostics(uri('main.go'))).toMatchObject([
      { range: { start: { line: 0, character } } },
    ]);
    expect(await client.diagnostics(uri('tools/main.go'))).toHaveLength(1);
    write('tools/main.go', CLEAN);
    expect(await client.diagnostics(uri('tools/main.go'), none)).toEqual([]);
  });

  it('shows a finding once, and without a gap, while a client that pulls opens and closes its file', async () => {
    const { client, open } = await start({ 'main.go': FAULTY }, { capabilities: FULL_CLIENT });
    await client.request(CHECK_WORKSPACE_REQUEST, {});
    const uri = open('main.go', FAULTY);
    expect(await client.pull(uri)).toEqual([]);
    client.close(uri);
    await client.request(CHECK_WORKSPACE_REQUEST, {});
    const pushed = client.messages<PublishDiagnosticsParams>('textDocument/publishDiagnostics');
    expect(new Set(pushed.map(({ diagnostics }) => diagnostics.length))).toEqual(new Set([1]));
    client.replace(open('main.go', FAULTY), '%d', '%s');
    expect(await client.diagnostics(uri, none)).toEqual([]);
  });

  it('follows a file that is renamed, and a fault that a change brings to another package', async () => {
    const { client, root, uri, write } = await start({
      'a/old.go': FAULTY,
      'b/b.go': 'package b\n\nvar N int\n',
      'c/c.go': program('fmt.Printf("%d", b.N)').replace('"fmt"', '("fmt"; "example.com/app/b")'),
    });
    await client.request(CHECK_WORKSPACE_REQUEST, {});
    renameSync(join(root, 'a/old.go'), join(root, 'a/new.go'));
    expect(await client.diagnostics(uri('a/new.go'))).toHaveLength(1);
    expect(await client.diagnostics(uri('a/old.go'), none)).toEqual([]);
    write('b/b.go', 'package b\n\nvar N string\n');
    expect(await client.diagnostics(uri('c/c.go'))).toHaveLength(1);
  });

  it('names a file that Go would refuse, and checks the rest', async () => {
    const { client } = await start({
      'main.go': FAULTY,
      'wide/main.go': Buffer.from(`\uFEFF${FAULTY}`, 'utf16le'),
    });
    expect(await client.request(CHECK_WORKSPACE_REQUEST, {})).toMatchObject({ findings: 1 });
    const log = client.messages<LogMessageParams>('window/logMessage');
    expect(log.filter(({ message }) => /wide\/main\.go.*UTF-16/.test(message))).toHaveLength(1);
  });

  it('gives way to requests and edits, and reports its progress', async () => {
    const { client, open } = await start(manyPackages);
    const uri = open('main.go', CLEAN);
    const { result, steps } = await startCheck(client);
    expect(await client.request(PREVIEW_REQUEST, client.at(uri, 'Printf'))).toMatchObject({
      output: 'x',
    });
    client.replace(uri, '%s', '%d');
    expect(await client.diagnostics(uri)).toHaveLength(1);
    expect(steps).not.toContain('end');
    await result;
    expect([...new Set(steps)]).toEqual(['begin', 'report', 'end']);
  });

  it('stops when it is cancelled', async () => {
    const { client } = await start(manyPackages);
    const { result, steps, cancel } = await startCheck(client);
    cancel();
    await expect(result).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
    expect(steps.at(-1)).toBe('end');
    expect(client.messages('textDocument/publishDiagnostics').length).toBeLessThan(400);
  });
});
