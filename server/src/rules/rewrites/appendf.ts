/**
 * []byte(fmt.Sprintf("id=%d", id))     append(b, fmt.Sprintf("%d", n)...)
 * fmt.Appendf(nil, "id=%d", id)        fmt.Appendf(b, "%d", n)
 */
import type { Call } from '../../syntax';
import { calleeName } from '../../types';
import { variesByBuild } from './support/builds';
import { mayChangeWhilePrinting } from './support/evaluation-order';
import { isNeverEmpty } from './support/printed-text';
import {
  bytesConversionOf,
  consumerOf,
  isPlainBytes,
  mergeIntoFmt,
  readSprint,
  SPRINT_NAMES,
  type Sprint,
} from './support/sprint-call';
import { writeOf } from './support/writes';
import type { Rule, RuleContext } from '../rule';

/** The release that added fmt.Append, Appendf and Appendln. */
const FIRST_VERSION = 19;

function appendOf(sprint: Sprint, text: Call): Call | undefined {
  const { file } = sprint.print;
  const call = consumerOf(text);
  const slice = call?.args[0];
  if (!slice || call.ellipsis === undefined || calleeName(file, call) !== 'append')
    return undefined;
  const fits = call.args.length === 2 && isPlainBytes(file.typeOf(slice));
  return fits && !mayChangeWhilePrinting(sprint.print, slice) ? call : undefined;
}

/** `[]byte("")` is empty, but appending nothing to nil gives nil. */
function conversionSuits({ print }: Sprint, context: RuleContext): boolean {
  if (!isNeverEmpty(print) || print.file.lookup('nil', print.node)?.kind !== 'predeclared')
    return false;
  return context.settings.rules?.fprintf === 'off' || !writeOf(print.node, context);
}

export const appendf: Rule = {
  id: 'appendf',
  summary: 'A Sprintf result turned into bytes that can be fmt.Appendf',
  level: 'hint',
  rewrite: true,
  calleeNames: SPRINT_NAMES,
  checkCall(call, context) {
    const { file } = context;
    const conversion = bytesConversionOf(file, call);
    if (!conversion && consumerOf(call)?.ellipsis === undefined) return;
    const sprint = file.goVersion >= FIRST_VERSION ? readSprint(call, context) : undefined;
    if (!sprint) return;
    const append = appendOf(sprint, conversion ?? call);
    const outer =
      append ?? (conversion && conversionSuits(sprint, context) ? conversion : undefined);
    const decisive = append ? [append.args[0]] : [conversion?.callee, call.args[0]];
    if (!outer || variesByBuild(file, ...decisive)) return;
    const name = `Append${sprint.ending}`;
    const fixes = mergeIntoFmt(sprint, outer, name, append ? undefined : 'nil');
    const message = `fmt.${name} gives these bytes without building a string first`;
    if (fixes) context.report({ start: outer.start, end: outer.end, message, fixes });
  },
};
