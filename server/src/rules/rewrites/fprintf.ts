/**
 * out.WriteString(fmt.Sprintf("%03d", n))
 * fmt.Fprintf(&out, "%03d", n)
 */
import { misusesSlice } from '../../analysis';
import { lookupMember, type Type } from '../../types';
import { mergeIntoFmt, SPRINT_NAMES } from './support/sprint-call';
import { dynamicTypesOf, writeOf } from './support/writes';
import type { Rule } from '../rule';

/**
 * Fprint reuses the slice that it writes, which a Write that keeps it would notice. Interfaces and the
 * standard library are held to io.Writer's contract. Any other Write must be shown to honour it.
 */
function leavesSliceAlone(writer: Type): boolean {
  const write = lookupMember(writer, 'Write');
  if (typeof write === 'string') return false;
  const { member } = write;
  if (member.kind !== 'func' || member.file.package.source.standard) return true;
  return misusesSlice(member) === 'no';
}

export const fprintf: Rule = {
  id: 'fprintf',
  summary: 'A Sprintf result written to a writer that can be fmt.Fprintf',
  level: 'hint',
  rewrite: true,
  calleeNames: SPRINT_NAMES,
  checkCall(call, context) {
    const write = writeOf(call, context);
    if (!write || !dynamicTypesOf(context.file, write.writer).every(leavesSliceAlone)) return;
    const { sprint } = write;
    const name = `Fprint${sprint.ending}`;
    const fixes = mergeIntoFmt(sprint, write.call, name, write.argument);
    const { start, end } = write.call;
    const message = `fmt.${name} writes this without building a string first`;
    if (fixes) context.report({ start, end, message, fixes });
  },
};
