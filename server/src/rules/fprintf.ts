/**
 * out.WriteString(fmt.Sprintf("%03d", n))
 * fmt.Fprintf(&out, "%03d", n)
 */
import { consumerOf, mergeIntoFmt, readSprint, SPRINT_NAMES } from './rewrites/sprint-call';
import { writeOf } from './rewrites/writes';
import type { Rule } from './rule';

export const fprintf: Rule = {
  id: 'fprintf',
  level: 'hint',
  rewrite: true,
  calleeNames: SPRINT_NAMES,
  checkCall(call, context) {
    const sprint = consumerOf(call) && readSprint(call, context);
    const write = sprint && writeOf(sprint);
    if (!write) return;
    const name = `Fprint${sprint.ending}`;
    const fixes = mergeIntoFmt(sprint, write.call, name, write.argument);
    const { start, end } = write.call;
    const message = `fmt.${name} writes this without building a string first`;
    if (fixes) context.report({ start, end, message, fixes });
  },
};
