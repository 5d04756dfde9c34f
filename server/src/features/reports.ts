/** Runs the rules afresh, for features that need the findings' fixes. */
import { SEVERITIES, type Severity } from '../../../shared/settings';
import type { Span } from '../../../shared/span';
import { between, hullOf, touches, wholeLines } from '../edits/text';
import {
  DeclarationRun,
  mayHoldFinding,
  RuleSet,
  Suppressions,
  unusedIgnores,
  type FileRun,
  type KeptRemark,
  type RuleReport,
} from '../rules';
import type { Finding, RelatedSpan } from './api';
import { leaveGaps, noticesOf } from './notices';
import type { GoFile } from './project';

export function fileRunOf(file: GoFile, minimumSeverity: Severity, callsOnly = false): FileRun {
  const { types, settings, recognizer, userWritten, logError } = file;
  const choice = { settings, goVersion: types.goVersion, minimumSeverity, userWritten, callsOnly };
  let rules = RuleSet.of(choice);
  // Only a rule that has run in full can show that a comment on it is idle. `isAskedFor` sifts the rest out.
  if (rules.levels.has('unused-ignore') && Suppressions.mayBeIn(types.source))
    rules = RuleSet.of({ ...choice, minimumSeverity: 'hint', beyondOnly: true });
  return { file: types, settings, recognizer, rules, logError };
}

export function isAskedFor(
  { rule, severity }: Pick<Finding, 'rule' | 'severity'>,
  { settings }: GoFile,
  minimumSeverity: Severity,
): boolean {
  const isGrave = SEVERITIES.indexOf(severity) >= SEVERITIES.indexOf(minimumSeverity);
  return isGrave && (settings.only?.includes(rule) ?? true);
}

export const suppressionsOf = ({ types, settings }: GoFile): Suppressions =>
  new Suppressions(types.source, settings.strict);

export function finish<T>(steps: Generator<void, T, void>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

const declarationsNear = ({ types }: GoFile, span: Span) =>
  types.source.declarations().filter((each) => touches(each, span));

/** The unsuppressed reports of every declaration that touches a span. */
export function reportsNear(
  file: GoFile,
  span: Span,
  suppressions = suppressionsOf(file),
): RuleReport[] {
  const run = fileRunOf(file, 'hint');
  return declarationsNear(file, span)
    .filter((each) => mayHoldFinding(each, run.rules))
    .flatMap((declaration) => {
      const declarationRun = new DeclarationRun(run, declaration);
      finish(declarationRun.steps());
      return declarationRun.reports;
    })
    .filter((report) => !suppressions.covers(report) && isAskedFor(report, file, 'hint'));
}

/** The reports that touch a span, those on ignore comments included, in source order. */
export function reportsAt(
  file: GoFile,
  span: Span,
  suppressions = suppressionsOf(file),
): RuleReport[] {
  const { text } = file.types.source;
  const names = suppressions.names.filter((name) => touches(name, span));
  const covered = names.map(({ comment }) => wholeLines(text, between(comment.line, comment.line)));
  const reach = hullOf(span, covered);
  const reports = reportsNear(file, reach, suppressions);
  if (names.length > 0) {
    const problems = declarationsNear(file, reach).flatMap((each) => each.problems());
    if (!leaveGaps(noticesOf(file, problems, suppressions)))
      reports.push(...unusedIgnores(text, suppressions, fileRunOf(file, 'hint').rules));
  }
  return reports.filter((report) => touches(report, span)).sort((a, b) => a.start - b.start);
}

function placed(remark: KeptRemark, path: string, shift: number): RelatedSpan[] {
  const { start, end, message, within } = remark;
  if (!within) return [{ start: start + shift, end: end + shift, message }];
  const declaration = within();
  if (!declaration) return [];
  const { file, start: base } = declaration;
  const elsewhere = file.path !== path && { file: { path: file.path, text: file.text } };
  return [{ start: start + base, end: end + base, message, ...elsewhere }];
}

/** A report about the file at `path`, moved along that file by `shift`. */
export function toFinding(report: Omit<RuleReport, 'fixes'>, path: string, shift = 0): Finding {
  const { start, end, rule, severity, message } = report;
  const related = report.related.flatMap((remark) => placed(remark, path, shift));
  return { start: start + shift, end: end + shift, rule, severity, message, related };
}
