/** Runs the rules afresh, for features that need the findings' fixes. */
import type { Severity } from '../../../shared/settings';
import type { Span } from '../../../shared/span';
import { DeclarationRun, RuleSet, Suppressions, type FileRun, type RuleReport } from '../rules';
import type { Declaration } from '../syntax';
import type { Finding } from './api';
import type { GoFile } from './project';

export function fileRunOf(file: GoFile, minimumSeverity: Severity): FileRun {
  const { types, settings, recognizer, userWritten, logError } = file;
  const rules = new RuleSet({ settings, goVersion: types.goVersion, minimumSeverity, userWritten });
  return { file: types, settings, recognizer, rules, logError };
}

/** Tables of data, constants and types hold nothing to check, and are never parsed for it. */
export function holdsCode({ keyword, file, start, end }: Declaration): boolean {
  if (keyword !== 'var') return keyword === 'func';
  return /[\p{L}\p{N}_)\]}]\s*\(/u.test(file.text.slice(start + keyword.length, end));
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
    .filter((each) => each.start <= span.end && span.start <= each.end && holdsCode(each))
    .flatMap((declaration) => {
      const declarationRun = new DeclarationRun(run, declaration);
      finish(declarationRun.steps());
      return declarationRun.reports;
    })
    .filter((report) => !suppressions.covers(report));
}

/** A report as plain data, moved along the file by `shift`. */
export function toFinding(report: Omit<RuleReport, 'fixes'>, shift = 0): Finding {
  const { rule, severity, message, related = [] } = report;
  const moved = ({ start, end }: Span) => ({ start: start + shift, end: end + shift });
  return {
    ...moved(report),
    rule,
    severity,
    message,
    related: related.map((each) => ({ ...moved(each), message: each.message })),
  };
}
