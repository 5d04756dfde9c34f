import { posix } from 'node:path';
import { CancellationToken, type WorkDoneProgressReporter } from 'vscode-languageserver';
import type { WorkspaceSummary } from '../../../shared/messages';
import type { Notice, PackageMatch } from '../features';
import type { Context } from './context';
import type { Diagnostics } from './diagnostics';
import { rootsOfPackages } from './modules';
import { isWithin } from './uris';

/** A checkout or a rename is several changes. */
const PAUSE_MS = 300;

/** Checking everything again waits this many times as long as it took, which bounds its share of a core. */
const REST_FACTOR = 10;

/** Checks every Go file in every workspace folder, giving way to all other work, and keeps that list true. */
export class WorkspaceCheck {
  /** Undefined until the user has seen a whole check. */
  private lastTookMs: number | undefined;
  private readonly changed = new Set<string>();
  private readonly timers = new Map<'changed' | 'all', NodeJS.Timeout>();

  constructor(
    private readonly context: Context,
    private readonly diagnostics: Diagnostics,
  ) {}

  async run(
    progress: WorkDoneProgressReporter,
    token: CancellationToken,
  ): Promise<WorkspaceSummary> {
    progress.begin('fmtlens: checking the workspace', 0);
    try {
      return await this.checkAll(token, progress);
    } finally {
      progress.done();
    }
  }

  /** The packages of changed files come first. Any other may have gained a finding through them. */
  outdate(paths: readonly string[]): void {
    if (this.lastTookMs === undefined) return;
    for (const path of paths) this.changed.add(path);
    if (paths.length > 0) this.schedule('changed', PAUSE_MS, () => this.checkChanged());
    this.schedule('all', PAUSE_MS + REST_FACTOR * this.lastTookMs, () =>
      this.checkAll(CancellationToken.None),
    );
  }

  private schedule(what: 'changed' | 'all', delayMs: number, check: () => Promise<unknown>): void {
    if (this.timers.has(what)) return;
    const start = () => {
      this.timers.delete(what);
      this.context.messenger.logFailure('checking the workspace again', check());
    };
    this.timers.set(what, setTimeout(start, delayMs).unref());
  }

  private async checkChanged(): Promise<void> {
    const paths = [...this.changed];
    this.changed.clear();
    const folders = new Set(paths.map((path) => posix.dirname(path)));
    for (const match of (await findPackages(this.context)).packages) {
      const { directory } = match;
      if (!folders.has(directory) && !paths.some((path) => isWithin(path, directory))) continue;
      for (const path of this.context.service.select(match))
        await this.diagnostics.list(path, CancellationToken.None);
    }
  }

  private async checkAll(
    token: CancellationToken,
    progress?: WorkDoneProgressReporter,
  ): Promise<WorkspaceSummary> {
    const started = Date.now();
    const { packages, failures } = await findPackages(this.context);
    const causes = new Set(failures);
    let [files, filesWithFindings, findings, reported] = [0, 0, 0, 0];
    for (const [done, match] of packages.entries()) {
      const percentage = Math.floor((100 * done) / packages.length);
      if (percentage > reported)
        progress?.report(percentage, `${done} of ${packages.length} packages`);
      reported = percentage;
      for (const path of this.context.service.select(match)) {
        const report = await this.diagnostics.list(path, token);
        const count = report.findings.filter(({ severity }) => severity !== 'hint').length;
        files++;
        if (count > 0) filesWithFindings++;
        findings += count;
        for (const { kind, key } of report.notices) if (kind !== 'comment') causes.add(key);
      }
    }
    this.lastTookMs = Date.now() - started;
    return { files, filesWithFindings, findings, notices: causes.size };
  }
}

/** Reads no Go file, which for a large workspace would keep other requests waiting. */
async function findPackages({ configuration, messenger, service }: Context) {
  await configuration.settled();
  const packages = new Map<string, PackageMatch>();
  const failures: string[] = [];
  for (const root of await rootsOfPackages(configuration.folderPaths())) {
    const { matches, errors } = service.match(['./...'], root);
    for (const match of matches) packages.set(match.directory, match);
    // A folder with no Go in it is no failure here.
    for (const message of matches.length > 0 ? errors : []) {
      const notice: Notice = { kind: 'unreadable', key: message, message };
      messenger.log(root, notice);
      failures.push(message);
    }
  }
  return { packages: [...packages.values()], failures };
}
