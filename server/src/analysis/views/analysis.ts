/** Follows views into whatever comes to hold them, and notes when they escape or go stale. */
import { contains } from '../../../../shared/span';
import {
  isExported,
  isOverwritten,
  unparen,
  walk,
  type Binding,
  type Call,
  type Expr,
  type FuncLit,
  type Node,
} from '../../syntax';
import type { FileTypes } from '../../types';
import {
  dependsOn,
  forgetWithin,
  holderOf,
  isWithin,
  outlivesFunction,
  overlaps,
  pathOf,
  pathOfLocal,
  pathOfValue,
  receiverOf,
  rootVariableOf,
} from '../aliases';
import { fieldUseOf } from '../buffers/fields';
import type { BufferOperations } from '../buffers/operations';
import { keepsStorage } from '../buffers/refills';
import type { AccessPath } from '../effects';
import {
  allFacts,
  commonFacts,
  mapFacts,
  NO_FACTS,
  sameFacts,
  type Analysis,
  type FunctionNode,
  type Step,
  type Store,
  type Test,
} from '../flow';
import { ELEMENT } from '../library';
import { afterCall } from './calls';
import {
  afterOperation,
  detached,
  hasViews,
  mapViews,
  mergeViews,
  ownersIn,
  withoutViewsIn,
  type View,
  type Views,
  type ViewState,
} from './model';
import type { Owners } from './owners';
import { holdersReadBy } from './reads';
import { afterReplacing, afterReuse } from './reuse';
import { resultPath, viewsIn, viewsStoredBy, withViews } from './values';
import { emptiedBy, mayWait } from './waiting';

const NO_VIEWS: ViewState = { held: NO_FACTS, escaped: NO_FACTS, released: NO_FACTS };

function joinHeld(a: Views, b: Views): Views {
  return mapFacts(allFacts(a, b, mergeViews), (view, holder) =>
    view.certain && !(a.has(holder) && b.has(holder)) ? { ...view, certain: false } : view,
  );
}

const hasFixedIndex = (target: Expr): boolean =>
  target.kind === 'Index' && target.indices[0]?.kind === 'BasicLit';

function isAssignedFirstIn(closure: FuncLit, { references }: Binding): boolean {
  const [first, second] = references.filter((mention) => contains(closure, mention));
  const statement = first && isOverwritten(first) ? first.parent : undefined;
  return statement?.kind === 'Assign' && !(second && contains(statement, second));
}

/** Whether a wait at `node` can be the sign that an escaped view is no longer in use. */
function isAwaitedBy({ taken, cause, kept }: View, node: Node): boolean {
  if (!taken) return true;
  if (cause || !kept || kept.how === 'stored' || kept.how === 'lent') return false;
  // A receive earlier in a loop fetches the next piece of work, unless its value is dropped.
  return node.kind === 'Range' || node.parent?.kind === 'ExprStmt' || kept.site.start < node.start;
}

export interface ViewQuestion {
  /** What holds a view of the caller's storage from the start. */
  readonly given?: { readonly holder: AccessPath; readonly view: View };
  /** A parameter that is a function: what it is called with is lent. */
  readonly callback?: Binding;
  /** A closure whose captured variables outlive it. */
  readonly scope?: FuncLit | undefined;
}

export const CALLERS_VIEW: View = { taken: undefined, owner: undefined, certain: true };

export const givenAs = (parameter: Binding): ViewQuestion => ({
  given: { holder: pathOfLocal(parameter), view: CALLERS_VIEW },
});

/** Whether an assignment is the only one to its field, so that no callee can undo it. */
function isOnlyStore(file: FileTypes, target: Expr): boolean {
  if (target.kind !== 'Selector' || isExported(target.member.name)) return false;
  return fieldUseOf(file, target)?.assignments === 1;
}

export class ViewAnalysis implements Analysis<ViewState> {
  readonly entry: ViewState;
  readonly followsClosures = true;
  private readonly file: FileTypes;
  private readonly operations: BufferOperations;

  constructor(
    private readonly owners: Owners,
    private readonly question: ViewQuestion = {},
  ) {
    ({ file: this.file, operations: this.operations } = owners);
    const { given } = question;
    this.entry = given ? { ...NO_VIEWS, held: new Map([[given.holder, given.view]]) } : NO_VIEWS;
  }

  join(a: ViewState, b: ViewState): ViewState {
    if (a === b) return a;
    return {
      held: joinHeld(a.held, b.held),
      escaped: allFacts(a.escaped, b.escaped, mergeViews),
      released: commonFacts(a.released, b.released, (first) => first),
    };
  }

  equal(a: ViewState, b: ViewState): boolean {
    return (
      sameFacts(a.held, b.held) &&
      sameFacts(a.escaped, b.escaped) &&
      sameFacts(a.released, b.released)
    );
  }

  refine(state: ViewState, test: Test): ViewState {
    const empty = state.held.size > 0 ? emptiedBy(this.file, test) : undefined;
    if (!empty) return state;
    // An empty parameter still has the caller's spare capacity.
    return mapViews(state, (view, holder) =>
      isWithin(holder, empty) && (view.taken || view.kept) ? undefined : view,
    );
  }

  transfer(state: ViewState, step: Step): ViewState {
    switch (step.kind) {
      case 'unknown':
        return NO_VIEWS;
      case 'assign':
        // `for range ready` waits in each round.
        if (step.node.kind === 'Range' && step.stores.length === 0)
          return this.await(state, step.node.operand, (view) => isAwaitedBy(view, step.node));
        return step.stores.reduce(
          (next, store) => this.afterMoving(next, store),
          step.stores.reduce((next, store) => this.store(state, next, store, step.node), state),
        );
      case 'evaluate':
      case 'deferred': {
        const { node } = step;
        const next = this.evaluate(state, node);
        return afterReuse(this.owners, node.kind === 'Call' ? this.call(next, node) : next, node);
      }
      case 'send':
        return this.handOver(state, [step.node.value], 'sent');
      case 'go':
        return this.handOver(
          state,
          [receiverOf(step.call) ?? step.call.callee, ...step.call.args],
          'started',
        );
      case 'return':
        return step.node.kind === 'Return'
          ? this.return(state, step.node.results, step.owner)
          : state;
      default:
        return state;
    }
  }

  viewsOf(state: ViewState, value: Expr) {
    return viewsIn(this.owners, state, value);
  }

  private call(state: ViewState, call: Call): ViewState {
    const { callback } = this.question;
    const isLending = callback && call.callee.kind === 'Ident' && call.callee.binding === callback;
    return isLending
      ? this.handOver(state, call.args, 'lent')
      : afterCall(this.owners, state, call);
  }

  /** An owner that is given other storage can do no more to the views of the old. */
  private afterMoving(state: ViewState, store: Store): ViewState {
    const isFollowed = this.owners.reuse && hasViews(state);
    const path = isFollowed ? pathOf(this.file, store.target) : undefined;
    if (path === undefined) return state;
    const stays = () =>
      store.how === 'value' && keepsStorage(this.file, store.target, store.source);
    return afterReplacing(state, (owner) => dependsOn(owner, path) && !stays());
  }

  private outlives(target: Expr): boolean {
    const { scope } = this.question;
    const variable = scope && rootVariableOf(target)?.binding;
    if (variable && !contains(scope, variable.ident)) return true;
    return outlivesFunction(this.file, target) === 'yes';
  }

  private store(before: ViewState, state: ViewState, store: Store, at: Node): ViewState {
    const { file } = this;
    const { target } = store;
    const holder = holderOf(file, target);
    if (holder === undefined) return state;
    const views = viewsStoredBy(this.owners, before, store).filter(({ value: { taken } }) => {
      if (!taken) return true;
      // An owner does not hold a view of itself.
      const isOwner = this.owners.reuse?.slices.get(holder) === taken.owner;
      if (taken.kind !== 'buffer' && (isOwner || overlaps(holder, taken.owner))) return false;
      // A closure reads its variables when it runs, by when a buffer's view may have been taken anew.
      return store.how !== 'value' || store.source.kind !== 'FuncLit';
    });
    const how = views.length > 0 && this.outlives(target) ? 'stored' : undefined;
    const isForGood = how && views.some(({ value }) => !value.taken) && isOnlyStore(file, target);
    const addsElement = views.length > 0 && holder.includes(ELEMENT) && !hasFixedIndex(target);
    const keepsOld = views.some(({ alias }) => holderOf(file, alias.source) === holder);
    let next = addsElement ? state : withoutViewsIn(state, holder);
    if (keepsOld) next = { ...next, escaped: state.escaped };
    if ('source' in store)
      next = withViews(next, views, { holder, value: store.source, how, details: { isForGood } });
    return this.afterReplacingBuffer(next, target, at);
  }

  private afterReplacingBuffer(state: ViewState, target: Expr, at: Node): ViewState {
    const matters = state.released.size > 0 || ownersIn(state, ['buffer']).length > 0;
    const stored = matters ? this.operations.pathStoredAt(target, at) : undefined;
    if (stored === undefined) return state;
    const { held, escaped } = detached(
      state,
      (owner, { taken }) => taken?.kind === 'buffer' && dependsOn(owner, stored),
    );
    return { held, escaped, released: forgetWithin(state.released, stored) };
  }

  private handOver(
    state: ViewState,
    values: readonly Expr[],
    how: 'sent' | 'started' | 'lent',
  ): ViewState {
    return values.reduce(
      (next, value) =>
        withViews(next, this.viewsOf(state, value), { holder: pathOfValue(value), value, how }),
      state,
    );
  }

  private return(state: ViewState, results: readonly Expr[], fn: FunctionNode): ViewState {
    return results.reduce((next, value, position) => {
      const later = () =>
        results
          .slice(position + 1)
          .map(unparen)
          .flatMap((call) => (call.kind === 'Call' ? this.operations.of(call) : []));
      const views = this.viewsOf(state, value).map((found) => {
        const isFresh = found.alias.source === found.value.taken?.at;
        return isFresh ? { ...found, value: later().reduce(afterOperation, found.value) } : found;
      });
      const holder = resultPath(fn, position);
      return withViews(withoutViewsIn(next, holder), views, { holder, value, how: 'returned' });
    }, state);
  }

  private evaluate(before: ViewState, node: Expr): ViewState {
    if (!hasViews(before)) return before;
    let state = before;
    // One report is enough for a view.
    for (const holder of holdersReadBy(this.file, before.held, node)) {
      if (before.held.get(holder)?.overwritten) state = withoutViewsIn(state, holder);
    }
    state = this.await(state, node, (view) => isAwaitedBy(view, node));
    return node.kind === 'FuncLit' ? this.forgetSetBy(node, state) : state;
  }

  private await(state: ViewState, node: Node, isAwaited: (view: View) => boolean): ViewState {
    if (state.escaped.size === 0) return state;
    if (![...state.escaped.values()].some(isAwaited) || !mayWait(this.file, node)) return state;
    const isOver = (view: View) =>
      isAwaited(view) && (!view.kept?.isForGood || mayWait(this.file, node, true));
    return {
      ...state,
      escaped: mapFacts(state.escaped, (view) => (isOver(view) ? undefined : view)),
    };
  }

  /** A closure that is handed on may give a variable another value at any time. */
  private forgetSetBy(closure: FuncLit, state: ViewState): ViewState {
    if (state.held.size === 0 || !this.operations.functions.has(closure)) return state;
    let { held } = state;
    walk(closure.body, (node) => {
      const binding = node.kind === 'Ident' && isOverwritten(node) ? node.binding : undefined;
      if (!binding) return true;
      // The caller's slice stays the caller's, unless the closure has no use for it.
      const isUnread = isAssignedFirstIn(closure, binding);
      held = mapFacts(held, (view, holder) =>
        isWithin(holder, pathOfLocal(binding)) && (view.taken || isUnread) ? undefined : view,
      );
      return true;
    });
    return { ...state, held };
  }
}
