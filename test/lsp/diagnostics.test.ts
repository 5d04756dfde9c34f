import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DiagnosticSeverity, type PublishDiagnosticsParams } from 'vscode-languageserver';
import { withoutGo } from '../support/go';
import type { LspClient } from '../support/lsp-client';
import { FAULTY, program } from './programs';
import { FULL_CLIENT, none, some, useServer } from './session';

const start = useServer();
const PUBLISH = 'textDocument/publishDiagnostics';

/** Its second fault is one that only a rule about a whole function finds. */
const TWO_FAULTS = `package main

import (
	"bytes"
	"fmt"
)

func main() {
	fmt.Printf("%d", "x")
	var b bytes.Buffer
	b.WriteString("a")
	kept := b.Bytes()
	b.Reset()
	b.WriteString("b")
	fmt.Println(kept)
}
`;
const LONG = TWO_FAULTS + '// A line that makes the file long.\n'.repeat(2000);

const rulesPublishedTo = (client: LspClient) =>
  client
    .messages<PublishDiagnosticsParams>(PUBLISH)
    .map(({ diagnostics }) => diagnostics.map(({ code }) => code));

describe.skipIf(withoutGo)('the first check of a document (needs Go)', () => {
  const BOTH = ['verb-type', 'stale-bytes'];

  it('shows the quick findings of a long one early, and never again after an edit', async () => {
    const { client, open } = await start();
    const uri = open('main.go', LONG);
    await client.diagnostics(uri, (found) => found.length === 2);
    client.replace(uri, 'func main', 'var v int\nfunc main');
    await client.diagnostics(uri);
    expect(rulesPublishedTo(client)).toEqual([['verb-type'], BOTH, BOTH]);
  });

  it('shows the first warning of a long one before it has read the rest', async () => {
    const { client, open } = await start();
    const uri = open('main.go', `${LONG}func last() { fmt.Printf("%d") }\n`);
    await client.diagnostics(uri, (found) => found.length === 3);
    expect(rulesPublishedTo(client)).toEqual([
      ['verb-type'],
      ['verb-type', 'arg-count'],
      [...BOTH, 'arg-count'],
    ]);
  });

  it('shows those of a short one all at once', async () => {
    const { client, open } = await start();
    await client.diagnostics(open('main.go', TWO_FAULTS));
    expect(rulesPublishedTo(client)).toEqual([BOTH]);
  });

  it('takes the early ones back when a pull has its whole answer', async () => {
    const { client, open } = await start({}, { capabilities: FULL_CLIENT });
    const uri = open('main.go', LONG);
    expect((await client.pull(uri)).map(({ code }) => code)).toEqual(BOTH);
    await client.diagnostics(uri, none);
    expect(rulesPublishedTo(client)).toEqual([['verb-type'], []]);
  });
});

describe('a client that does not pull', () => {
  it('gets the findings of each edit, and none once the document is closed', async () => {
    const { client, open, marks } = await start();
    const uri = open('main.go', FAULTY);
    expect(await client.diagnostics(uri)).toMatchObject([
      {
        source: 'fmtlens',
        code: 'verb-type',
        severity: DiagnosticSeverity.Warning,
        range: client.rangeOf(uri, '%d'),
        codeDescription: {
          href: expect.stringMatching(/^file:.*\/docs\/rules\.md#verb-type$/) as string,
        },
      },
    ]);
    client.replace(uri, '%d', '%s');
    expect(await client.diagnostics(uri)).toEqual([]);
    client.replace(uri, '%s', '%s %x');
    expect(marks(uri, await client.diagnostics(uri))).toEqual(['arg-count %x']);
    client.close(uri);
    expect(await client.diagnostics(uri, none)).toEqual([]);
  });

  it('only ever gets findings that fit the version they name', async () => {
    const { client, open } = await start();
    const filler = Array.from({ length: 2000 }, (_, n) => `func f${n}() { fmt.Println(${n}) }\n`);
    const uri = open('main.go', FAULTY + filler.join(''));
    const firstLine = client.rangeOf(uri, '%d').start.line;
    for (let edit = 0; edit < 60; edit++) {
      client.replace(uri, 'func main', `var v${edit} int\nfunc main`);
      if (edit % 10 === 0) await client.request('textDocument/hover', client.at(uri, 'package'));
    }
    await client.diagnostics(uri);
    const published = client.messages<PublishDiagnosticsParams>(PUBLISH);
    const versions = published.map(({ version }) => version!);
    expect(versions).toEqual(versions.toSorted((a, b) => a - b));
    expect(versions.length).toBeLessThan(30);
    for (const { version, diagnostics } of published) {
      expect(diagnostics.map(({ range }) => range.start.line)).toEqual([firstLine + version! - 1]);
    }
  });

  it('keeps the findings in other functions while a call is half typed', async () => {
    const { client, open, marks } = await start();
    const uri = open('main.go', FAULTY);
    client.replace(uri, 'func main', 'func draft() {\n\tfmt.Printf("%s\n\nfunc main');
    expect(marks(uri, await client.diagnostics(uri))).toEqual(['verb-type %d']);
    expect(client.messages('window/showMessage')).not.toContainEqual(
      expect.objectContaining({ message: expect.stringContaining('syntax') as string }),
    );
  });

  it('is told in place about an ignore comment that names no rule', async () => {
    const { client, open } = await start();
    const uri = open('main.go', program('fmt.Println() //fmtlens:ignore verb-typo why'));
    const [found] = await client.diagnostics(uri);
    expect(found?.message).toMatch(/verb-typo.*verb-type/);
  });
});

describe('a client that pulls', () => {
  it('gets the findings of the latest text, and nothing is pushed', async () => {
    const { client, open, marks } = await start({}, { capabilities: FULL_CLIENT });
    expect(client.initializeResult?.capabilities.diagnosticProvider).toBeDefined();
    const uri = open('main.go', FAULTY);
    expect(marks(uri, await client.pull(uri))).toEqual(['verb-type %d']);
    client.replace(uri, '%d', '%s');
    expect(await client.pull(uri)).toEqual([]);
    expect(client.messages(PUBLISH)).toEqual([]);
  });
});

describe('positions', () => {
  it.each([
    ['CRLF', FAULTY.replaceAll('\n', '\r\n')],
    ['a byte-order mark', `\uFEFF${FAULTY}`],
    ['no final newline', FAULTY.trimEnd()],
    ['astral characters', program('/* 🙂 */ fmt.Printf("🙂é\\u00e9 %d", "𝒳")')],
    ['a raw string with CRLF', program('fmt.Printf(`a\n🙂\n%d`, "x")').replaceAll('\n', '\r\n')],
  ])('are right with %s, before and after an edit', async (_name, text) => {
    const { client, open } = await start();
    const uri = open('main.go', text);
    expect(await client.diagnostics(uri)).toMatchObject([{ range: client.rangeOf(uri, '%d') }]);
    client.replace(uri, '%d', '😀 %5d');
    expect(await client.diagnostics(uri)).toMatchObject([{ range: client.rangeOf(uri, '%5d') }]);
  });
});

describe('URIs', () => {
  const usesSibling = program('fmt.Printf("%d", name)');
  const sibling = 'package main\n\nvar name string\n';

  it.each([
    'untitled:Untitled-1',
    'file:///c%3A/Users/Zo%C3%AB/my%20app/main.go',
    'file:///C:/src/main.go',
    'vscode-vfs://repository/app/main.go',
  ])('%s is answered as the client spelled it', async (uri) => {
    const { client, marks } = await start();
    client.open(uri, FAULTY);
    expect(marks(uri, await client.diagnostics(uri))).toEqual(['verb-type %d']);
  });

  it('keeps untitled documents apart', async () => {
    const { client } = await start();
    client.open('untitled:one', sibling);
    client.open('untitled:two', usesSibling);
    expect(await client.diagnostics('untitled:two')).toEqual([]);
  });

  it('finds the package in a folder with spaces and accents', async () => {
    const { client, open, marks } = await start({ 'café menu/name.go': sibling });
    const uri = open('café menu/main.go', usesSibling);
    expect(marks(uri, await client.diagnostics(uri))).toEqual(['verb-type %d']);
  });

  it('follows unsaved edits in a workspace that is reached through a link', async () => {
    const { client, open, root } = await start({ 'real/name.go': sibling });
    symlinkSync(join(root, 'real'), join(root, 'link'), 'junction');
    const uri = open('link/main.go', usesSibling);
    await client.diagnostics(uri, some);
    open('link/name.go', sibling.replace('string', 'int'));
    expect(await client.diagnostics(uri, none)).toEqual([]);
  });

  it('leaves alone a document that is not Go', async () => {
    const { client, uri, open } = await start();
    client.open(uri('notes.md'), FAULTY, 'markdown');
    expect(await client.pull(uri('notes.md'))).toEqual([]);
    await client.diagnostics(open('main.go', FAULTY));
    expect(client.messages(PUBLISH)).toHaveLength(1);
  });
});
