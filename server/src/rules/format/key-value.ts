/**
 * Before: slog.Error("save failed", err)
 * After:  slog.Error("save failed", "err", err)
 */
import { isInStep, type LogCall, type LogEntry } from '../../calls';
import { insert, quote, type Fix } from '../../edits';
import { textOf, type Expr } from '../../syntax';
import {
  defaultType,
  isEmptyInterface,
  isStringType,
  underlying,
  type FileTypes,
} from '../../types';
import type { Report, Rule } from '../rule';
import { isInTest } from './support/callee';
import { keyFor } from './support/log-keys';
import { isLoggedAsPrintf } from './support/message-directives';
import { repeatedEntries } from './support/repeated-entries';
import { sourceText } from './support/wording';

type Stray = Extract<LogEntry, { kind: 'stray' }>;

const isConstantText = (file: FileTypes, expr: Expr): boolean =>
  file.constantOf(expr)?.kind === 'string';

/** Whether the list is in step without one of its arguments. */
const isOnlyFault = (call: LogCall, expr: Expr): boolean =>
  isInStep(
    call,
    call.listed.filter((each) => each !== expr),
  );

/** A sentence at the head of the list, where the logger has no parameter for a message. */
function keylessMessageOf(call: LogCall): Expr | undefined {
  const [first] = call.listed;
  const text = first && !call.messageArg ? call.file.constantOf(first) : undefined;
  const isSentence = first && text?.kind === 'string' && /\S \S/.test(text.value);
  return isSentence && isOnlyFault(call, first) ? first : undefined;
}

/**
 * A fault shows late. In `name, "n", n` it is `name` that lacks a key, and in `"a", "b", b` it is
 * `"a"` that lacks a value.
 */
function culpritOf(call: LogCall, stray: Stray): Stray {
  const { file, entries } = call;
  const message = keylessMessageOf(call);
  if (message) return { kind: 'stray', expr: message, lacks: 'key' };
  const shifted = entries
    .slice(0, entries.indexOf(stray))
    .flatMap((entry) => (entry.kind === 'pair' && isConstantText(file, entry.value) ? [entry] : []))
    .filter(({ key }) => isOnlyFault(call, key));
  const unnamed = shifted.find(({ key }) => !isConstantText(file, key));
  if (unnamed) return { kind: 'stray', expr: unnamed.key, lacks: 'key' };
  const ownKey = quote(keyFor(file, stray.expr)).toLowerCase();
  const bare = shifted.find(({ value }) => textOf(file.source, value).toLowerCase() === ownKey);
  if (bare) return { kind: 'stray', expr: bare.key, lacks: 'value' };
  const isValue = stray.lacks === 'value' && !file.constantOf(stray.expr);
  return isValue ? { ...stray, lacks: 'key' } : stray;
}

function addKey(call: LogCall, value: Expr): Fix[] {
  const { file, listed } = call;
  const isMessage = value === keylessMessageOf(call);
  const key = quote(isMessage ? 'msg' : keyFor(file, value));
  const isTaken = listed.some((each) => textOf(file.source, each) === key);
  if (isTaken || !isOnlyFault(call, value)) return [];
  // A literal has no name to make a key of.
  const preferred = isMessage || value.kind !== 'BasicLit';
  return [{ title: `Add the key ${key}`, edits: [insert(value.start, `${key}, `)], preferred }];
}

function reportOn(call: LogCall, { expr, lacks }: Stray): Report {
  const { file, node, callee, listed } = call;
  const [name, it] = [file.calleeOf(node)?.name ?? 'this function', sourceText(file, expr)];
  const type = defaultType(file.typeOf(expr));
  const shape = underlying(type);
  const effect = callee.sink === 'log/slog' ? ', so the line gets a !BADKEY' : '';
  const report = (fault: string, fixes: () => Fix[]): Report => ({
    start: expr.start,
    end: expr.end,
    message: `${name} takes keys and values in turn, but ${fault}${effect}`,
    fixes,
  });
  if (shape.kind === 'slice' && isEmptyInterface(shape.element) && listed.length === 1) {
    const spread = { title: `Spread ${it}`, edits: [insert(expr.end, '...')], preferred: true };
    return report(`${it} is passed as one value, without ...`, () => [spread]);
  }
  if (lacks === 'value') return report(`the key ${it} has no value`, () => []);
  if (expr === keylessMessageOf(call))
    return report(`the message ${it} has no key`, () => addKey(call, expr));
  const isMistyped =
    type.kind === 'named' && isStringType(type) && file.constantOf(expr) && expr !== listed.at(-1);
  if (isMistyped)
    return report(`the key ${it} has type ${file.describe(type)}, not string`, () => []);
  return report(`${it} stands where a key is due`, () => addKey(call, expr));
}

export const keyValue: Rule = {
  id: 'key-value',
  summary: "A structured logger's keys and values out of step, or repeated",
  level: 'warning',
  checkLog(call, context) {
    const stray = call.entries.find((entry) => entry.kind === 'stray');
    const reports = stray ? [reportOn(call, culpritOf(call, stray))] : repeatedEntries(call);
    if (reports.length === 0 || isLoggedAsPrintf(call, context)) return;
    // A test of a logger repeats entries on purpose.
    const doubtful = !stray && isInTest(call);
    for (const report of reports) context.report({ ...report, doubtful });
  },
};
