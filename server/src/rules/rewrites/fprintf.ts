/**
 * out.WriteString(fmt.Sprintf("%03d", n))
 * fmt.Fprintf(&out, "%03d", n)
 */
import { mergeIntoFmt, SPRINT_NAMES } from './support/sprint-call';
import { writeOf } from './support/writes';
import type { Rule } from '../rule';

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
    const fixes = mergeIntoFmt(sprint, write.call, name, write.argument);
    const { start, end } = write.call;
    const message = `fmt.${name} writes this without building a string first`;
    if (fixes) context.report({ start, end, message, fixes });
  },
};
