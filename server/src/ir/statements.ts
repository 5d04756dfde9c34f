/** What the statement around an expression does with it, for those who have not lowered it. */
import { withParens, type Call, type Expr, type Node } from '../syntax';
import type { Return, Timing } from './model';

export function timingOf(call: Call): Timing {
  const kind = withParens(call).parent?.kind;
  return kind === 'Defer' ? 'defer' : kind === 'Go' ? 'go' : 'now';
}

/** Whether it is a part of a deferred call, and not of a statement in a closure there. */
export function isInDeferredCall(part: Node): boolean {
  let node = part.parent;
  while (node && node.kind !== 'Defer' && !('statements' in node)) node = node.parent;
  return node?.kind === 'Defer';
}

export const isReturned = ({ parent }: Node): boolean => parent?.kind === 'Return';

/** As the channel, or as the value. */
export const isInSend = ({ parent }: Node): boolean => parent?.kind === 'Send';

/** Code that may do anything to whatever it names. */
export const isUnparsed = ({ kind }: Node): boolean => kind === 'BadStmt';

/** None for a bare `return`, and one for a call that gives several. */
export const resultsWrittenAt = ({ node }: Return): readonly Expr[] =>
  node.kind === 'Return' ? node.results : [];
