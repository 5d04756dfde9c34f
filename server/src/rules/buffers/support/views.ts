/** Follows the slices that `Bytes`, `Next` and `AvailableBuffer` return, and notes when they go stale. */
import {
  isOverwritten,
  lastName,
  unparen,
  walk,
  type Call,
  type Expr,
  type FuncLit,
  type Node,
} from '../../../syntax';
import {
  allFacts,
  closureCalledBy,
  commonFacts,
  mapFacts,
  NO_FACTS,
  sameFacts,
  withFact,
  type Analysis,
  type Facts,
  type FunctionNode,
  type Step,
  type Store,
  type Test,
} from '../../../analysis';
import { calleeName, type FileTypes } from '../../../types';
import type { BufferUses } from './buffer-uses';
import { mayRelease, type Effect } from './effects';
import { emptiedBy, placesGivenTo, waits } from './lending';
import { carriedBy, partsOf, partsStoredBy, type Carried, type Part } from './parts';
import {
  dependsOn,
  ELEMENT,
  forgetWithin,
  holderOf,
  isInside,
  isWithin,
  outlivesFunction,
  placeOfLocal,
  placeOfValue,
  receiverOf,
  type Place,
} from './places';
import { CONTENTS, keepsLastArgument, startsGoroutine } from './slice-calls';
import { holdersReadBy } from './view-reads';

/** Where a view was put away. `local` is a collection that only this function has. */
export interface Keeping {
  readonly site: Expr;
  readonly how: 'local' | 'stored' | 'sent' | 'returned';
}

export interface View {
  readonly taken: Effect;
  /** Undefined once the variable has been given another buffer. */
  readonly buffer: Place | undefined;
  /** It is the room after the contents, which only a write touches. */
  readonly spare: boolean;
  /** The append that grew it into the buffer's spare capacity. */
  readonly appended?: Call | undefined;
  readonly clipped?: boolean;
  readonly kept?: Keeping | undefined;
  /** The first thing that made it stale. */
  readonly cause?: Effect | undefined;
  /** Its bytes may have been written over, and not just given up. */
  readonly overwritten?: boolean;
}

type Views = Facts<Place, View>;

export interface ViewState {
  readonly views: Views;
  /** The buffers that have gone back to a pool on every path. */
  readonly released: Facts<Place, Effect>;
}

export function takesView(file: FileTypes, call: Call): boolean {
  const name = lastName(call);
  const fits =
    call.args.length === 0 ? name === 'Bytes' || name === 'AvailableBuffer' : name === 'Next';
  return fits && calleeName(file, call) === `bytes.Buffer.${name}`;
}

const rank = ({ cause, overwritten }: View): number => (overwritten ? 2 : cause ? 1 : 0);
const staler = (a: View, b: View): View => (rank(b) > rank(a) ? b : a);

/** Where a function's result waits while the deferred calls run. */
export function resultPlace(owner: FunctionNode, position: number): Place {
  const binding = owner.type.results.flatMap(({ names }) => names)[position]?.binding;
  return binding ? placeOfLocal(binding) : `${placeOfValue(owner)}.${position}`;
}

function affected(view: View, effect: Effect): View {
  const { action, buffer } = effect;
  if (view.buffer === undefined || view.overwritten || !isWithin(view.buffer, buffer)) return view;
  if (action === 'inspect' || action === 'unknown') return view;
  const overwritten = action === 'write' || action === 'release';
  if (!overwritten && (view.cause || view.spare || view.appended)) return view;
  const outranks = action === 'release' || view.cause?.action === 'read';
  return { ...view, overwritten, cause: outranks ? effect : (view.cause ?? effect) };
}

const afterEffects = (view: View, effects: readonly Effect[]): View =>
  effects.reduce(affected, view);

function derived({ part: { cut, appended }, value }: Carried<View>): View | undefined {
  if (appended && value.clipped) return undefined;
  const spare = value.spare || cut === 'spare';
  const clipped = cut === 'clipped' || value.clipped === true;
  return { ...value, spare, clipped, appended: spare ? undefined : (value.appended ?? appended) };
}

export class ViewAnalysis implements Analysis<ViewState> {
  readonly entry: ViewState = { views: NO_FACTS, released: NO_FACTS };
  readonly followsClosures = true;
  private readonly file: FileTypes;

  constructor(private readonly uses: BufferUses) {
    this.file = uses.file;
  }

  join(a: ViewState, b: ViewState): ViewState {
    const released = commonFacts(a.released, b.released, (first) => first);
    return { views: allFacts(a.views, b.views, staler), released };
  }

  equal(a: ViewState, b: ViewState): boolean {
    return sameFacts(a.views, b.views) && sameFacts(a.released, b.released);
  }

  refine(state: ViewState, test: Test): ViewState {
    const empty = state.views.size > 0 ? emptiedBy(this.file, test) : undefined;
    return empty ? { ...state, views: forgetWithin(state.views, empty) } : state;
  }

  transfer(state: ViewState, step: Step): ViewState {
    switch (step.kind) {
      case 'unknown':
        return this.entry;
      case 'assign':
        return this.assign(state, step.stores, step.node);
      case 'evaluate':
      case 'deferred': {
        const next = { ...state, views: this.evaluate(state.views, step.node) };
        return step.node.kind === 'Call' ? this.call(next, step.node) : next;
      }
      case 'send':
        return this.handOut(state, [step.node.value], 'sent');
      case 'go':
        return this.handOut(state, [step.call.callee, ...step.call.args], 'sent');
      case 'return':
        return step.node.kind === 'Return'
          ? this.return(state, step.node.results, step.owner)
          : state;
      default:
        return state;
    }
  }

  /** The view that a call takes, if it takes one. */
  takenBy({ released }: ViewState, call: Call): View | undefined {
    const [taken] = takesView(this.file, call) ? this.uses.effectsOf(call) : [];
    if (!taken) return undefined;
    const view = { taken, buffer: taken.buffer, spare: lastName(call) === 'AvailableBuffer' };
    return afterEffects(view, [...released.values()]);
  }

  private carried(state: ViewState, parts: readonly Part[]): Carried<View>[] {
    const fresh = parts.flatMap((part) => {
      const takes = part.source.kind === 'Call' && part.from === '';
      const value = takes ? this.takenBy(state, part.source) : undefined;
      return value ? [{ part, path: part.into, value }] : [];
    });
    const held = carriedBy(this.file, parts, state.views, (source) => {
      const closure = source.kind === 'Call' ? closureCalledBy(this.file, source) : undefined;
      return closure ? resultPlace(closure, 0) : holderOf(this.file, source);
    });
    return [...held, ...fresh].flatMap((each) => {
      const value = derived(each);
      return value ? [{ ...each, value }] : [];
    });
  }

  private put(
    before: Views,
    target: Place,
    carried: readonly Carried<View>[],
    how?: Keeping['how'],
  ) {
    return carried.reduce((views, { part, path, value }) => {
      const holder = target + path;
      const collected = holder.includes(ELEMENT);
      const movesWithCollection =
        value.kept && path.includes(ELEMENT) && !part.into.includes(ELEMENT);
      const site = movesWithCollection ? value.kept.site : part.source;
      const view: View = {
        ...value,
        kept: how || collected ? { site, how: how ?? 'local' } : undefined,
      };
      return withFact(views, holder, staler(views.get(holder) ?? view, view));
    }, before);
  }

  private assign(state: ViewState, stores: readonly Store[], at: Node): ViewState {
    let { views, released } = state;
    for (const store of stores) {
      const { target } = store;
      const [holder, place] = [holderOf(this.file, target), this.uses.placeStoredAt(target, at)];
      if (holder === undefined || place === undefined) continue;
      // A closure reads its variables when it runs, not when it is stored.
      const parts = partsStoredBy(this.file, store);
      const isClosure = store.how === 'value' && store.source.kind === 'FuncLit';
      const carried = isClosure ? [] : this.carried(state, parts);
      const addsElement = carried.length > 0 && holder.includes(ELEMENT) && !hasFixedIndex(target);
      if (!addsElement) views = forgetWithin(views, holder);
      views = this.put(
        views,
        holder,
        carried,
        outlivesFunction(this.file, target) ? 'stored' : undefined,
      );
      views = detach(views, (buffer) => dependsOn(buffer, place));
      released = forgetWithin(released, place);
    }
    return { views, released };
  }

  private handOut(state: ViewState, values: readonly Expr[], how: Keeping['how']): ViewState {
    const views = values.reduce((each, value) => {
      const carried = this.carried(state, partsOf(this.file, value));
      return this.put(each, placeOfValue(value) + ELEMENT, carried, how);
    }, state.views);
    return { ...state, views };
  }

  private return(state: ViewState, results: readonly Expr[], owner: FunctionNode): ViewState {
    const views = results.reduce((each, result, position) => {
      const later = results.slice(position + 1).map(unparen);
      const effects = later.flatMap((call) =>
        call.kind === 'Call' ? this.uses.effectsOf(call) : [],
      );
      const carried = this.carried(state, partsOf(this.file, result)).map((found) => {
        const isFresh = found.part.source === found.value.taken.call;
        return isFresh ? { ...found, value: afterEffects(found.value, effects) } : found;
      });
      const place = resultPlace(owner, position);
      return this.put(forgetWithin(each, place), place, carried, 'returned');
    }, state.views);
    return { ...state, views };
  }

  private evaluate(before: Views, node: Expr): Views {
    if (before.size === 0) return before;
    // One report is enough for a view.
    const read = holdersReadBy(this.file, before, node);
    const waited = waits(this.file, node);
    // A receive earlier in a loop fetches the next piece of work, unless its value is dropped.
    const isSignal = node.parent?.kind === 'ExprStmt';
    const views = mapFacts(before, (view, holder) => {
      if (view.cause && read.includes(holder)) return undefined;
      const isBack = waited && !view.cause && view.kept?.how === 'sent';
      return isBack && (isSignal || view.kept.site.start < node.start) ? undefined : view;
    });
    if (node.kind === 'FuncLit') return this.forgetSetBy(node, views);
    const isAddressed = node.kind === 'Unary' && node.operator === '&';
    const addressed =
      isAddressed && node.parent?.kind === 'Call' && lastName(node.parent) !== 'append';
    const holder = addressed ? holderOf(this.file, node) : undefined;
    return holder ? forgetWithin(views, holder) : views;
  }

  private forgetSetBy(closure: FuncLit, before: Views): Views {
    if (!this.uses.functions.has(closure)) return before;
    let views = before;
    walk(closure.body, (node) => {
      if (node.kind === 'Ident' && node.binding && isOverwritten(node)) {
        views = forgetWithin(views, placeOfLocal(node.binding));
      }
      return true;
    });
    return views;
  }

  private call(before: ViewState, call: Call): ViewState {
    let state = before;
    if (startsGoroutine(this.file, call)) state = this.handOut(state, call.args, 'sent');
    else if (keepsLastArgument(this.file, call)) state = this.handOut(state, call.args, 'stored');
    if (state.views.size === 0 && !mayRelease(call)) return state;
    let { released } = state;
    let views = this.afterHandingOver(state.views, call);
    for (const effect of this.uses.effectsOf(call)) {
      views = mapFacts(views, (view) => affected(view, effect));
      if (effect.action === 'release') released = withFact(released, effect.buffer, effect);
    }
    return { views, released };
  }

  /** A callee that is given a struct may use up a view in it, or swap a buffer that it points to. */
  private afterHandingOver(before: Views, call: Call): Views {
    const name = lastName(call);
    const emptied =
      name === 'Reset' ? receiverOf(call) : /^(clear|delete)$/.test(name) && call.args[0];
    const place = emptied && holderOf(this.file, emptied);
    const given = placesGivenTo(this.file, call);
    const releases = this.uses.effectsOf(call).some(({ action }) => action === 'release');
    return mapFacts(before, (view, holder) => {
      if (place && (holder === place + CONTENTS || isWithin(holder, place + ELEMENT)))
        return undefined;
      const isGiven = (inner: Place | undefined) =>
        given.some((outer) => isInside(inner ?? '', outer));
      if (view.cause || releases) return view;
      if (isGiven(view.buffer) && this.file.typeOf(view.taken.operand).kind === 'pointer')
        return undefined;
      return view.kept?.how === 'stored' && isGiven(holder) ? { ...view, kept: undefined } : view;
    });
  }
}

const hasFixedIndex = (target: Expr): boolean =>
  target.kind === 'Index' && target.indices[0]?.kind === 'BasicLit';

function detach(views: Views, isReplaced: (buffer: Place) => boolean): Views {
  return mapFacts(views, (view) => {
    if (view.buffer === undefined || !isReplaced(view.buffer)) return view;
    return view.cause && { ...view, buffer: undefined };
  });
}
