/** Tells by an expression's names and calls that it holds no view. Its aliases would cost summaries. */
import { remember } from '../../packages';
import { walk, type Call, type Node } from '../../syntax';
import type { FileTypes } from '../../types';
import { rootNameOf } from '../aliases';
import type { AccessPath } from '../effects';
import { closureCalledBy } from '../flow';
import { operandsAsWritten } from './candidates';
import type { Views } from './model';
import { mayOwnStorage, yieldsReference } from './result-types';

/** Once a function is analysed anyway, any result that refers to memory may hold a view. */
export const viewCallsAmong = (file: FileTypes, calls: readonly Call[]): Set<Call> =>
  new Set(
    calls.filter(
      (call) =>
        call.parent?.kind !== 'ExprStmt' &&
        operandsAsWritten(call).some((operand) => mayOwnStorage(file.typeOf(operand))) &&
        yieldsReference(file, call),
    ),
  );

interface Ingredients {
  readonly names: Set<string>;
  /** It names an owner, or has a call that may take a view. */
  takesView: boolean;
  /** It calls a closure that is followed, whose result is held under a path of its own. */
  callsClosure: boolean;
}

export class ViewSources {
  private readonly known = new Map<Node, Ingredients>();
  private readonly ownerNames: ReadonlySet<string>;

  constructor(
    private readonly file: FileTypes,
    owners: readonly AccessPath[],
    private readonly viewCalls: ReadonlySet<Call>,
  ) {
    this.ownerNames = new Set(owners.map(rootNameOf));
  }

  mayHoldView(value: Node, held: Views): boolean {
    const { names, takesView, callsClosure } = this.ingredientsOf(value);
    if (takesView || (callsClosure && held.size > 0)) return true;
    for (const holder of held.keys()) if (names.has(rootNameOf(holder))) return true;
    return false;
  }

  /** Whether a view may come to be while a closure runs. */
  mayTakeViewIn(closure: Node): boolean {
    const { takesView, callsClosure } = this.ingredientsOf(closure);
    return takesView || callsClosure;
  }

  private ingredientsOf(value: Node): Ingredients {
    return remember(this.known, value, () => {
      const found = { names: new Set<string>(), takesView: false, callsClosure: false };
      walk(value, (node) => {
        if (node.kind === 'Ident') {
          found.names.add(node.name);
          found.takesView ||= this.ownerNames.has(node.name);
        } else if (node.kind === 'Call') {
          found.takesView ||= this.viewCalls.has(node);
          found.callsClosure ||= closureCalledBy(this.file, node) !== undefined;
        }
        return !found.takesView;
      });
      return found;
    });
  }
}
