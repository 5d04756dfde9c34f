/** Applies every safe rewrite in a file, round after round, until none is left. */
import {
  applyEdits,
  composeEdits,
  finishFixes,
  independentFixes,
  type Edit,
  type Fix,
} from '../edits';
import type { RuleReport } from '../rules';
import { declarationAt } from '../syntax';
import type { FixAllOptions, FixAllResult } from './api';
import { isReadFailure, type GoFile, type Project } from './project';
import { reportsNear } from './reports';

/** Each round undoes one level of nesting, and real code has two or three. */
const MAX_ROUNDS = 100;

interface Round {
  readonly edits: readonly Edit[];
  readonly fixCount: number;
}

function chosenFix(report: RuleReport, { unsafe }: FixAllOptions): Fix | undefined {
  const fixes = report.fixes?.() ?? [];
  const preferred = unsafe ? fixes.find((fix) => fix.preferred) : undefined;
  return preferred ?? fixes.find((fix) => fix.keepsBehaviour);
}

function roundOf(file: GoFile, options: FixAllOptions): Round | undefined {
  const { source } = file.types;
  const candidates = reportsNear(file, { start: 0, end: source.text.length }).flatMap((finding) => {
    const parses = declarationAt(source, finding.start)?.problems().length === 0;
    const fix = parses ? chosenFix(finding, options) : undefined;
    return fix ? [{ finding, fix }] : [];
  });
  // An error between the declarations may hide an import, or the use of one.
  if (candidates.length === 0 || source.problems().length > 0) return undefined;
  const fixes = independentFixes(source, candidates);
  return { edits: finishFixes(file.types, fixes), fixCount: fixes.length };
}

export function fixAll(
  project: Project,
  file: GoFile,
  options: FixAllOptions,
): FixAllResult | undefined {
  if (!file.userWritten) return undefined;
  const { path, text: original } = file.types.source;
  const roundOn = (text: string) =>
    project.withText(path, text, () => {
      const next = project.load(path);
      return isReadFailure(next) ? undefined : roundOf(next, options);
    });

  let result: FixAllResult = { original, fixed: original, edits: [], fixCount: 0 };
  const seen = new Set([original]);
  for (let round = roundOf(file, options); round; round = roundOn(result.fixed)) {
    const fixed = applyEdits(result.fixed, round.edits);
    if (seen.has(fixed) || seen.size > MAX_ROUNDS) break;
    seen.add(fixed);
    const edits = composeEdits(result.edits, result.fixed, round.edits);
    result = { original, fixed, edits, fixCount: result.fixCount + round.fixCount };
  }
  if (!project.isOpen(path)) project.workspace.release(path);
  return result.fixCount > 0 ? result : undefined;
}
