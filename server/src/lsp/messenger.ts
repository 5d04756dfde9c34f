import { MessageType, ShowMessageNotification, type Connection } from 'vscode-languageserver';
import type { Notice } from '../features';

/** The rest are the compiler's and gopls's to show, and come and go as the user types. */
const VISIBLE_KINDS: readonly Notice['kind'][] = ['no-go', 'configuration', 'unreadable', 'limit'];

/** Typing an import path makes a new key with each letter, so the memory of keys needs an end. */
const MAX_LOGGED_KEYS = 2000;

/** Tells the user about a cause once, and no more loudly than it deserves. */
export class Messenger {
  private readonly logged = new Set<string>();
  private readonly shown = new Set<string>();

  constructor(private readonly connection: Connection) {}

  /** For a document that the user has open. */
  tell(path: string, notice: Notice): void {
    this.log(path, notice);
    if (VISIBLE_KINDS.includes(notice.kind)) this.show(notice.key, describe(path, notice));
  }

  log(path: string, notice: Notice): void {
    if (this.isNews(notice.key)) this.connection.console.info(describe(path, notice));
  }

  badSetting(problem: string): void {
    if (this.isNews(problem)) this.connection.console.warn(problem);
    this.show(problem, problem);
  }

  error(context: string, error: unknown): void {
    const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
    if (this.isNews(detail)) this.connection.console.error(`Failed on ${context}: ${detail}`);
  }

  /** For messages to the client whose answer nothing waits for. */
  logFailure(context: string, pending: Promise<unknown>): void {
    pending.catch((error: unknown) => this.error(context, error));
  }

  private show(key: string, text: string): void {
    if (this.shown.has(key)) return;
    this.shown.add(key);
    const message = `fmtlens: ${withoutLinks(text)}`;
    this.logFailure(
      'showing a message',
      this.connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Warning,
        message,
      }),
    );
  }

  private isNews(key: string): boolean {
    if (this.logged.has(key)) return false;
    if (this.logged.size >= MAX_LOGGED_KEYS) this.logged.clear();
    this.logged.add(key);
    return true;
  }
}

function describe(path: string, { kind, message }: Notice): string {
  const standsAlone = kind === 'no-go' || kind === 'configuration' || message.includes(path);
  return standsAlone ? message : `${path}: ${message}`;
}

/** VS Code makes a link of `[text](command:…)` in a message, and ours quote the workspace's files. */
function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}
