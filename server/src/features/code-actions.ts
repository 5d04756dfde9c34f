/** The fixes of the findings at a place, and the refactorings that apply there. */
import type { Span } from '../../../shared/span';
import { finishFixes, hullOf, touches, type Fix } from '../edits';
import { refactoringsAt } from '../rules';
import { declarationAt } from '../syntax';
import type { CodeAction, Finding } from './api';
import type { GoFile } from './project';
import { reportsNear, toFinding } from './reports';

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
      edits: finishFixes(file.types, [fix]),
    }));
}

export function codeActions(file: GoFile, span: Span): CodeAction[] {
  if (!file.userWritten) return [];
  const quickFixes = reportsNear(file, span)
    .filter((report) => touches(report, span))
    .sort((a, b) => a.start - b.start)
    .slice(0, MAX_FINDINGS)
    .flatMap((report) =>
      actionsOf(file, report.fixes?.() ?? [], toFinding(report, file.types.source.path)),
    );
  const refactorings = refactoringsAt(file.types, file.recognizer, span).filter(
    ({ title }) => !quickFixes.some((action) => action.title === title),
  );
  return [...quickFixes, ...actionsOf(file, refactorings)];
}
