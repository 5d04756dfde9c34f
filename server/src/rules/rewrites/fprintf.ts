/**
 * out.WriteString(fmt.Sprintf("%03d", n))
 * fmt.Fprintf(&out, "%03d", n)
 */
import { readPrintCall } from '../../calls';
import type { Expr } from '../../syntax';
import { lookupMember } from '../../types';
import { mergeIntoFmt, SPRINT_NAMES } from './support/sprint-call';
import { dynamicTypeOf, writeOf } from './support/writes';
import type { Report, Rule, RuleContext } from '../rule';
import { writeRetains } from '../buffers/write-retains';

/**
 * Fprint reuses the slice that it writes, which a Write that breaks io.Writer's contract would
 * notice. That shows in another function's body, so it can decide the fix but not the finding.
 */
function mistreatsSlice(writer: Expr, { file, settings, recognizer }: RuleContext): boolean {
  const write = lookupMember(dynamicTypeOf(file, writer), 'Write');
  const method = typeof write === 'string' ? undefined : write.member;
  if (method?.kind !== 'func') return false;
  const reports: Report[] = [];
  writeRetains.checkDeclaration?.({
    file: method.file,
    declaration: method.declaration,
    settings,
    recognizer,
    printCallOf: (call) => readPrintCall(recognizer, method.file, call),
    shared: (compute, subject) => compute(subject),
    report: (report) => reports.push(report),
  });
  return reports.length > 0;
}

export const fprintf: Rule = {
  id: 'fprintf',
  summary: 'A Sprintf result written to a writer that can be fmt.Fprintf',
  level: 'hint',
  rewrite: true,
  calleeNames: SPRINT_NAMES,
  checkCall(call, context) {
    const write = writeOf(call, context);
    if (!write) return;
    const { sprint } = write;
    const name = `Fprint${sprint.ending}`;
    const merge = mergeIntoFmt(sprint, write.call, name, write.argument);
    const fixes = merge && (() => (mistreatsSlice(write.writer, context) ? [] : merge()));
    const { start, end } = write.call;
    const message = `fmt.${name} writes this without building a string first`;
    if (fixes) context.report({ start, end, message, fixes });
  },
};
