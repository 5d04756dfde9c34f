/**
 * A small editor for any language server on stdio. It needs no test runner.
 *
 *     const client = await LspClient.start({ command: ['gopls'], folders: [root] });
 *     client.open(uriOf(path), text);
 *     client.replace(uriOf(path), '%s', '%d');
 *     await client.diagnostics(uriOf(path), (found) => found.length > 0);
 *     await client.stop();
 */
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { basename } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createMessageConnection,
  type ClientCapabilities,
  type ConfigurationParams,
  type Diagnostic,
  type FullDocumentDiagnosticReport,
  type InitializeResult,
  type MessageConnection,
  type PublishDiagnosticsParams,
  type Range,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';

/** Only a hang takes this long, even for a server with cold caches on a busy machine. */
const PATIENCE_MS = 120_000;

export const uriOf = (path: string) => URI.file(path).toString();
export const folderOf = (path: string) => ({ uri: uriOf(path), name: basename(path) });

export interface ClientOptions {
  /** The program and its arguments. */
  readonly command: readonly [string, ...string[]];
  /** Paths. */
  readonly folders?: readonly string[];
  readonly capabilities?: ClientCapabilities;
  readonly initializationOptions?: unknown;
  /** Answers `workspace/configuration` for one scope. */
  readonly settings?: (scopeUri: string | undefined) => unknown;
  /** Laid over this process's environment. */
  readonly env?: NodeJS.ProcessEnv;
  readonly patienceMs?: number;
  /** The server's requests that get an error. */
  readonly refuses?: readonly string[];
}

export class LspClient {
  readonly process: ChildProcessWithoutNullStreams;
  readonly connection: MessageConnection;
  /** Every request and notification from the server, oldest first. Empty it in a long run. */
  readonly received: { method: string; params: unknown }[] = [];
  initializeResult: InitializeResult | undefined;
  private readonly documents = new Map<string, TextDocument>();
  private readonly published = new Map<string, PublishDiagnosticsParams>();
  private readonly waiting = new Set<() => void>();
  private stderr = '';
  private hasEnded = false;

  private constructor(private readonly options: ClientOptions) {
    const [program, ...args] = options.command;
    const env = { ...process.env, ...options.env };
    this.process = spawn(program, args, { cwd: options.folders?.[0], env });
    this.process.stderr.on('data', (chunk: Buffer) => (this.stderr += chunk.toString()));
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.process.on('close', () => {
      this.hasEnded = true;
      this.connection.dispose();
      for (const wake of this.waiting) wake();
    });
    this.connection.onNotification((method, params) => void this.receive(method, params));
    this.connection.onRequest((method, params) => this.receive(method, params));
    this.connection.listen();
  }

  static async start(options: ClientOptions): Promise<LspClient> {
    const client = new LspClient(options);
    const workspaceFolders = options.folders?.map(folderOf) ?? null;
    client.initializeResult = await client.request<InitializeResult>('initialize', {
      processId: process.pid,
      rootUri: workspaceFolders?.[0]?.uri ?? null,
      workspaceFolders,
      capabilities: options.capabilities ?? {},
      initializationOptions: options.initializationOptions,
    });
    client.notify('initialized', {});
    return client;
  }

  request<Result>(method: string, params: object): Promise<Result> {
    return this.connection.sendRequest<Result>(method, params);
  }

  notify(method: string, params: object): void {
    // A write fails when the server has died, which the next wait or request reports.
    this.connection.sendNotification(method, params).catch(() => undefined);
  }

  open(uri: string, text: string, languageId = 'go'): void {
    this.documents.set(uri, TextDocument.create(uri, languageId, 1, text));
    this.published.delete(uri);
    this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
  }

  close(uri: string): void {
    this.documents.delete(uri);
    this.notify('textDocument/didClose', { textDocument: { uri } });
  }

  /** The client's copy of an open document. */
  document(uri: string): TextDocument {
    const document = this.documents.get(uri);
    if (!document) throw new Error(`${uri} is not open.`);
    return document;
  }

  /** Sends one incremental change. */
  edit(uri: string, range: Range, text: string): void {
    const version = this.document(uri).version + 1;
    const contentChanges = [{ range, text }];
    TextDocument.update(this.document(uri), contentChanges, version);
    this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
  }

  replace(uri: string, needle: string, text: string): void {
    this.edit(uri, this.rangeOf(uri, needle), text);
  }

  /** Where some text first occurs. */
  rangeOf(uri: string, needle: string): Range {
    const document = this.document(uri);
    const start = document.getText().indexOf(needle);
    if (start < 0) throw new Error(`${uri} does not contain ${needle}`);
    return { start: document.positionAt(start), end: document.positionAt(start + needle.length) };
  }

  /** The parameters of a request about a place `into` characters into some text. */
  at(uri: string, needle: string, into = 0): TextDocumentPositionParams {
    const { line, character } = this.rangeOf(uri, needle).start;
    return { textDocument: { uri }, position: { line, character: character + into } };
  }

  /** Waits for pushed diagnostics that pass a test and, if it is open, are of the present text. */
  diagnostics(uri: string, accept?: (found: Diagnostic[]) => boolean): Promise<Diagnostic[]> {
    return this.until(`diagnostics for ${uri}`, () => {
      const latest = this.published.get(uri);
      if (!latest) return undefined;
      const present = this.documents.get(uri)?.version ?? latest.version;
      const isCurrent = (latest.version ?? present) === present;
      return isCurrent && (accept?.(latest.diagnostics) ?? true) ? latest.diagnostics : undefined;
    });
  }

  async pull(uri: string): Promise<Diagnostic[]> {
    const params = { textDocument: { uri } };
    const method = 'textDocument/diagnostic';
    return (await this.request<FullDocumentDiagnosticReport>(method, params)).items;
  }

  /** The parameters of each message of one kind that the server has sent. */
  messages<Params>(method: string): Params[] {
    return this.received.flatMap((each) => (each.method === method ? [each.params as Params] : []));
  }

  /** Looks now and after each message from the server, until there is something to see. */
  until<T>(what: string, look: () => T | undefined): Promise<T> {
    return new Promise((resolve, reject) => {
      const end = (settle: () => void) => {
        clearTimeout(timer);
        this.waiting.delete(wake);
        settle();
      };
      const fail = (why: string) => {
        const last = JSON.stringify(this.received.slice(-3), undefined, 1);
        end(() => reject(new Error(`${why} ${what}. Last messages: ${last}\n${this.stderr}`)));
      };
      const wake = () => {
        const seen = look();
        if (seen !== undefined) end(() => resolve(seen));
        else if (this.hasEnded) fail('The server ended before');
      };
      const timer = setTimeout(fail, this.options.patienceMs ?? PATIENCE_MS, 'Gave up on');
      this.waiting.add(wake);
      wake();
    });
  }

  /** Ends the session as the protocol says, and resolves to the server's exit status. */
  async stop(): Promise<number | null> {
    if (this.hasEnded) return this.process.exitCode;
    const ended = once(this.process, 'close');
    const timer = setTimeout(() => this.process.kill(), this.options.patienceMs ?? PATIENCE_MS);
    await this.connection
      .sendRequest('shutdown')
      .then(() => this.connection.sendNotification('exit'))
      .catch(() => undefined);
    await ended;
    clearTimeout(timer);
    return this.process.exitCode;
  }

  private receive(method: string, params: unknown): unknown {
    this.received.push({ method, params });
    if (method === 'textDocument/publishDiagnostics') {
      const published = params as PublishDiagnosticsParams;
      this.published.set(published.uri, published);
    }
    for (const wake of this.waiting) wake();
    if (this.options.refuses?.includes(method)) throw new Error(`No ${method} here.`);
    if (method !== 'workspace/configuration') return null;
    const { items } = params as ConfigurationParams;
    return items.map(({ scopeUri }) => this.options.settings?.(scopeUri) ?? null);
  }
}
