import { describe, expect, it } from 'vitest';
import {
  CancellationTokenSource,
  CompletionTriggerKind,
  DocumentHighlightKind,
  LSPErrorCodes,
  type CodeAction,
  type CompletionList,
  type Hover,
  type InlayHint,
  type MarkupContent,
  type TextDocumentEdit,
  type TextEdit,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { FIX_ALL_KIND, PREVIEW_REQUEST } from '../../shared/messages';
import type { LspClient } from '../support/lsp-client';
import { FAULTY, program } from './programs';
import { FULL_CLIENT, useServer } from './session';

const start = useServer();
const full = { capabilities: FULL_CLIENT };
const PRICE = program('price := 4.5', '/* 🙂 */ fmt.Printf("at %6.2f\\n", price)');

function actionsOn(client: LspClient, uri: string, needle: string, only?: string[]) {
  return client.request<CodeAction[]>('textDocument/codeAction', {
    textDocument: { uri },
    range: client.rangeOf(uri, needle),
    context: { diagnostics: [], only },
  });
}

describe('code actions', () => {
  it('mend a finding, for the version that was asked about', async () => {
    const { client, open } = await start({}, full);
    const uri = open('main.go', FAULTY);
    const [fix] = await actionsOn(client, uri, '%d', ['quickfix']);
    expect(fix).toMatchObject({ kind: 'quickfix', diagnostics: [{ code: 'verb-type' }] });
    const [change] = fix!.edit!.documentChanges as TextDocumentEdit[];
    expect(change?.textDocument).toEqual({ uri, version: 1 });
    expect(TextDocument.applyEdits(client.document(uri), change!.edits as TextEdit[])).toBe(
      FAULTY.replace('%d', '%s'),
    );
  });

  it('fix all with the safe rewrites alone, and keep CRLF', async () => {
    const { client, open } = await start();
    const text = program(
      '_ = []byte(fmt.Sprintf("%d", 1))',
      'fmt.Printf("%d", "x")',
      '_ = fmt.Errorf("x")',
    );
    const uri = open('main.go', text.replaceAll('\n', '\r\n'));
    const actions = await actionsOn(client, uri, 'package', ['source.fixAll']);
    expect(actions.map(({ kind }) => kind)).toEqual([FIX_ALL_KIND]);
    const fixed = TextDocument.applyEdits(client.document(uri), actions[0]!.edit!.changes![uri]!);
    expect(fixed).toContain('fmt.Appendf(nil, "%d", 1)');
    expect(fixed).toContain('errors.New("x")');
    expect(fixed).toContain('fmt.Printf("%d", "x")');
    expect(fixed).not.toMatch(/[^\r]\n/);
    expect(await client.pull(uri)).toHaveLength(3);
  });

  it('are not offered for a kind that is not ours', async () => {
    const { client, open } = await start();
    const uri = open('main.go', FAULTY);
    expect(await actionsOn(client, uri, '%d', ['source.organizeImports'])).toEqual([]);
  });
});

describe('format features', () => {
  it.each([
    ['markdown', full],
    ['plaintext', {}],
  ])('hover in %s', async (kind, options) => {
    const { client, open } = await start({}, options);
    const uri = open('main.go', PRICE);
    const hover = await client.request<Hover>('textDocument/hover', client.at(uri, '%6', 1));
    expect(hover.contents).toMatchObject({ kind });
    expect((hover.contents as MarkupContent).value).toContain('4.50');
    expect(hover.range).toEqual(client.rangeOf(uri, '%6.2f'));
  });

  it('complete after a percent sign in a format, and in no other string', async () => {
    const { client, open } = await start({}, full);
    const uri = open('main.go', program('_ = "50%"', 'fmt.Printf("is %", true)'));
    const complete = (needle: string) =>
      client.request<CompletionList | null>(
        'textDocument/completion',
        client.at(uri, needle, needle.length),
      );
    expect(await complete('50%')).toBeNull();
    const { items } = (await complete('is %'))!;
    const sortTexts = items.map(({ sortText }) => sortText);
    expect(sortTexts).toEqual(sortTexts.toSorted());
    const item = items.find(({ label }) => label === '%t')!;
    expect(item.labelDetails?.detail).toContain('true');
    expect(TextDocument.applyEdits(client.document(uri), [item.textEdit as TextEdit])).toContain(
      '"is %t"',
    );
  });

  it.each([
    ['keep the letter that a % was typed before', CompletionTriggerKind.TriggerCharacter, '%ds'],
    ['keep it after a flag too', CompletionTriggerKind.TriggerForIncompleteCompletions, '%ds'],
    ['replace the verb where the user asks for the list', CompletionTriggerKind.Invoked, '%d'],
  ])('%s', async (_what, triggerKind, expected) => {
    const { client, open } = await start();
    const uri = open('main.go', program('fmt.Printf("in %s\\n", 3)'));
    const params = { ...client.at(uri, '%s', 1), context: { triggerKind } };
    const { items } = await client.request<CompletionList>('textDocument/completion', params);
    expect(
      TextDocument.applyEdits(client.document(uri), [items[0]!.textEdit as TextEdit]),
    ).toContain(`"in ${expected}\\n"`);
  });

  it('highlight a directive and its operand from either end', async () => {
    const { client, open } = await start();
    const uri = open('main.go', program('fmt.Printf("%s %d", "x", 40+2)'));
    for (const needle of ['%d', '40+2']) {
      expect(
        await client.request('textDocument/documentHighlight', client.at(uri, needle, 1)),
      ).toEqual([
        { range: client.rangeOf(uri, '%d'), kind: DocumentHighlightKind.Write },
        { range: client.rangeOf(uri, '40+2'), kind: DocumentHighlightKind.Read },
      ]);
    }
  });

  it('show hints only once they are turned on', async () => {
    let inlayHints = false;
    const { client, open } = await start({}, { ...full, settings: () => ({ inlayHints }) });
    const uri = open('main.go', PRICE);
    const params = { textDocument: { uri }, range: client.rangeOf(uri, PRICE) };
    const hints = () => client.request<InlayHint[]>('textDocument/inlayHint', params);
    expect(await hints()).toEqual([]);
    inlayHints = true;
    client.received.length = 0;
    client.notify('workspace/didChangeConfiguration', { settings: null });
    const [hint] = await hints();
    expect(hint?.label).toContain('4.50');
    expect(hint?.position).toEqual(client.rangeOf(uri, 'price)').end);
    expect(client.messages('workspace/inlayHint/refresh')).toHaveLength(1);
  });

  it('give each hint once, however the range is cut into steps', async () => {
    const { client, open } = await start({}, { ...full, settings: () => ({ inlayHints: true }) });
    const numbers = Array.from({ length: 300 }, (_, n) => n);
    const calls = numbers.map((n) => `fmt.Printf("%d", ${n})`).join('\n');
    const uri = open('main.go', `package main\n\nimport "fmt"\n\nfunc main() {\n${calls}\n}\n`);
    const params = { textDocument: { uri }, range: client.rangeOf(uri, calls) };
    const hints = await client.request<InlayHint[]>('textDocument/inlayHint', params);
    expect(hints.map(({ label }) => label)).toEqual(numbers.map((n) => `⇒ ${n}`));
  });

  it('give the output of the call at a position', async () => {
    const { client, open } = await start();
    const uri = open('main.go', PRICE);
    expect(await client.request(PREVIEW_REQUEST, client.at(uri, 'Printf'))).toEqual({
      output: 'at   4.50\n',
      exact: true,
      truncated: false,
    });
    expect(await client.request(PREVIEW_REQUEST, client.at(uri, 'package'))).toBeNull();
  });

  it.each(['hover', 'completion', 'documentHighlight'])(
    '%s answers null past the end of a document, and for one that is not open',
    async (method) => {
      const { client, open, uri } = await start();
      const position = { line: 999, character: 999 };
      for (const each of [open('main.go', PRICE), uri('closed.go')]) {
        const params = { textDocument: { uri: each }, position };
        expect(await client.request(`textDocument/${method}`, params)).toBeNull();
      }
    },
  );
});

describe('a request that is cancelled while it waits', () => {
  it.each(['hover', 'diagnostic'])('is dropped: %s', async (method) => {
    const { client, open } = await start({}, full);
    const uri = open('main.go', PRICE);
    const source = new CancellationTokenSource();
    // It waits for the settings, which this client sends only after the cancellation.
    const params = client.at(uri, 'Printf');
    const answer = client.connection.sendRequest(`textDocument/${method}`, params, source.token);
    source.cancel();
    await expect(answer).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  });
});
