/** A slow request keeps no other waiting. Here it is slow because it looks through many files for callers. */
import { describe, expect, it } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes, type Hover } from 'vscode-languageserver';
import { FULL_CLIENT, useServer } from './session';

const start = useServer();

const LIBRARY = `package app

import "fmt"

func Say(count int) { fmt.Printf("%d", count) }
`;

const FILLER = `package other\n${'func (T) m() {}\n'.repeat(8_000)}`;

async function slowHover() {
  const others = Array.from({ length: 100 }, (_, i) => [`other/f${i}.go`, FILLER] as const);
  const files = { 'app.go': LIBRARY, ...Object.fromEntries(others) };
  const { client, open } = await start(files, { capabilities: FULL_CLIENT });
  const uri = open('app.go', LIBRARY);
  const source = new CancellationTokenSource();
  const at = client.at(uri, 'Printf');
  const hover = client.connection.sendRequest<Hover>('textDocument/hover', at, source.token);
  const quick = client.request('textDocument/documentHighlight', client.at(uri, 'package'));
  expect(await Promise.race([hover.then(() => 'slow'), quick.then(() => 'quick')])).toBe('quick');
  return { client, uri, source, hover };
}

describe('a slow hover', () => {
  it('lets a later request pass, and is still answered', async () => {
    const { hover } = await slowHover();
    expect(JSON.stringify(await hover)).toContain('Prints');
  });

  it('ends when it is cancelled', async () => {
    const { hover, source } = await slowHover();
    source.cancel();
    await expect(hover).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  });

  it('ends when its document is edited', async () => {
    const { client, uri, hover } = await slowHover();
    client.replace(uri, '%d', '%x');
    await expect(hover).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
  });
});
