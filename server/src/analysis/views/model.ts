/** A view is a slice of storage that something else owns, and may reuse. */
import type { Call, Expr } from '../../syntax';
import { isWithin } from '../aliases';
import type { Carried } from '../buffers/carried';
import type { Operation } from '../buffers/call-operations';
import type { Viewing } from '../buffers/slices';
import type { AccessPath } from '../effects';
import { mapFacts, type Facts } from '../flow';

/** Where a view was put away. `local` is a collection that only this function has. */
export interface Keeping {
  readonly how: 'local' | 'stored' | 'sent' | 'started' | 'returned';
  /** The mention of the view, or the call that takes it. */
  readonly site: Expr;
  /** The whole value that is stored, sent or passed. */
  readonly value: Expr;
  /** Whether `site` is the slice itself, and not a struct or a closure that holds it. */
  readonly isSlice: boolean;
}

export interface View {
  /** Undefined for a parameter, whose owner is the caller. */
  readonly taken: Viewing | undefined;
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
  readonly cause?: Operation | undefined;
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

/** Changes the held and the escaped alike. */
export function mapViews(
  state: ViewState,
  change: (view: View, holder: AccessPath) => View | undefined,
): ViewState {
  return { ...state, held: mapFacts(state.held, change), escaped: mapFacts(state.escaped, change) };
}

export const withoutViewsIn = (state: ViewState, outer: AccessPath): ViewState =>
  mapViews(state, (view, holder) => (isWithin(holder, outer) ? undefined : view));

/** An owner that has been replaced can do no more to the views of its old storage. */
export function detached(state: ViewState, isReplaced: (owner: AccessPath) => boolean): ViewState {
  return mapViews(state, (view) => {
    if (view.owner === undefined || !isReplaced(view.owner)) return view;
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
  const { kind, path } = operation;
  if (view.owner === undefined || view.overwritten) return view;
  const reaches =
    kind === 'release' ? isWithin(view.owner, path) : INVALIDATING.has(kind) && view.owner === path;
  if (!reaches) return view;
  const overwritten = kind === 'write' || kind === 'release';
  if (!overwritten && (view.cause || view.spare || view.appended)) return view;
  const outranks = kind === 'release' || view.cause?.kind === 'consume';
  return { ...view, overwritten, cause: outranks ? operation : (view.cause ?? operation) };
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
