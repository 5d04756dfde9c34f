/** Checks files. For an open document it checks again only the declarations that an edit affects. */
import type { Reading } from '../analysis';
import type { PackageSource } from '../packages';
import {
  DeclarationRun,
  mayHoldFinding,
  unusedIgnores,
  type FileRun,
  type RuleReport,
} from '../rules';
import {
  resumable,
  TextChange,
  textOf,
  type Call,
  type Clock,
  type Declaration,
  type SourceFile,
  type SyntaxProblem,
} from '../syntax';
import type { CheckOptions, FileReport, Finding } from './api';
import type { Baselines } from './baselines';
import { leaveGaps, noticeOfFailure, noticesOf } from './notices';
import { isReadFailure, type GoFile, type Project } from './project';
import { fileRunOf, isAskedFor, suppressionsOf, toFinding } from './reports';
import { Revision } from './revision';
import { siteOf } from './sites';

/** The first check of a shorter file is over before an early report would be seen. */
const EARLY_REPORT_FROM_LENGTH = 64 * 1024;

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
  readonly rules: FileRun['rules'];
  /** By declaration. A check that was dropped leaves gaps, and the next goes on from there. */
  readonly outcomes: readonly (Outcome | undefined)[];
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
  const wasParsed = declaration.isParsed();
  const declarationRun = new DeclarationRun(run, declaration);
  yield* declarationRun.steps();
  const problems = declaration.problems();
  const reports = declarationRun.reports.map(withoutFixes);
  run.file.release(declaration);
  // Most headers and tables are never needed again, and would be a third of all that is kept.
  if (!wasParsed && !run.file.package.hasResolved(declaration)) declaration.release();
  yield;
  const readings = [...(declarationRun.reader.readings ?? [])];
  return reports.length + problems.length + readings.length === 0
    ? NOTHING
    : { start: declaration.start, reports, problems, readings };
}

/** For a declaration in which no rule could find anything. Only a strict check parses it. */
function passOver({ settings }: FileRun, declaration: Declaration): Outcome {
  if (!settings.strict) return NOTHING;
  const wasParsed = declaration.isParsed();
  const problems = declaration.problems();
  if (!wasParsed) declaration.release();
  return { ...NOTHING, start: declaration.start, problems };
}

/** The outcomes of the declarations whose text is as it was. */
function outcomesCarried(last: LastCheck | undefined, source: SourceFile): (Outcome | undefined)[] {
  if (!last) return [];
  const earlier = last.source.declarations();
  const change = new TextChange(last.source.text, source.text);
  return source.declarations().map((declaration, position) => {
    const before = earlier[position];
    return before && change.spares(before, declaration) ? last.outcomes[position] : undefined;
  });
}

/** Fills the gaps, and replaces the outcomes that rest on an outdated summary. */
function* complete(
  outcomes: (Outcome | undefined)[],
  run: FileRun,
  revision: Revision,
): Generator<void, void, void> {
  let position = 0;
  for (const declaration of run.file.source.declarations()) {
    const kept = outcomes[position];
    if (!kept || !revision.upholds(kept.readings)) {
      outcomes[position] = mayHoldFinding(declaration, run.rules)
        ? yield* checkDeclaration(run, declaration)
        : passOver(run, declaration);
    }
    position++;
  }
}

/** `whole` is the run that gave the outcomes, if it has done all its work. */
function assemble(
  file: GoFile,
  outcomes: readonly (Outcome | undefined)[],
  whole?: FileRun,
): FileReport {
  const { source } = file.types;
  const suppressions = suppressionsOf(file);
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
  const notices = noticesOf(file, problems, suppressions);
  if (whole && !leaveGaps(notices)) {
    for (const report of unusedIgnores(source.text, suppressions, whole.rules))
      findings.push(toFinding(report, source.path));
  }
  findings.sort((a, b) => a.start - b.start || a.end - b.end);
  return { text: source.text, findings, notices };
}

/** Most faults are in these, and they need few packages to be loaded. */
const hasDirective = ({ args }: Call): boolean =>
  args.some((arg) => arg.kind === 'BasicLit' && arg.raw.includes('%'));

const isWarning = ({ reports }: Outcome): boolean =>
  reports.some(({ severity }) => severity !== 'hint');

/** The faults of a file's calls: the first warning about a format as soon as it is found, and then all. */
function* reportEarly(
  file: GoFile,
  run: FileRun,
  show: (report: FileReport) => void,
): Generator<void, void, void> {
  const { source } = file.types;
  const outcomes: Outcome[] = [];
  const ofFormats = { ...run, picks: hasDirective };
  for (const [position, declaration] of source.declarations().entries()) {
    if (!textOf(source, declaration).includes('%')) continue;
    const outcome = yield* checkDeclaration(ofFormats, declaration);
    if (!isWarning(outcome)) continue;
    outcomes[position] = outcome;
    show(assemble(file, outcomes));
    break;
  }
  for (const [position, declaration] of source.declarations().entries()) {
    if (mayHoldFinding(declaration, run.rules))
      outcomes[position] = yield* checkDeclaration(run, declaration);
  }
  show(assemble(file, outcomes));
}

export class Diagnostics {
  private revision = new Revision();
  private readonly lastChecks = new Map<string, LastCheck>();
  /** Each open document as it was when its edits were last weighed. */
  private readonly weighed = new Map<string, SourceFile>();
  /** An edit may cut an early report short. It is not begun again, or typing would put off the rest for ever. */
  private readonly reportedEarly = new Set<string>();
  private readonly edited = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly baselines: Baselines,
    private readonly clock: Clock | undefined,
  ) {}

  documentEdited(path: string): void {
    this.edited.add(path);
  }

  documentClosed(path: string): void {
    this.lastChecks.delete(path);
    this.reportedEarly.delete(path);
    this.weighed.delete(path);
    this.edited.delete(path);
    this.revision = new Revision();
  }

  surroundingsChanged(): void {
    this.revision = new Revision();
  }

  *check(path: string, options: CheckOptions = {}): Generator<void, FileReport, void> {
    const { minimumSeverity = 'hint', onEarlyReport } = options;
    const { clock } = this;
    const file = yield* resumable(clock, () => {
      this.weighEdits();
      return this.project.load(path);
    });
    if (isReadFailure(file)) {
      return { text: undefined, findings: [], notices: [noticeOfFailure(path, file)] };
    }
    const { revision } = this;
    const run = { ...fileRunOf(file, minimumSeverity), clock };
    if (!this.project.isOpen(path)) {
      const outcomes: Outcome[] = [];
      yield* complete(outcomes, run, revision);
      const report = this.present(file, assemble(file, outcomes, run), options);
      this.project.workspace.release(path);
      return report;
    }
    const { source } = file.types;
    const isLong = source.text.length >= EARLY_REPORT_FROM_LENGTH;
    if (onEarlyReport && isLong && !this.lastChecks.has(path) && !this.reportedEarly.has(path)) {
      const show = (report: FileReport) => {
        this.reportedEarly.add(path);
        onEarlyReport(this.present(file, report, options));
      };
      const quickRun = { ...fileRunOf(file, minimumSeverity, true), clock };
      yield* revision.keepingAnswers(reportEarly(file, quickRun, show));
    }
    const last = this.reusableCheck(path, file, run);
    const outcomes = outcomesCarried(last, source);
    const wholeUnder =
      !last || last.wholeUnder === file.placement.source ? file.placement.source : undefined;
    this.lastChecks.set(path, {
      source,
      rules: run.rules,
      outcomes,
      revision,
      wholeUnder,
    });
    yield* revision.keepingAnswers(complete(outcomes, run, revision));
    return this.present(file, assemble(file, outcomes, run), options);
  }

  /** The report as the caller asked for it. */
  private present(file: GoFile, report: FileReport, options: CheckOptions): FileReport {
    const { minimumSeverity = 'hint', withSites } = options;
    const {
      baseline,
      types: { source },
    } = file;
    const findings = report.findings
      .filter((each) => isAskedFor(each, file, minimumSeverity))
      .map((each) => (withSites ? { ...each, site: siteOf(source, each) } : each));
    return withSites || baseline === undefined
      ? { ...report, findings }
      : this.baselines.apply(baseline, source, { ...report, findings }, minimumSeverity);
  }

  private reusableCheck(path: string, file: GoFile, run: FileRun): LastCheck | undefined {
    const last = this.lastChecks.get(path);
    if (last?.rules !== run.rules) return undefined;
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
      this.edited.delete(path);
    }
  }
}
