/** Paths to a stale use that the graph has, but that the program does not take or means to take. */
import { contains } from '../../../../shared/span';
import { enclosingFunction, type Node } from '../../syntax';
import { rootVariableOf } from '../aliases';
import {
  areExclusive,
  dependsOnOutcome,
  enclosingLoop,
  goTogether,
  variablesGuarding,
} from '../buffers/guards';
import { definitionsOf } from '../definitions';
import type { Cause, Keeping, Taken } from './model';

/** Whether a view is put away and made stale in one loop, or in one closure that has since returned. */
export function repeatsWith(site: Node, cause: Node, use: Node): boolean {
  const owner = enclosingFunction(site);
  if (owner?.kind === 'FuncLit' && contains(owner, cause) && !contains(owner, use)) return true;
  for (let loop = enclosingLoop(site); loop; loop = enclosingLoop(loop)) {
    if (contains(loop, cause)) return true;
  }
  return false;
}

/** A deferred closure that acts only on an error or a flag, which tells it that no view is out. */
function isConditionalCleanUp({ at: call, operand }: Cause): boolean {
  const closure = enclosingFunction(call);
  if (closure?.parent?.parent?.kind !== 'Defer') return false;
  const buffer = rootVariableOf(operand)?.binding;
  return variablesGuarding(call, closure).some((variable) => variable !== buffer);
}

/** A name for a part of the slice that is made before the filling is meant to show what is filled in. */
function outlastsRound({ at }: Taken, kept: Keeping | undefined, cause: Cause, use: Node): boolean {
  if (kept && kept.how !== 'returned') return repeatsWith(kept.site, cause.at, use);
  return (
    at.start > cause.at.end && repeatsWith(at, cause.at, use) && repeatsWith(use, cause.at, use)
  );
}

/** Whether the variable was given another value under the very conditions under which it is used. */
function isReplacedFor(use: Node, { at }: Taken): boolean {
  const definitions = use.kind === 'Ident' && use.binding ? definitionsOf(use.binding) : [];
  return definitions.some(
    ({ node }) => node.start > at.end && node.end < use.start && goTogether(node, use),
  );
}

export function isRuledOut(
  taken: Taken,
  kept: Keeping | undefined,
  cause: Cause,
  use: Node,
): boolean {
  if (taken.kind === 'slice' && !outlastsRound(taken, kept, cause, use)) return true;
  const excludes = (event: Node, later: Node) =>
    event.start < later.start && areExclusive(event, later);
  if (excludes(taken.at, cause.at) || excludes(cause.at, use)) return true;
  if (kept?.inside && dependsOnOutcome(cause.at, kept.value)) return true;
  return isConditionalCleanUp(cause) || isReplacedFor(use, taken);
}
