/** Which steps of one function can come before which. */
import { enclosingFunction, withParens, type Node } from '../../syntax';
import type { FileTypes } from '../../types';
import { statesBefore } from '../flow';
import { stepNodeOf } from './order';

const isPostponed = (node: Node): boolean =>
  node.kind === 'Call' && /^(Go|Defer)$/.test(withParens(node).parent?.kind ?? '');

/** False only if no path takes the step of `earlier` and then that of `later`. */
export function mayRunBefore(file: FileTypes, earlier: Node, later: Node): boolean {
  const [first, second] = [stepNodeOf(earlier), stepNodeOf(later)];
  const fn = enclosingFunction(first);
  // A closure may be called again, and a postponed call runs after what follows it.
  if (fn?.kind !== 'FuncDecl' || enclosingFunction(second) !== fn || isPostponed(second))
    return true;
  const hasRun = statesBefore<boolean>(
    file,
    fn,
    {
      entry: false,
      transfer: (before, step) => before || (step.kind === 'go' ? step.call : step.node) === first,
      join: (a, b) => a || b,
      equal: Object.is,
    },
    (node) => node === first || node === second,
  );
  return !hasRun.has(first) || hasRun.get(second) !== false;
}
