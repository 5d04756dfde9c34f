/** Random edits and requests against a running server. */
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import {
  MessageType,
  type LogMessageParams,
  type Position,
  type Range,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { PREVIEW_REQUEST } from '../../shared/messages';
import { writeTree } from '../support/go';
import { LspClient, uriOf } from '../support/lsp-client';
import { randomEdit, type Random } from '../support/mutate';
import { OWN_FILES } from './corpus';
import type { Fuzzer } from './fuzzer';
import { randomOffset } from './service';

const REQUESTS = 500;
const METHODS = [
  ...['hover', 'completion', 'documentHighlight', 'inlayHint', 'codeAction'].map(
    (name) => `textDocument/${name}`,
  ),
  PREVIEW_REQUEST,
];

function randomPosition(random: Random, document: TextDocument): Position {
  if (random.below(10) > 0) return document.positionAt(randomOffset(random, document.getText()));
  return { line: random.below(2 * document.lineCount), character: random.below(300) };
}

/** Every position anywhere in an answer must be one that the document has. */
function assertPositions(document: TextDocument, answer: unknown): void {
  if (typeof answer !== 'object' || answer === null) return;
  if ('line' in answer && 'character' in answer) {
    assert.deepEqual(document.positionAt(document.offsetAt(answer as Position)), answer);
  }
  for (const part of Object.values(answer)) assertPositions(document, part);
}

function editAtRandom(random: Random, client: LspClient, uri: string, original: string): void {
  const document = client.document(uri);
  const text = document.getText();
  const undo = { start: 0, end: text.length, text: original };
  const edit = random.below(6) === 0 ? undo : randomEdit(random, text);
  const range: Range = {
    start: document.positionAt(edit.start),
    end: document.positionAt(edit.end),
  };
  client.edit(uri, range, edit.text);
}

async function exercise(random: Random, client: LspClient, uri: string): Promise<void> {
  const original = random.pick(OWN_FILES);
  client.open(uri, original);
  for (let count = 0; count < REQUESTS; count++) {
    if (random.below(3) === 0) editAtRandom(random, client, uri, original);
    const document = client.document(uri);
    const position = randomPosition(random, document);
    const answer = await client.request(random.pick(METHODS), {
      textDocument: { uri },
      position,
      range: { start: position, end: randomPosition(random, document) },
      context: { diagnostics: [] },
    });
    assertPositions(document, answer);
  }
  const afterEdits = await client.pull(uri);
  assertPositions(client.document(uri), afterEdits);
  const text = client.document(uri).getText();
  client.close(uri);
  client.open(uri, text);
  assert.deepEqual(await client.pull(uri), afterEdits);
  const logged = client.messages<LogMessageParams>('window/logMessage');
  assert.deepEqual(
    logged.filter(({ type }) => type === MessageType.Error),
    [],
  );
}

export function protocol(cli: string): Fuzzer {
  return async (random) => {
    const root = writeTree({ 'go.mod': 'module example.com/app\n\ngo 1.26\n', 'a.go': '' });
    const client = await LspClient.start({
      command: [process.execPath, cli, 'lsp', '--stdio'],
      folders: [root],
      capabilities: { workspace: { configuration: true } },
      settings: () => ({ inlayHints: true }),
    });
    try {
      await exercise(random, client, uriOf(join(root, 'a.go')));
    } finally {
      await client.stop();
      rmSync(root, { recursive: true });
    }
    return REQUESTS;
  };
}
