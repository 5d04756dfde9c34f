/** The fixes of the findings at a place, and the refactorings that apply there. */
import type { Span } from '../../../shared/span';
import { finishFixes, hullOf, touches, type Fix } from '../edits';
import { withRuleOff } from '../packages';
import { refactoringsAt, type RuleReport } from '../rules';
import { declarationAt } from '../syntax';
import type { CodeAction, Dismissal, Finding, Menu } from './api';
import type { GoFile } from './project';
import { reportsAt, suppressionsOf, toFinding } from './reports';

/** Each action costs a pass over the file, and no menu of a large selection shows more. */
const MAX_FINDINGS = 100;

/** Code next to a syntax error may not be what the tree says it is. */
function editsBrokenCode({ types }: GoFile, { edits }: Fix, place: Span): boolean {
  const span = hullOf(place, edits);
  const problems = declarationAt(types.source, span.start)?.problems() ?? [];
  return problems.some((problem) => touches(problem, span));
}

function actionsOf(file: GoFile, fixes: readonly Fix[], finding?: Finding): CodeAction[] {
  return fixes
    .filter((fix) => fix.edits[0] && !editsBrokenCode(file, fix, finding ?? fix.edits[0]))
    .map((fix) => ({
      title: fix.title,
      finding,
      preferred: finding !== undefined && fix.preferred === true,
      safe: fix.keepsBehaviour === true,
      edits: finishFixes(file.types, [fix]),
    }));
}

const findingOf = (file: GoFile, report: RuleReport) => toFinding(report, file.types.source.path);

const quickFixesOf = (file: GoFile, report: RuleReport): CodeAction[] =>
  actionsOf(file, report.fixes?.() ?? [], findingOf(file, report));

function actionsAt(file: GoFile, span: Span, reports: readonly RuleReport[]): CodeAction[] {
  const quickFixes = reports.flatMap((report) => quickFixesOf(file, report));
  const refactorings = refactoringsAt(file.types, file.recognizer, span).filter(
    ({ title }) => !quickFixes.some((action) => action.title === title),
  );
  return [...quickFixes, ...actionsOf(file, refactorings)];
}

export function codeActions(file: GoFile, span: Span): CodeAction[] {
  return file.userWritten
    ? actionsAt(file, span, reportsAt(file, span).slice(0, MAX_FINDINGS))
    : [];
}

export function menuAt(file: GoFile, span: Span): Menu {
  if (!file.userWritten) return { actions: [], dismissals: [] };
  const { stored, overrides } = file;
  const suppressions = suppressionsOf(file);
  const reports = reportsAt(file, span, suppressions).slice(0, MAX_FINDINGS);
  // One for each rule, or a large selection would fill the menu with the same words.
  const firsts = reports.filter((each) => each === reports.find(({ rule }) => rule === each.rule));
  const dismissals = firsts.map((report): Dismissal => ({
    finding: findingOf(file, report),
    ignore: report.rule === 'unused-ignore' ? undefined : suppressions.ignoring(report),
    canTurnOff:
      stored !== undefined &&
      !overrides.rules?.[report.rule] &&
      withRuleOff(stored, report.rule) !== undefined,
  }));
  return { actions: actionsAt(file, span, reports), dismissals };
}

export function fixesOf(file: GoFile, findings: readonly Finding[]): CodeAction[][] {
  const [first] = findings;
  if (!first || !file.userWritten) return findings.map(() => []);
  const keyOf = ({ start, end, rule, message }: Finding | RuleReport) =>
    `${start} ${end} ${rule} ${message}`;
  const reports = new Map(
    reportsAt(file, hullOf(first, findings)).map((each) => [keyOf(each), each]),
  );
  return findings.map((finding) => {
    const report = reports.get(keyOf(finding));
    return report ? quickFixesOf(file, report) : [];
  });
}
