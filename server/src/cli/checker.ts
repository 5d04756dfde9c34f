import type { RunSettings, Severity } from '../../../shared/settings';
import type { FileReport, PackageMatch, Service } from '../features';
import { displayPath } from './display-path';
import { internalError, startEngine } from './engine';
import { failure, findingsOf, messagesOf, type PackageResult } from './results';

export interface Job {
  readonly settings: RunSettings;
  readonly severity: Severity;
  readonly fixes: 'write' | 'diff' | undefined;
  readonly unsafeFixes: boolean;
}

const emptyResult = (): PackageResult => ({
  fileCount: 0,
  excludedCount: 0,
  findings: [],
  messages: [],
  rewrites: [],
});

/** One thread's share of a check. It writes nothing, so no result depends on what was done before. */
export class Checker {
  readonly service: Service;
  private result = emptyResult();

  constructor(readonly job: Job) {
    this.service = startEngine(job.settings, (message) => this.result.messages.push(message));
  }

  checkPackage(match: PackageMatch): PackageResult {
    const result = (this.result = emptyResult());
    const selected = this.service.select(match);
    const paths = selected.filter((path) => !this.service.isExcluded(path));
    result.fileCount = paths.length;
    result.excludedCount = selected.length - paths.length;
    if (selected.length === 0 && !match.byWildcard) {
      const folder = displayPath(match.directory);
      result.messages.push(failure(`fmtlens: ${folder}: build constraints exclude all Go files`));
    }
    // It may be a fault in the settings that excludes them all.
    if (paths.length === 0 && selected[0]) this.tellOfSettings(selected[0]);
    for (const path of paths) {
      try {
        const report = this.checkFile(path);
        for (const finding of findingsOf(path, report)) result.findings.push(finding);
        for (const message of messagesOf(path, report)) result.messages.push(message);
      } catch (error) {
        result.messages.push(failure(internalError(displayPath(path), error).text));
      }
    }
    return result;
  }

  private tellOfSettings(path: string): void {
    const report = this.service.check(path);
    const notices = report.notices.filter(({ kind }) => kind === 'configuration');
    this.result.messages.push(...messagesOf(path, { ...report, notices }));
  }

  /** The report is about the text that will be on disk when the command ends. */
  private checkFile(path: string): FileReport {
    const { service, job } = this;
    const check = () => service.check(path, { minimumSeverity: job.severity });
    const fix = job.fixes && service.fixAll(path, { unsafe: job.unsafeFixes });
    if (!fix) return check();
    const { original, fixed, fixCount } = fix;
    this.result.rewrites.push({ path, original, fixed, fixCount });
    if (job.fixes === 'diff') return check();
    service.setDocument(path, fixed);
    try {
      return check();
    } finally {
      service.closeDocument(path);
    }
  }
}
