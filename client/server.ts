import {
  Disposable,
  workspace,
  type LogOutputChannel,
  type Position,
  type TextDocument,
} from 'vscode';
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  RevealOutputChannelOn,
  State,
  TransportKind,
  type TextDocumentPositionParams,
} from 'vscode-languageclient/node';
import { middleware } from './middleware';
import { changesSettings } from './settings';

export const GO_DOCUMENTS = { language: 'go' };

export const isGo = (document: TextDocument) => document.languageId === GO_DOCUMENTS.language;

/** The language server's process. `LanguageClient` restarts one that dies, up to five times running. */
export class Server {
  readonly client: LanguageClient;

  constructor(module: string, log: LogOutputChannel) {
    const run = { module, transport: TransportKind.ipc };
    const debug = { ...run, options: { execArgv: ['--inspect=6009'] } };
    this.client = new LanguageClient(
      'fmtlens',
      { run, debug },
      {
        documentSelector: [GO_DOCUMENTS],
        outputChannel: log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        diagnosticPullOptions: { onChange: true, onFocus: true },
        middleware,
      },
    );
  }

  get isRunning(): boolean {
    return this.client.state === State.Running;
  }

  /** No process runs until a Go document is open or a command asks for one. */
  startWhenNeeded(): Disposable {
    const opening = workspace.onDidOpenTextDocument((document) => startFor(document));
    const startFor = (document: TextDocument | undefined) => {
      if (!document || !isGo(document)) return;
      opening.dispose();
      // The client itself tells the user why a start failed.
      this.client.start().catch(() => undefined);
    };
    startFor(workspace.textDocuments.find(isGo));
    return Disposable.from(
      opening,
      workspace.onDidChangeConfiguration(async (event) => {
        if (changesSettings(event)) await this.resendSettings();
      }),
      workspace.onDidGrantWorkspaceTrust(() => this.resendSettings()),
    );
  }

  async running(): Promise<LanguageClient> {
    await this.client.start();
    return this.client;
  }

  async restart(): Promise<void> {
    // A server that hangs fails to stop in time, and is then killed.
    await this.stop().catch(() => undefined);
    await this.client.start();
  }

  async stop(): Promise<void> {
    if (this.isRunning) await this.client.stop();
  }

  at(document: TextDocument, position: Position): TextDocumentPositionParams {
    return this.client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
  }

  private async resendSettings(): Promise<void> {
    if (!this.isRunning) return;
    await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
  }
}
