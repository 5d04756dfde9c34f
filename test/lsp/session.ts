/** Starts the built server on a workspace in a temporary folder, for the length of one test. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import {
  MessageType,
  type ClientCapabilities,
  type Diagnostic,
  type LogMessageParams,
} from 'vscode-languageserver';
import { buildCommand, type Built } from '../support/built';
import { writeTree } from '../support/go';
import { LspClient, uriOf, type ClientOptions } from '../support/lsp-client';

export const GO_MOD = 'module example.com/app\n\ngo 1.24\n';

/** What VS Code can do, as far as the server asks. */
export const FULL_CLIENT: ClientCapabilities = {
  textDocument: {
    diagnostic: {},
    hover: { contentFormat: ['markdown'] },
    completion: { completionItem: { labelDetailsSupport: true } },
  },
  workspace: {
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    diagnostics: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
  },
};

export const some = (found: Diagnostic[]) => found.length > 0;
export const none = (found: Diagnostic[]) => found.length === 0;

/** `folders` are relative to the temporary folder. */
type SessionOptions = Omit<ClientOptions, 'command'>;

export function temporaryTree(files: Record<string, string | Uint8Array>): string {
  const root = writeTree(files);
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  return root;
}

export function useBuilt(): () => Built {
  let built: Built;
  beforeAll(async () => {
    built = await buildCommand();
  });
  afterAll(() => built.remove());
  return () => built;
}

export function useServer() {
  const built = useBuilt();
  return async (files: Record<string, string | Uint8Array> = {}, options: SessionOptions = {}) => {
    const root = temporaryTree({ 'go.mod': GO_MOD, ...files });
    const client = await LspClient.start({
      patienceMs: 30_000,
      ...options,
      command: [process.execPath, built().cli, 'lsp', '--stdio'],
      folders: (options.folders ?? ['.']).map((folder) => join(root, folder)),
    });
    onTestFinished(async () => {
      expect(await client.stop()).toBe(0);
      const log = client.messages<LogMessageParams>('window/logMessage');
      expect(log.filter(({ type }) => type === MessageType.Error)).toEqual([]);
    });
    const uri = (name: string) => uriOf(join(root, name));
    return {
      client,
      root,
      uri,
      open: (name: string, text: string) => {
        client.open(uri(name), text);
        return uri(name);
      },
      write: (name: string, text: string) => {
        mkdirSync(dirname(join(root, name)), { recursive: true });
        writeFileSync(join(root, name), text);
      },
      /** Each as its rule and the text under it, such as `verb-type %d`. */
      marks: (document: string, found: Diagnostic[]) =>
        found.map(({ code = '', range }) => `${code} ${client.document(document).getText(range)}`),
    };
  };
}
