import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DiagnosticSeverity, type CodeAction, type Diagnostic } from 'vscode-languageserver';
import { formatBaseline } from '../../shared/baseline';
import type { LspClient } from '../support/lsp-client';
import { none, some, useServer } from './session';

const start = useServer();

const FAULT = 'fmt.Printf("%d", s)';
const source = (...statements: string[]) =>
  `package main\n\nimport "fmt"\n\nfunc f(s string) {\n${statements.map((each) => `\t${each}\n`).join('')}}\n`;

const NESTED = { '.git/HEAD': '', 'tool/go.mod': 'module tool\n\ngo 1.24\n' };

async function offered(client: LspClient, uri: string, title: string) {
  const actions = await client.request<CodeAction[]>('textDocument/codeAction', {
    textDocument: { uri },
    range: client.rangeOf(uri, '%d'),
    context: { diagnostics: [], only: ['quickfix'] },
  });
  return actions.find((action) => action.title === title);
}

describe('the light bulb', () => {
  it('ignores a finding where it is', async () => {
    const { client, open } = await start();
    const crlf = (text: string) => text.replaceAll('\n', '\r\n');
    const split = 'fmt.Printf(\n\t\t"%d", s)';
    const other = 'fmt.Printf("%d %s", s) //fmtlens:ignore arg-count';
    const cases = [
      [source(FAULT), source('//fmtlens:ignore verb-type', FAULT)],
      [crlf(source(split)), crlf(source('//fmtlens:ignore verb-type', split))],
      [source(`${other} why`), source(`${other},verb-type why`)],
    ] as const;
    for (const [index, [before, after]] of cases.entries()) {
      const uri = open(`p${index}/main.go`, before);
      const action = await offered(client, uri, 'Ignore verb-type here');
      for (const { range, newText } of action!.edit!.changes![uri]!)
        client.edit(uri, range, newText);
      expect(client.document(uri).getText()).toBe(after);
      expect(await client.diagnostics(uri)).toEqual([]);
    }
    const inString = open('raw/main.go', source(`_ = \`a\nb\`; ${FAULT}`));
    expect(await offered(client, inString, 'Ignore verb-type here')).toBeUndefined();
  });

  const TURN_OFF = 'Turn verb-type off in .fmtlens.json';

  it.each([
    [undefined, 'tool/.fmtlens.json', '{\n  "rules": {\n    "verb-type": "off"\n  }\n}\n'],
    [
      '\uFEFF// ours\r\n{\r\n\t"rules": {\r\n\t\t"errorf": "off", // why\r\n\t},\r\n}\r\n',
      '.fmtlens.json',
      '\uFEFF// ours\r\n{\r\n\t"rules": {\r\n\t\t"verb-type": "off",\r\n\t\t"errorf": "off", // why\r\n\t},\r\n}\r\n',
    ],
  ])('turns its rule off, given %j at the root', async (before, name, after) => {
    const { client, open, root } = await start({
      ...NESTED,
      ...(before && { '.fmtlens.json': before }),
    });
    const uri = open('tool/main.go', source(FAULT));
    await client.diagnostics(uri, some);
    await client.request(
      'workspace/executeCommand',
      (await offered(client, uri, TURN_OFF))!.command!,
    );
    expect(readFileSync(join(root, name), 'utf8')).toBe(after);
    expect(await client.diagnostics(uri, none)).toEqual([]);
  });

  it.each([
    ['the file is broken', '{"rules": {', {}],
    ["the editor's settings would overrule it", '{}', { rules: { 'verb-type': 'error' } }],
  ])('does not offer that where %s', async (_why, text, initializationOptions) => {
    const { client, open } = await start({ '.fmtlens.json': text }, { initializationOptions });
    expect(await offered(client, open('main.go', source(FAULT)), TURN_OFF)).toBeUndefined();
  });
});

describe('a misspelt name', () => {
  const shown = (found: Diagnostic[]) =>
    found.map(({ range: { start, end }, message }) => [
      `${start.line}:${start.character}-${end.character}`,
      /did you mean "(.*)"\?/.exec(JSON.stringify(message).replaceAll('\\', ''))?.[1],
    ]);

  it('in .fmtlens.json is marked until it is mended, with no Go file open too', async () => {
    const text = '\uFEFF{"buildtags": [],\n"rules": {"verb-typo": "off"}}';
    const { client, open, uri, write, root } = await start({ ...NESTED, '.fmtlens.json': text });
    const [main, settings] = [open('tool/main.go', source(FAULT)), uri('.fmtlens.json')];
    expect(shown(await client.diagnostics(settings, some))).toEqual([
      ['0:1-12', 'buildTags'],
      ['1:10-21', 'verb-type'],
    ]);
    client.close(main);
    write('.fmtlens.json', '{"exlude": []}');
    expect(shown(await client.diagnostics(settings, ({ length }) => length === 1))).toEqual([
      ['0:1-9', 'exclude'],
    ]);
    rmSync(join(root, '.fmtlens.json'));
    expect(await client.diagnostics(settings, none)).toEqual([]);
  });

  it('in an ignore comment is marked', async () => {
    const { client, open } = await start();
    const uri = open('main.go', source('//fmtlens:ignore verb-type,arg-cuont why', FAULT));
    expect(shown(await client.diagnostics(uri))).toEqual([['5:28-37', 'arg-count']]);
  });
});

it('shows the findings of the baseline as hints, and follows that file', async () => {
  const entry = {
    file: 'tool/main.go',
    in: 'f',
    rule: 'verb-type',
    code: FAULT,
    severity: 'warning',
  } as const;
  const { client, open, write } = await start({
    ...NESTED,
    '.fmtlens.json': '{"baseline": "known.json"}',
    'known.json': formatBaseline([entry]),
  });
  const uri = open('tool/main.go', source(FAULT, FAULT));
  const { Hint, Warning } = DiagnosticSeverity;
  expect(await client.diagnostics(uri)).toMatchObject([{ severity: Hint }, { severity: Warning }]);
  write('known.json', formatBaseline([entry, entry]));
  const isKnown = (found: Diagnostic[]) => found.every(({ severity }) => severity === Hint);
  expect(await client.diagnostics(uri, isKnown)).toHaveLength(2);
});
