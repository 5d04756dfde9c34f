/**
 * A view of a buffer's bytes is used after the buffer has changed or gone back to a pool.
 *
 *     line := buf.Bytes()                 line := bytes.Clone(buf.Bytes())
 *     buf.Reset()                    →    buf.Reset()
 *     send(line)                          send(line)
 */
import { isOverwritten, lastName, textOf, type Node } from '../../syntax';
import type { FileTypes } from '../../types';
import { cloneFix, statementBreak } from './support/clone';
import type { Action } from './support/effects';
import { enclosingLoop } from './support/guards';
import { slicesChangedBy } from './support/slice-calls';
import { collidingAppend, staleUsesIn, type StaleUse } from './support/stale-uses';
import { quoted, relatedAt } from './support/wording';
import { contains } from '../../../../shared/span';
import { insert, type Fix } from '../../edits';
import type { Rule } from '../rule';

const WHAT_HAPPENS: Partial<Record<Action, string>> = {
  write: 'is written',
  grow: 'is grown',
  read: 'is read',
  reset: 'is reset',
  truncate: 'is truncated',
  release: 'goes back to its pool',
};

const whatHappens = ({ cause }: StaleUse): string => WHAT_HAPPENS[cause.action] ?? 'changes';

/** An encoder that is closed or flushed after the view was taken, in the same `return` or deferred. */
const isFinishedLate = ({ cause, how }: StaleUse): boolean =>
  how === 'returned' && /^(Close|Flush)$/.test(lastName(cause.call));

function messageOf(file: FileTypes, use: StaleUse): string {
  const { view, cause, site, how } = use;
  const name = quoted(file, site.kind === 'Return' ? view.taken.call : site);
  if (isFinishedLate(use)) {
    return `${name} is taken before ${quoted(file, cause.call)} writes the rest, so the caller gets incomplete output`;
  }
  const buffer = quoted(file, view.taken.operand);
  const event = `${buffer} ${whatHappens(use)}`;
  const writer = cause.action === 'release' ? 'its next user' : 'new output';
  const order = how === 'used' ? 'used after' : `${how} and then`;
  return `${name} is ${order} ${event}, but it shares the buffer's storage, so ${writer} can overwrite these bytes`;
}

function statementOf(node: Node): Node {
  let inner = node;
  while (inner.parent && !('statements' in inner.parent)) inner = inner.parent;
  return inner;
}

/** A write through the view would be lost in a copy, and `view[:buf.Len()]` would run off its end. */
function needsLiveStorage(file: FileTypes, use: Node): boolean {
  const { parent } = use;
  if (parent?.kind === 'Index') return isOverwritten(parent);
  const high = parent?.kind === 'SliceExpr' ? parent.high : undefined;
  if (high?.kind === 'Call' && /^(Len|cap)$/.test(lastName(high))) return true;
  const call = parent?.kind === 'SliceExpr' ? parent.parent : parent;
  const changed =
    call?.kind === 'Call' ? slicesChangedBy(file, { kind: 'evaluate', node: call }) : [];
  return changed.some((slice) => contains(slice, use));
}

function fixesFor(file: FileTypes, use: StaleUse): Fix[] {
  const { cause, site } = use;
  const taken = use.view.taken.call;
  if (isFinishedLate(use)) {
    if (cause.call.parent?.kind !== 'Defer' || cause.call.end > taken.start) return [];
    const [statement, call] = [statementOf(taken), textOf(file.source, cause.call)];
    const edits = [insert(statement.start, call + statementBreak(file, statement))];
    return [{ title: `Call ${call} first`, edits, preferred: true }];
  }
  if (needsLiveStorage(file, site)) return [];
  const putFirst =
    cause.action === 'release' &&
    cause.call.parent?.kind === 'ExprStmt' &&
    cause.call.end < taken.start;
  if (!putFirst || cause.call.parent?.parent?.parent?.kind === 'FuncLit')
    return cloneFix(file, taken);
  return enclosingLoop(cause.call)
    ? []
    : cloneFix(file, taken, [insert(cause.call.start, 'defer ')]);
}

export const staleBytes: Rule = {
  id: 'stale-bytes',
  summary: "A view of a buffer's bytes used after the buffer changed",
  level: 'warning',
  checkDeclaration(context) {
    const { file } = context;
    for (const use of staleUsesIn(context)) {
      if (collidingAppend(use)) continue;
      context.report({
        start: use.site.start,
        end: use.site.end,
        message: messageOf(file, use),
        related: [
          relatedAt(use.view.taken.call, 'The view is taken here'),
          relatedAt(use.cause.call, `It goes stale here, where the buffer ${whatHappens(use)}`),
        ],
        fixes: () => fixesFor(file, use),
      });
    }
  },
};
