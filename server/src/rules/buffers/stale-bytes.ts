/**
 * A view of a buffer's bytes is used after the buffer has changed or gone back to a pool.
 *
 *     line := buf.Bytes()                 line := bytes.Clone(buf.Bytes())
 *     buf.Reset()                    →    buf.Reset()
 *     send(line)                          send(line)
 */
import { textOf, type Node } from '../../syntax';
import {
  collidingAppend,
  enclosingLoop,
  needsLiveStorage,
  staleUsesIn,
  type OperationKind,
  type StaleUse,
} from '../../analysis';
import type { FileTypes } from '../../types';
import { cloneResultFix, statementBreak } from './support/clone';
import { quoted, relatedAt } from './support/wording';
import { insert, type Fix } from '../../edits';
import type { Rule } from '../rule';

const WHAT_HAPPENS: Partial<Record<OperationKind, string>> = {
  write: 'is written',
  grow: 'is grown',
  consume: 'is read',
  reset: 'is reset',
  truncate: 'is truncated',
  release: 'goes back to its pool',
};

const whatHappens = ({ cause }: StaleUse): string => WHAT_HAPPENS[cause.kind] ?? 'changes';

/** An encoder that is closed or flushed after the view was taken, in the same `return` or deferred. */
const isFinishedLate = ({ cause, how }: StaleUse): boolean => how === 'returned' && cause.finishes;

function messageOf(file: FileTypes, use: StaleUse): string {
  const { taken, cause, site, how } = use;
  const name = quoted(file, site.kind === 'Return' ? taken.call : site);
  if (isFinishedLate(use)) {
    return `${name} is taken before ${quoted(file, cause.call)} writes the rest, so the caller gets incomplete output`;
  }
  const buffer = quoted(file, taken.operand);
  const event = `${buffer} ${whatHappens(use)}`;
  const writer = cause.kind === 'release' ? 'its next user' : 'new output';
  const order = how === 'used' ? 'used after' : `${how} and then`;
  return `${name} is ${order} ${event}, but it shares the buffer's storage, so ${writer} can overwrite these bytes`;
}

function statementOf(node: Node): Node {
  let inner = node;
  while (inner.parent && !('statements' in inner.parent)) inner = inner.parent;
  return inner;
}

function fixesFor(file: FileTypes, use: StaleUse): Fix[] {
  const { cause, site } = use;
  const taken = use.taken.call;
  if (isFinishedLate(use)) {
    if (cause.call.parent?.kind !== 'Defer' || cause.call.end > taken.start) return [];
    const [statement, call] = [statementOf(taken), textOf(file.source, cause.call)];
    const edits = [insert(statement.start, call + statementBreak(file, statement))];
    return [{ title: `Call ${call} first`, edits, preferred: true }];
  }
  if (needsLiveStorage(file, site)) return [];
  const putFirst =
    cause.kind === 'release' &&
    cause.call.parent?.kind === 'ExprStmt' &&
    cause.call.end < taken.start;
  if (!putFirst || cause.call.parent?.parent?.parent?.kind === 'FuncLit')
    return cloneResultFix(file, taken);
  return enclosingLoop(cause.call)
    ? []
    : cloneResultFix(file, taken, [insert(cause.call.start, 'defer ')]);
}

export const staleBytes: Rule = {
  id: 'stale-bytes',
  summary: "A view of a buffer's bytes used after the buffer changed",
  level: 'warning',
  checkDeclaration(context) {
    const { file } = context;
    for (const use of staleUsesIn(file, context.declaration)) {
      if (collidingAppend(use)) continue;
      context.report({
        start: use.site.start,
        end: use.site.end,
        message: messageOf(file, use),
        related: [
          relatedAt(use.taken.call, 'The view is taken here'),
          relatedAt(use.cause.call, `It goes stale here, where the buffer ${whatHappens(use)}`),
        ],
        fixes: () => fixesFor(file, use),
      });
    }
  },
};
