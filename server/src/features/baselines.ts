/** Shows the findings that a project's baseline knows as hints. */
import {
  BaselinePaths,
  holdsCode,
  pairUp,
  parseBaseline,
  type BaselineEntry,
} from '../../../shared/baseline';
import type { Severity } from '../../../shared/settings';
import { remember, type FileSystem, type Workspace } from '../packages';
import type { SourceFile } from '../syntax';
import type { FileReport, Finding, Notice } from './api';
import { isReadFailure } from './project';
import { siteOf } from './sites';

export class Baselines {
  private readonly files = new Map<string, readonly BaselineEntry[] | string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly disk: FileSystem,
  ) {}

  filesChanged(paths: readonly string[]): void {
    for (const known of this.files.keys()) {
      if (paths.some((path) => `${known}/`.startsWith(`${path}/`))) this.files.delete(known);
    }
  }

  apply(path: string, source: SourceFile, report: FileReport, minimum: Severity): FileReport {
    const entries = remember(this.files, path, () => {
      const text = this.disk.readFile(path);
      return typeof text === 'string' ? parseBaseline(text) : text.message;
    });
    if (typeof entries === 'string') {
      const message = `${path}: ${entries}`;
      const notice: Notice = { kind: 'configuration', key: message, message };
      return { ...report, notices: [...report.notices, notice] };
    }
    const known = this.knownOf(path, entries, source, report.findings);
    const findings = report.findings.flatMap((finding): Finding[] => {
      if (!known.has(finding)) return [finding];
      const message = `${finding.message} (in the baseline)`;
      return minimum === 'hint' ? [{ ...finding, severity: 'hint', message }] : [];
    });
    return { ...report, findings };
  }

  private knownOf(
    baseline: string,
    entries: readonly BaselineEntry[],
    source: SourceFile,
    findings: readonly Finding[],
  ): Set<Finding> {
    const paths = new BaselinePaths(baseline, (path) => this.disk.realPath(path));
    const file = paths.nameOf(source.path);
    const found = findings
      .filter(({ severity }) => severity !== 'hint')
      .map((finding) => {
        const { rule, severity } = finding;
        return { ...siteOf(source, finding), file, rule, severity, finding };
      });
    const hasLeft = (entry: BaselineEntry) => {
      const home = this.workspace.fileAt(paths.pathOf(entry.file));
      return isReadFailure(home) ? home.reason === 'missing' : !holdsCode(home.text, entry);
    };
    // This runs at each keystroke, and a baseline may have thousands of entries.
    const codes = new Set(found.map(({ code }) => code));
    const near = entries.filter((entry) => entry.file === file || codes.has(entry.code));
    return new Set(Array.from(pairUp(near, found, hasLeft).keys(), ({ finding }) => finding));
  }
}
