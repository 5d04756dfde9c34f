/** A view is a slice of storage that something else owns, and may reuse. */
import type { Call, Expr, Node } from '../../syntax';
import { isWithin } from '../aliases';
import type { Carried } from '../buffers/carried';
import type { Operation, OperationKind } from '../buffers/call-operations';
import type { Place } from '../buffers/places';
import type { AccessPath } from '../effects';
import { mapFacts, type Facts } from '../flow';

export type OwnerKind =
  /** A `bytes.Buffer`. */
  | 'buffer'
  /** One of the library's readers, which its next read refills. */
  | 'reader'
  /** A slice in a field, which a function returns and which is filled again. */
  | 'storage'
  /** A slice that a loop of this function fills again. */
  | 'slice'
  /** A value that this function gives back to a pool. */
  | 'pool'
  | 'transaction'
  /** Whatever calls the callback whose parameter the view is. */
  | 'lender';

export interface Taken {
  readonly kind: OwnerKind;
  /** The call that returns the view, or the mention of the owner. */
  readonly at: Expr;
  /** The expression that leads to the owner. */
  readonly operand: Expr;
  readonly owner: AccessPath;
  /** It may show bytes that a `bufio.Reader` has yet to hand out. */
  readonly mayBePeek?: boolean;
}

/** What makes a view stale. */
export interface Cause {
  readonly kind: OperationKind;
  readonly at: Node;
  readonly operand: Expr;
  /** It is a write of what an encoder held back. */
  readonly finishes?: boolean;
  /** Where the callee does it. */
  readonly inside?: Place | undefined;
}

/** Where a view was put away. `local` is a collection that only this function has. */
export interface Keeping {
  readonly how: 'local' | 'stored' | 'sent' | 'started' | 'returned' | 'lent';
  /** The mention of the view, or the call that takes it. */
  readonly site: Expr;
  /** The whole value that is stored, sent or passed. */
  readonly value: Expr;
  /** Whether `site` is the slice itself, and not a struct or a closure that holds it. */
  readonly isSlice: boolean;
  /** It is one element among others, which the next store leaves in place. */
  readonly isCollected: boolean;
  /** It lies in a field that nothing else in the package assigns to. */
  readonly isForGood?: boolean | undefined;
  /** Where the callee keeps it. */
  readonly inside?: Place | undefined;
}

export interface View {
  /** Undefined for a parameter, whose owner is the caller. */
  readonly taken: Taken | undefined;
  /** Undefined too once that path has been given another object. */
  readonly owner: AccessPath | undefined;
  /** It shares the owner's storage on every path. */
  readonly certain: boolean;
  /** It is the room after the contents, which only a write touches. */
  readonly spare?: boolean;
  /** It has no spare capacity on some path, so an append would copy it. */
  readonly clipped?: boolean;
  /** The append that grew it into the owner's spare capacity. */
  readonly appended?: Call | undefined;
  readonly kept?: Keeping | undefined;
  /** The first thing that made it stale. */
  readonly cause?: Cause | undefined;
  /** Its bytes may have been written over, and not just given up. */
  readonly overwritten?: boolean;
}

export type Views = Facts<AccessPath, View>;

export interface ViewState {
  /** By the variable, field or element that holds each. */
  readonly held: Views;
  /** Those that others can reach. The key ends in the site, so two stores to one field both count. */
  readonly escaped: Views;
  /** The owners that have gone back to a pool on every path. */
  readonly released: Facts<AccessPath, Operation>;
}

export const hasViews = ({ held, escaped }: ViewState): boolean => held.size + escaped.size > 0;

/** The owners of the views of some kinds. */
export function ownersIn({ held, escaped }: ViewState, kinds: readonly OwnerKind[]): AccessPath[] {
  const owners: AccessPath[] = [];
  const add = ({ taken, owner }: View) => {
    if (taken && owner !== undefined && kinds.includes(taken.kind)) owners.push(owner);
  };
  held.forEach(add);
  escaped.forEach(add);
  return owners;
}

/** Changes the held and the escaped alike. */
export function mapViews(
  state: ViewState,
  change: (view: View, holder: AccessPath) => View | undefined,
): ViewState {
  const held = mapFacts(state.held, change);
  const escaped = mapFacts(state.escaped, change);
  const isSame = held === state.held && escaped === state.escaped;
  return isSame ? state : { held, escaped, released: state.released };
}

export const withoutViewsIn = (state: ViewState, outer: AccessPath): ViewState =>
  mapViews(state, (view, holder) => (isWithin(holder, outer) ? undefined : view));

/** An owner that has been replaced can do no more to the views of its old storage. */
export function detached(
  state: ViewState,
  isReplaced: (owner: AccessPath, view: View) => boolean,
): ViewState {
  return mapViews(state, (view) => {
    if (view.owner === undefined || !isReplaced(view.owner, view)) return view;
    return view.cause && { ...view, owner: undefined };
  });
}

const staleness = ({ cause, overwritten }: View): number => (overwritten ? 2 : cause ? 1 : 0);

/** Of two views that a holder may have, the one that is more of a danger. */
export function mergeViews(a: View, b: View): View {
  if (staleness(b) > staleness(a)) return b;
  if (a.taken) return a;
  const [certain, clipped] = [a.certain && b.certain, !!a.clipped || !!b.clipped];
  const appended = b.appended && a.appended;
  const isSame = certain === a.certain && clipped === !!a.clipped && appended === a.appended;
  return isSame ? a : { ...a, certain, clipped, appended };
}

/** What ends a view's life, by the contract of `bytes.Buffer` and `sync.Pool`. */
const INVALIDATING = new Set(['write', 'grow', 'consume', 'reset', 'truncate']);

export function afterOperation(view: View, operation: Operation): View {
  const { kind, path, call: at, operand, finishes } = operation;
  if (view.taken?.kind !== 'buffer' || view.owner === undefined || view.overwritten) return view;
  const reaches =
    kind === 'release' ? isWithin(view.owner, path) : INVALIDATING.has(kind) && view.owner === path;
  if (!reaches) return view;
  const overwritten = kind === 'write' || kind === 'release';
  if (!overwritten && (view.cause || view.spare || view.appended)) return view;
  const outranks = kind === 'release' || view.cause?.kind === 'consume';
  const cause = outranks || !view.cause ? { kind, at, operand, finishes } : view.cause;
  return { ...view, overwritten, cause };
}

/** The view after the slicing or the append on its way, unless that made a copy. */
export function resliced({ alias, path, value }: Carried<View>): View | undefined {
  if (path !== alias.into) return value;
  if (alias.appended && value.clipped) return undefined;
  const spare = !!value.spare || alias.cut === 'spare';
  const clipped = !!value.clipped || alias.cut === 'clipped';
  const appended = spare && value.taken ? undefined : (value.appended ?? alias.appended);
  return { ...value, spare, clipped, appended };
}
