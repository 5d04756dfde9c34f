/**
 * A view of storage that another owns is used or kept while its owner goes on to overwrite it.
 *
 *     line := buf.Bytes()                 line := bytes.Clone(buf.Bytes())
 *     buf.Reset()                    →    buf.Reset()
 *     send(line)                          send(line)
 */
import {
  collidingAppend,
  needsLiveStorage,
  staleUsesIn,
  type OperationKind,
  type OwnerKind,
  type StaleUse,
} from '../../analysis';
import { insert, type Fix } from '../../edits';
import { enclosingLoop, textOf } from '../../syntax';
import type { FileTypes } from '../../types';
import type { Remark, Rule } from '../rule';
import { cloneResultFix, statementBreak } from './support/clone';
import { statementOf } from './support/statements';
import { copyViewFixes } from './support/view-fixes';
import { quoted, relatedAt, relatedIn } from './support/wording';

const WHAT_HAPPENS: Partial<Record<OperationKind, string>> = {
  write: 'is written',
  grow: 'is grown',
  consume: 'is read',
  reset: 'is reset',
  truncate: 'is truncated',
  release: 'goes back to its pool',
};

const REUSES: Record<Exclude<OwnerKind, 'buffer'>, string> = {
  reader: 'the reader refills its buffer',
  peeker: 'the reader refills its buffer',
  storage: 'the storage is filled again',
  slice: 'the slice is filled again',
  pool: 'its owner goes back to its pool',
  transaction: 'the transaction ends',
  lender: 'the caller of the callback goes on',
};

const whatHappens = ({ cause }: StaleUse): string => WHAT_HAPPENS[cause.kind] ?? 'changes';

/** An encoder that is closed or flushed after the view was taken, in the same `return` or deferred. */
const isFinishedLate = ({ cause, how }: StaleUse): boolean =>
  how === 'returned' && cause.finishes === true;

function messageOf(file: FileTypes, use: StaleUse): string {
  const { view, cause, site, how } = use;
  const name = quoted(file, site.kind === 'Return' ? view.at : site);
  if (isFinishedLate(use)) {
    return `${name} is taken before ${quoted(file, cause.at)} writes the rest, so the caller gets incomplete output`;
  }
  const order = how === 'used' ? 'used after' : `${how} and then`;
  const buffer = quoted(file, view.operand);
  switch (view.kind) {
    case 'reader':
    case 'peeker':
      return `${name} is ${order} ${buffer} reads on, but it lies in the reader's own buffer, so later input can overwrite it`;
    case 'storage':
      return `${name} is ${order} ${quoted(file, cause.at)} reuses the storage that it lies in, so its contents are overwritten`;
    case 'slice':
      return `${name} is ${order} the loop fills ${name === buffer ? 'it' : buffer} again, so a later round overwrites its contents`;
    case 'transaction':
      return `${name} is ${order} its transaction ends, but it lies in the database's own pages, so it can change or be unmapped`;
    case 'lender':
      return `${name} is ${how}, but ${buffer} lends it only until the callback returns, and then overwrites it`;
  }
  const event = `${buffer} ${whatHappens(use)}`;
  const writer = cause.kind === 'release' ? 'its next user' : 'new output';
  return `${name} is ${order} ${event}, but it shares the buffer's storage, so ${writer} can overwrite these bytes`;
}

function fixesFor(file: FileTypes, use: StaleUse): Fix[] {
  const { cause, site } = use;
  const view = use.view.at;
  if (use.view.kind !== 'buffer' || view.kind !== 'Call') return copyViewFixes(file, use);
  if (isFinishedLate(use)) {
    if (cause.at.parent?.kind !== 'Defer' || cause.at.end > view.start) return [];
    const [statement, call] = [statementOf(view), textOf(file.source, cause.at)];
    const edits = [insert(statement.start, call + statementBreak(file, statement))];
    return [{ title: `Call ${call} first`, edits, preferred: true }];
  }
  if (needsLiveStorage(file, site)) return [];
  const putFirst =
    cause.kind === 'release' && cause.at.parent?.kind === 'ExprStmt' && cause.at.end < view.start;
  if (!putFirst || cause.at.parent?.parent?.parent?.kind === 'FuncLit')
    return cloneResultFix(file, view);
  return enclosingLoop(cause.at)
    ? []
    : cloneResultFix(file, view, [insert(cause.at.start, 'defer ')]);
}

function relatedTo(use: StaleUse): Remark[] {
  const { view, cause, retention } = use;
  const event = view.kind === 'buffer' ? `the buffer ${whatHappens(use)}` : REUSES[view.kind];
  const isOwnMention = view.at === use.site && view.at.kind !== 'Call';
  return [
    ...(isOwnMention ? [] : [relatedAt(view.at, 'The view is taken here')]),
    ...relatedIn(retention?.inside, (name) => `${name} keeps it here`),
    relatedAt(cause.at, `It goes stale here, where ${event}`),
    ...relatedIn(cause.inside, (name) => `${name} reuses the storage here`),
  ];
}

export const staleBytes: Rule = {
  id: 'stale-bytes',
  summary: 'A view of reused storage that is used or kept after that changed',
  level: 'warning',
  checkDeclaration(context) {
    const { file } = context;
    for (const use of staleUsesIn(file, context.declaration)) {
      if (collidingAppend(use) || use.view.kind === 'pool') continue;
      context.report({
        start: use.site.start,
        end: use.site.end,
        message: messageOf(file, use),
        related: relatedTo(use),
        doubtful: !use.isOverwritten,
        fixes: () => fixesFor(file, use),
      });
    }
  },
};
