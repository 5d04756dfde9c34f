/** Runs the rules afresh, for features that need the findings' fixes. */
import type { Severity } from '../../../shared/settings';
import type { Span } from '../../../shared/span';
import {
  DeclarationRun,
  mayHoldFinding,
  RuleSet,
  Suppressions,
  type FileRun,
  type KeptRemark,
  type RuleReport,
} from '../rules';
import type { Finding, RelatedSpan } from './api';
import type { GoFile } from './project';

export function fileRunOf(file: GoFile, minimumSeverity: Severity, callsOnly = false): FileRun {
  const { types, settings, recognizer, userWritten, logError } = file;
  const rules = RuleSet.of({
    settings,
    goVersion: types.goVersion,
    minimumSeverity,
    userWritten,
    callsOnly,
  });
  return { file: types, settings, recognizer, rules, logError };
}

export function finish<T>(steps: Generator<void, T, void>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The unsuppressed reports of every declaration that touches a span. */
export function reportsNear(file: GoFile, span: Span): RuleReport[] {
  const run = fileRunOf(file, 'hint');
  const { source } = file.types;
  const suppressions = new Suppressions(source);
  return source
    .declarations()
    .filter(
      (each) => each.start <= span.end && span.start <= each.end && mayHoldFinding(each, run.rules),
    )
    .flatMap((declaration) => {
      const declarationRun = new DeclarationRun(run, declaration);
      finish(declarationRun.steps());
      return declarationRun.reports;
    })
    .filter((report) => !suppressions.covers(report));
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
