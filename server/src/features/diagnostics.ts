/** Checks files. For an open document it checks again only the declarations that an edit affects. */
import type { CheckSettings, Severity } from '../../../shared/settings';
import type { Reading } from '../analysis';
import type { PackageSource } from '../packages';
import { DeclarationRun, Suppressions, type FileRun, type RuleReport } from '../rules';
import { textOf, type Declaration, type SourceFile, type SyntaxProblem } from '../syntax';
import type { FileReport, Finding } from './api';
import { noticeOfFailure, noticesOf } from './notices';
import { isReadFailure, type GoFile, type Project } from './project';
import { fileRunOf, holdsCode, toFinding } from './reports';
import { Revision } from './revision';

/** What one declaration gave, as plain data that keeps no tree or text alive. */
interface Outcome {
  /** Where the declaration started when it was checked. */
  readonly start: number;
  readonly reports: readonly Omit<RuleReport, 'fixes'>[];
  readonly problems: readonly SyntaxProblem[];
  /** The summaries that it rests on. */
  readonly readings: readonly Reading[];
}

interface LastCheck {
  readonly source: SourceFile;
  readonly settings: CheckSettings;
  readonly minimumSeverity: Severity;
  /** One for each declaration. */
  readonly outcomes: readonly Outcome[];
  readonly revision: Revision;
  /** Set when every outcome was computed under it: then they hold for as long as it does. */
  readonly wholeUnder: PackageSource | undefined;
}

const NOTHING: Outcome = { start: 0, reports: [], problems: [], readings: [] };

function withoutFixes(report: RuleReport): Omit<RuleReport, 'fixes'> {
  const { start, end, rule, severity, message, related, anchor } = report;
  return { start, end, rule, severity, message, related, anchor };
}

function* checkDeclaration(run: FileRun, declaration: Declaration): Generator<void, Outcome, void> {
  if (!holdsCode(declaration)) return NOTHING;
  const wasParsed = declaration.isParsed();
  const declarationRun = new DeclarationRun(run, declaration);
  yield* declarationRun.steps();
  const problems = declaration.problems();
  const reports = declarationRun.reports.map(withoutFixes);
  run.file.release(declaration);
  // Most headers and tables are never needed again, and would be a third of all that is kept.
  if (!wasParsed && !run.file.package.hasResolved(declaration)) declaration.release();
  yield;
  const readings = [...declarationRun.reader.readings];
  return reports.length + problems.length + readings.length === 0
    ? NOTHING
    : { start: declaration.start, reports, problems, readings };
}

function assemble(file: GoFile, outcomes: readonly Outcome[]): FileReport {
  const { source } = file.types;
  const suppressions = new Suppressions(source);
  const findings: Finding[] = [];
  const problems: SyntaxProblem[] = [];
  source.declarations().forEach((declaration, position) => {
    const outcome = outcomes[position] ?? NOTHING;
    const shift = declaration.start - outcome.start;
    for (const report of outcome.reports) {
      const finding = toFinding(report, source.path, shift);
      if (!suppressions.covers({ ...finding, anchor: report.anchor + shift }))
        findings.push(finding);
    }
    for (const problem of outcome.problems) {
      problems.push({ ...problem, start: problem.start + shift, end: problem.end + shift });
    }
  });
  findings.sort((a, b) => a.start - b.start || a.end - b.end);
  return { text: source.text, findings, notices: noticesOf(file, problems, suppressions) };
}

export class Diagnostics {
  private revision = new Revision();
  private readonly lastChecks = new Map<string, LastCheck>();
  /** Each open document as it was when its edits were last weighed. */
  private readonly weighed = new Map<string, SourceFile>();
  private readonly edited = new Set<string>();

  constructor(private readonly project: Project) {}

  documentEdited(path: string): void {
    this.edited.add(path);
  }

  documentClosed(path: string): void {
    this.lastChecks.delete(path);
    this.weighed.delete(path);
    this.edited.delete(path);
    this.revision = new Revision();
  }

  surroundingsChanged(): void {
    this.revision = new Revision();
  }

  *check(path: string, minimumSeverity: Severity): Generator<void, FileReport, void> {
    this.weighEdits();
    const file = this.project.load(path);
    if (isReadFailure(file)) {
      return { text: undefined, findings: [], notices: [noticeOfFailure(path, file)] };
    }
    const { revision } = this;
    const { source } = file.types;
    const last = this.reusableCheck(path, file, minimumSeverity);
    const run = fileRunOf(file, minimumSeverity);
    const outcomes: Outcome[] = [];
    for (const [position, declaration] of source.declarations().entries()) {
      const before = last?.source.declarations()[position];
      const same = before && textOf(before.file, before) === textOf(source, declaration);
      const kept = same ? last.outcomes[position] : undefined;
      outcomes.push(
        kept && revision.upholds(kept.readings) ? kept : yield* checkDeclaration(run, declaration),
      );
    }
    const report = assemble(file, outcomes);
    if (this.project.isOpen(path)) {
      const wholeUnder =
        !last || last.wholeUnder === file.placement.source ? file.placement.source : undefined;
      this.lastChecks.set(path, {
        source,
        settings: file.settings,
        minimumSeverity,
        outcomes,
        revision,
        wholeUnder,
      });
    } else {
      this.project.workspace.release(path);
    }
    return report;
  }

  private reusableCheck(
    path: string,
    file: GoFile,
    minimumSeverity: Severity,
  ): LastCheck | undefined {
    const last = this.lastChecks.get(path);
    if (last?.settings !== file.settings || last.minimumSeverity !== minimumSeverity)
      return undefined;
    return last.revision === this.revision || last.wholeUnder === file.placement.source
      ? last
      : undefined;
  }

  /** Put off until a check, so that a burst of keystrokes is weighed once. */
  private weighEdits(): void {
    for (const path of this.edited) {
      const before = this.weighed.get(path);
      const file = this.project.load(path);
      const after = isReadFailure(file) ? undefined : file.types;
      this.revision = this.revision.afterEdit(before, after?.source);
      if (after) this.weighed.set(path, after.source);
      else this.weighed.delete(path);
    }
    this.edited.clear();
  }
}
