/** The views inside a value, and putting them into a holder. */
import { withParens, type Expr } from '../../syntax';
import {
  aliasesOf,
  aliasesStoredBy,
  holderOf,
  isZeroLiteral,
  pathOfLocal,
  pathOfValue,
  type Alias,
} from '../aliases';
import { carriedBy, type Carried } from '../buffers/carried';
import type { AccessPath } from '../effects';
import { closureCalledBy, withFact, type FunctionNode, type Store } from '../flow';
import { CONTENTS, ELEMENT } from '../library';
import {
  afterOperation,
  mergeViews,
  resliced,
  type Keeping,
  type View,
  type ViewState,
} from './model';
import type { Owners } from './owners';

/** Where a function's result waits while the deferred calls run. */
export function resultPath(fn: FunctionNode, position: number): AccessPath {
  const binding = fn.type.results.flatMap(({ names }) => names)[position]?.binding;
  return binding ? pathOfLocal(binding) : `${pathOfValue(fn)}.${position}`;
}

/** `all[:0]` has none of the elements. */
function isEmptied({ alias: { source, into }, path }: Carried<View>): boolean {
  const { parent } = withParens(source);
  return path !== into && parent?.kind === 'SliceExpr' && isZeroLiteral(parent.high);
}

/** The views that a value holds, whether it takes them itself or has them from a variable. */
function viewsAmong(
  owners: Owners,
  { held, released }: ViewState,
  aliases: readonly Alias[],
): Carried<View>[] {
  const { file } = owners;
  const older = carriedBy(aliases, held, (source) => {
    const closure = source.kind === 'Call' ? closureCalledBy(file, source) : undefined;
    return closure ? resultPath(closure, 0) : holderOf(file, source);
  });
  const fresh = aliases.flatMap((alias) => {
    const taken = owners.takenBy(alias);
    if (!taken) return [];
    const view: View = { taken, owner: taken.owner, certain: true };
    const value = [...released.values()].reduce(afterOperation, view);
    return [{ alias: { ...alias, source: taken.at, certain: true }, path: alias.into, value }];
  });
  return [...older, ...fresh].flatMap((each) => {
    const value = isEmptied(each) ? undefined : resliced(each);
    return value ? [{ ...each, value }] : [];
  });
}

export function viewsIn(owners: Owners, state: ViewState, value: Expr): Carried<View>[] {
  return owners.sources.mayHoldView(value, state.held)
    ? viewsAmong(owners, state, aliasesOf(owners.file, value))
    : [];
}

export function viewsStoredBy(owners: Owners, state: ViewState, store: Store): Carried<View>[] {
  return 'source' in store && owners.sources.mayHoldView(store.source, state.held)
    ? viewsAmong(owners, state, aliasesStoredBy(owners.file, store))
    : [];
}

interface Destination {
  readonly holder: AccessPath;
  /** The expression that the views are in. */
  readonly value: Expr;
  readonly how: Keeping['how'] | undefined;
  readonly details?: Pick<Keeping, 'inside' | 'isForGood'>;
}

function keepingOf(
  { alias, path, value: view }: Carried<View>,
  to: Destination,
): Keeping | undefined {
  const { kept } = view;
  const isCollected = (to.holder + path).includes(ELEMENT);
  const how = to.how ?? (isCollected ? 'local' : undefined);
  if (!how) return undefined;
  const movesWithCollection = path.includes(ELEMENT) && !alias.into.includes(ELEMENT);
  if (kept && (movesWithCollection || (kept.how === 'stored' && how === 'stored'))) {
    return { ...kept, how };
  }
  const isAddress = alias.addressed && withParens(alias.source).parent?.kind !== 'SliceExpr';
  const isSlice = path === alias.into && !isAddress && !isCaptured(alias, to.value);
  return { how, site: alias.source, value: to.value, isSlice, isCollected, ...to.details };
}

function isCaptured({ source, into }: Alias, value: Expr): boolean {
  if (!into.includes(CONTENTS)) return false;
  let outer = source.parent;
  while (outer && outer !== value.parent && outer.kind !== 'FuncLit') outer = outer.parent;
  return outer?.kind === 'FuncLit' && outer !== value.parent;
}

export function withViews(
  state: ViewState,
  views: readonly Carried<View>[],
  to: Destination,
): ViewState {
  if (views.length === 0) return state;
  let { held, escaped } = state;
  for (const carried of views) {
    const holder = to.holder + carried.path;
    const kept = keepingOf(carried, to);
    const view: View = { ...carried.value, kept };
    const isHandedOver = kept?.how === 'sent' || kept?.how === 'started' || kept?.how === 'lent';
    if (!isHandedOver) held = withFact(held, holder, mergeViews(held.get(holder) ?? view, view));
    if (!isHandedOver && kept?.how !== 'stored') continue;
    const key = `${holder}.!${kept.site.start}`;
    escaped = withFact(escaped, key, mergeViews(escaped.get(key) ?? view, view));
  }
  return { held, escaped, released: state.released };
}
