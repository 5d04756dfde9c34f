/** What a call does to the views in its operands, and to their owners. */
import type { Call, Expr } from '../../syntax';
import { coreType, type FileTypes } from '../../types';
import {
  holderOf,
  holdsReferences,
  inputsOf,
  isInside,
  isWithin,
  originsOf,
  pathOfValue,
  receiverOf,
  rootVariableOf,
} from '../aliases';
import type { Operation } from '../buffers/call-operations';
import { enclosingLoop } from '../buffers/guards';
import { operandsOf } from '../buffers/pointers';
import { effectsOnOperand, ESCAPES, type AccessPath, type Effect } from '../effects';
import { closureCalledBy, mapFacts, withFact } from '../flow';
import { CONTENTS, ELEMENT, isStandardCall, libraryCall } from '../library';
import { releasesAt } from '../pools/releases';
import { isHelperCall, keepingBy, leavesInPlace, mayKeep } from './helpers';
import {
  afterOperation,
  detached,
  hasViews,
  mapViews,
  ownersIn,
  withoutViewsIn,
  type View,
  type ViewState,
} from './model';
import type { Owners } from './owners';
import { viewsIn, withViews } from './values';

const isEscape = (kind: string): boolean => ESCAPES.some((each) => each === kind);

const unsliced = (expr: Expr): Expr => (expr.kind === 'SliceExpr' ? expr.operand : expr);

/** A callee that is given a struct or a collection may take the views out of it. */
function afterEmptying(file: FileTypes, state: ViewState, call: Call, operand: Expr): ViewState {
  const outer = holderOf(file, unsliced(operand));
  if (outer === undefined) return state;
  const isPointer = coreType(file.typeOf(operand)).kind === 'pointer';
  const isGiven = (holder: AccessPath) => {
    const [path = ''] = holder.split('.!');
    return isPointer ? isWithin(path, outer) : isInside(path, outer);
  };
  if (![...state.held.keys(), ...state.escaped.keys()].some(isGiven)) return state;
  const { effects, unknown } = effectsOnOperand(file, call, operand);
  const pathsOf = (...kinds: Effect['kind'][]) =>
    effects.filter(({ kind }) => kinds.includes(kind)).map(({ path }) => path);
  const isAmong = (holder: AccessPath, paths: readonly AccessPath[]) =>
    isGiven(holder) && paths.some((path) => isWithin(holder, outer + path));
  const [changed, consumed] = [pathsOf('write', 'reset'), pathsOf('consume')];
  const isTakenOut = ({ taken, kept }: View, holder: AccessPath) => {
    if (kept?.isForGood) return false;
    if (isAmong(holder, unknown)) return true;
    if (!isAmong(holder, changed)) return false;
    // A helper that takes a piece at a time may be called until nothing is left.
    const isAsked = kept?.isCollected === true || (!taken && !enclosingLoop(call));
    const [path = ''] = holder.split('.!');
    return !isAsked || !leavesInPlace(file, call, operand, path.slice(outer.length));
  };
  const next = mapViews(state, (view, holder) => (isTakenOut(view, holder) ? undefined : view));
  // A buffer's view in a field is only presumed to be used later, which a call is enough to doubt.
  const isOwnCode = !isStandardCall(file, call);
  const escaped = mapFacts(next.escaped, (view, holder) => {
    const isPresumed = view.taken && !view.cause && !view.kept?.isCollected;
    const mayBeUsedUp = isPresumed && isOwnCode && isGiven(holder);
    return mayBeUsedUp || isAmong(holder, consumed) ? undefined : view;
  });
  return { held: next.held, escaped, released: next.released };
}

/** Where a library function keeps an operand, and whether that outlives the function. */
function keeperOf(file: FileTypes, call: Call, { into }: Effect) {
  const given = into && inputsOf(file, call).find(({ input }) => input === into.input);
  const container = into ? given?.expr : receiverOf(call);
  const holder = container && holderOf(file, container);
  if (!holder) return { holder: pathOfValue(call), outlives: !into };
  const outlives = originsOf(file, container).some(
    ({ kind, into: part }) => part === '' && (kind === 'input' || kind === 'global'),
  );
  return { holder: holder + (given?.path ?? '') + (into?.path ?? CONTENTS), outlives };
}

function afterKeeping(owners: Owners, state: ViewState, call: Call, value: Expr): ViewState {
  const { file } = owners;
  if (!owners.sources.mayHoldView(value, state.held) || !holdsReferences(file.typeOf(value)))
    return state;
  const isListed = libraryCall(file, call) !== undefined;
  const views = viewsIn(owners, state, value);
  // A receiver or a parameter has other fields, so passing it on says nothing of this one.
  const isOwn = (rootVariableOf(value)?.binding?.role ?? 'var') === 'var';
  const given = views.filter(({ path, value: { taken } }) => {
    // An object that starts a goroutine of its own has its own ways to stop it.
    if (taken?.kind === 'pool' && value === receiverOf(call)) return false;
    return isListed || path === '' || isOwn;
  });
  if (given.length === 0) return state;
  // Effects have no order, so they cannot tell a helper that keeps from one that lets go again.
  const kept = !isListed && mayKeep(file, call, value) ? keepingBy(file, call, value) : undefined;
  if (!isListed && !kept) return state;
  const effect = effectsOnOperand(file, call, value).effects.find(({ kind, certain }) => {
    if (kept?.how === 'stored') return kind === 'keep' || kind === 'release';
    return certain && (kept ? kind === 'share' : isEscape(kind));
  });
  const passed = given.filter(({ path, value: { taken } }) => {
    const isRelease = effect?.kind === 'release' && taken && taken.kind !== 'buffer';
    return !isRelease && (!isListed || isWithin(path, effect?.path ?? ''));
  });
  if (!effect || passed.length === 0) return state;
  const details = { inside: kept?.inside };
  if (effect.kind === 'share') {
    const how = kept?.how === 'sent' ? 'sent' : 'started';
    return withViews(state, passed, { holder: pathOfValue(value), value, how, details });
  }
  const isGlobal = kept && !effect.into;
  const keeper = isGlobal
    ? { holder: pathOfValue(call), outlives: true }
    : keeperOf(file, call, effect);
  const addsElement = kept?.isCollected && !keeper.holder.includes(ELEMENT);
  const holder = keeper.holder + (addsElement ? ELEMENT : '');
  const next = kept && !kept.isCollected ? withoutViewsIn(state, holder) : state;
  return withViews(next, passed, {
    holder,
    value,
    how: keeper.outlives ? 'stored' : undefined,
    details,
  });
}

/** Outside the table, the standard library is taken not to keep what it is given. */
function operandsThatMayBeKept(file: FileTypes, call: Call): readonly Expr[] {
  const listed = libraryCall(file, call);
  if (listed) return listed.effects.some(({ kind }) => isEscape(kind)) ? call.args : [];
  return isHelperCall(file, call) ? operandsOf(file, call) : [];
}

function afterOperationOnOwner(file: FileTypes, state: ViewState, operation: Operation): ViewState {
  const { kind, path } = operation;
  if (kind === 'replace')
    return detached(state, (owner, { taken }) => taken?.kind === 'buffer' && isWithin(owner, path));
  if (kind === 'unknown') {
    // Code that is given a struct may swap the buffer that it points to.
    return mapViews(state, (view) => {
      const { taken, owner, cause } = view;
      // A buffer is emptied and handed on in order to be written.
      if (
        cause?.kind === 'reset' &&
        !view.overwritten &&
        owner === path &&
        taken?.kind === 'buffer'
      )
        return { ...view, overwritten: true };
      if (taken?.kind !== 'buffer' || cause || !isInside(owner ?? '', path)) return view;
      return file.typeOf(taken.operand).kind === 'pointer' ? undefined : view;
    });
  }
  const next = mapViews(state, (view) => afterOperation(view, operation));
  return kind === 'release'
    ? { ...next, released: withFact(next.released, path, operation) }
    : next;
}

export function afterCall(owners: Owners, before: ViewState, call: Call): ViewState {
  const { file, operations, reuse } = owners;
  if (!hasViews(before) && !owners.sources.mayHoldView(call, before.held)) return before;
  if (closureCalledBy(file, call) || file.meaningOf(call.callee).mode === 'type') return before;
  let state = before;
  if (hasViews(state)) {
    for (const operand of operandsOf(file, call)) state = afterEmptying(file, state, call, operand);
  }
  for (const value of operandsThatMayBeKept(file, call))
    state = afterKeeping(owners, state, call, value);
  const buffers = ownersIn(state, ['buffer']);
  // A release also matters to the views that are yet to be taken.
  const mayRelease =
    call.parent?.kind === 'ExprStmt' &&
    !!reuse?.viewCalls.size &&
    releasesAt(reuse.releases, call).length > 0;
  if (buffers.length === 0 && !mayRelease) return state;
  const operands = operandsOf(file, call).filter(
    (operand) =>
      (mayRelease && operand === call.args[0]) || operations.mayReach(call, operand, buffers),
  );
  return operations
    .on(call, operands)
    .reduce((next, each) => afterOperationOnOwner(file, next, each), state);
}
