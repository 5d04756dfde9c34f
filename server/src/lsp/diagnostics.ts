import {
  DiagnosticSeverity,
  DocumentDiagnosticReportKind,
  type CancellationToken,
  type Diagnostic,
  type DocumentDiagnosticReport,
} from 'vscode-languageserver';
import type { FileReport } from '../features';
import type { Arrivals } from './arrivals';
import { cancelled, type Context } from './context';
import { diagnosticsOf } from './findings';
import { positionsOnDisk } from './positions';
import type { Priority } from './scheduler';
import { SettingsFiles } from './settings-files';
import { pathOf, uriOf } from './uris';

/** Other documents are checked again at a pause in typing. The edited one never waits. */
const PAUSE_MS = 100;

interface Checked {
  readonly report: FileReport;
  readonly uri: string;
  /** Undefined for a file that is not open. */
  readonly version: number | undefined;
  readonly diagnostics: Diagnostic[];
}

const digestOf = (diagnostics: Diagnostic[]) => JSON.stringify(diagnostics);

/** Keeps the diagnostics that the client shows up to date, whether it pulls them or not. */
export class Diagnostics {
  readonly settingsFiles: SettingsFiles;
  /** What was last pushed for each path, if that was anything. */
  private readonly pushed = new Map<string, { uri: string; digest: string; isEarly: boolean }>();
  /** What the client last pulled for each open document. */
  private readonly pulled = new Map<string, string>();
  /**
   * Files in which a check of the workspace found something. They are pushed, open or closed: a
   * change between push and pull would take their rows out of the editor's list for a moment.
   */
  private readonly listed = new Set<string>();
  /** Checks that are waiting or under way. Each will see any later change, so one is enough. */
  private readonly underWay = new Set<`${Priority} ${string}`>();
  /** Paths to check again at the next pause. */
  private readonly outdated = new Set<string>();
  private pause: NodeJS.Timeout | undefined;
  private idle: NodeJS.Timeout | undefined;

  constructor(
    private readonly context: Context,
    private readonly arrivals: Arrivals,
  ) {
    this.settingsFiles = new SettingsFiles(context, () => this.surroundingsChanged());
  }

  documentEdited(path: string): void {
    if (!this.context.client.pullsDiagnostics || this.listed.has(path)) this.update(path, 'edited');
    this.updateAtPause(this.context.documents.paths().filter((other) => other !== path));
  }

  documentClosed(path: string): void {
    this.pulled.delete(path);
    this.arrivals.note(path, false);
    if (!this.listed.has(path)) this.withdraw(path);
    this.surroundingsChanged();
  }

  surroundingsChanged(): void {
    this.settingsFiles.refresh();
    this.updateAtPause([...this.context.documents.paths(), ...this.listed]);
  }

  /** Stops showing the closed files that no longer belong to the workspace. */
  keepListed(belongs: (path: string) => boolean): void {
    for (const path of this.listed) {
      if (belongs(path)) continue;
      this.listed.delete(path);
      if (this.context.documents.get(path)) this.askForPull();
      else this.withdraw(path);
    }
  }

  async pull(uri: string, token: CancellationToken): Promise<DocumentDiagnosticReport> {
    const path = pathOf(uri);
    const checked = await this.check(path, 'edited', token);
    if (!checked) throw cancelled();
    if (this.context.client.pullsDiagnostics && checked.version !== undefined) {
      if (this.listed.has(path)) {
        this.deliver(path, checked);
        return { kind: DocumentDiagnosticReportKind.Full, items: [] };
      }
      this.pulled.set(path, digestOf(checked.diagnostics));
      this.withdraw(path);
    }
    return { kind: DocumentDiagnosticReportKind.Full, items: checked.diagnostics };
  }

  /** Checks one file of the workspace and shows what it finds, open or not. */
  async list(path: string, token: CancellationToken): Promise<FileReport> {
    const checked = await this.check(path, 'closed', token);
    if (!checked) throw cancelled();
    const { report } = checked;
    if (checked.diagnostics.some(({ severity }) => severity !== DiagnosticSeverity.Hint)) {
      this.listed.add(path);
      if (this.pulled.delete(path)) this.askForPull();
    }
    if (this.isShown(path)) this.deliver(path, checked);
    return report;
  }

  private updateAtPause(paths: readonly string[]): void {
    for (const path of paths) this.outdated.add(path);
    clearTimeout(this.pause);
    if (this.outdated.size === 0) return;
    this.pause = setTimeout(() => {
      for (const path of this.outdated) {
        if (this.isShown(path))
          this.update(path, this.context.documents.get(path) ? 'open' : 'closed');
      }
      this.outdated.clear();
    }, PAUSE_MS);
  }

  private update(path: string, priority: Priority): void {
    const key = `${priority} ${path}` as const;
    if (this.underWay.has(key)) return;
    this.underWay.add(key);
    const updating = this.check(path, priority)
      .finally(() => this.underWay.delete(key))
      .then((checked) => {
        if (!checked || !this.isShown(path)) return;
        if (priority === 'edited') this.push(path, checked);
        else this.deliver(path, checked);
      });
    this.context.messenger.logFailure(`checking ${path}`, updating);
  }

  private isShown(path: string): boolean {
    const { client, documents } = this.context;
    if (this.listed.has(path) || this.pulled.has(path)) return true;
    return !client.pullsDiagnostics && documents.get(path) !== undefined;
  }

  private async check(
    path: string,
    priority: Priority,
    token?: CancellationToken,
  ): Promise<Checked | undefined> {
    const { configuration, documents, messenger, scheduler, service } = this.context;
    await configuration.settled();
    // Editors show hints only in open documents.
    const minimumSeverity = () => (documents.get(path) ? 'hint' : 'info');
    const onEarlyReport = (early: FileReport) => this.pushEarly(path, early);
    const start = () =>
      service.checkInSteps(path, { minimumSeverity: minimumSeverity(), onEarlyReport });
    const report = await scheduler.run(start, priority, token);
    if (!report) return undefined;

    const document = documents.get(path);
    for (const notice of report.notices) {
      if (document) messenger.tell(path, notice);
      else messenger.log(path, notice);
    }
    const { problem } = configuration.forPath(path).environment;
    if (problem !== undefined) messenger.badSetting(`in the editor's settings, ${problem}`);
    this.settingsFiles.follow(path);
    const lacksPackage = report.notices.some(({ kind }) => kind === 'missing-package');
    this.arrivals.note(path, lacksPackage && document !== undefined);
    if (document) this.prepare(path);
    const uri = document?.uri ?? uriOf(path);
    const diagnostics = diagnosticsOf(report, uri, document ?? positionsOnDisk(report.text ?? ''));
    return { report, uri, version: document?.version, diagnostics };
  }

  /** Waits for a pause in typing, and then for all other work. */
  private prepare(path: string): void {
    const { messenger, scheduler, service } = this.context;
    const start = () => service.inSteps(() => service.prepare(path));
    clearTimeout(this.idle);
    this.idle = setTimeout(
      () => messenger.logFailure('indexing the workspace', scheduler.run(start, 'idle')),
      PAUSE_MS,
    ).unref();
  }

  /** A pull has only one answer, so its client gets these by push too, until that answer. */
  private pushEarly(path: string, report: FileReport): void {
    const document = this.context.documents.get(path);
    const shown = this.pushed.get(path);
    if (!document || report.findings.length === 0 || (shown && !shown.isEarly)) return;
    const { uri, version } = document;
    const diagnostics = diagnosticsOf(report, uri, document);
    if (digestOf(diagnostics) !== shown?.digest)
      this.push(path, { uri, version, diagnostics }, true);
  }

  /** Says nothing unless the client's view differs. */
  private deliver(path: string, checked: Checked): void {
    const digest = digestOf(checked.diagnostics);
    const pulled = this.pulled.get(path);
    if (pulled === undefined) {
      if (digest !== (this.pushed.get(path)?.digest ?? digestOf([]))) this.push(path, checked);
    } else if (digest !== pulled) {
      this.askForPull();
    }
  }

  private push(
    path: string,
    { uri, version, diagnostics }: Omit<Checked, 'report'>,
    isEarly = false,
  ): void {
    if (diagnostics.length > 0)
      this.pushed.set(path, { uri, digest: digestOf(diagnostics), isEarly });
    else this.pushed.delete(path);
    const { connection, messenger } = this.context;
    messenger.logFailure('publishing', connection.sendDiagnostics({ uri, version, diagnostics }));
  }

  private withdraw(path: string): void {
    const uri = this.pushed.get(path)?.uri;
    if (uri !== undefined) this.push(path, { uri, version: undefined, diagnostics: [] });
  }

  askForPull(): void {
    const { client, connection, messenger } = this.context;
    if (!client.pullsDiagnostics) return;
    messenger.logFailure('asking for a pull', connection.languages.diagnostics.refresh());
  }
}
