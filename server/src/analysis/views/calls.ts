/** What a call does to the views in its operands, and to their owners. */
import type { Call, Expr } from '../../syntax';
import { coreType, type FileTypes } from '../../types';
import {
  aliasesOf,
  holderOf,
  inputsOf,
  isInside,
  isWithin,
  originsOf,
  pathOfValue,
  receiverOf,
} from '../aliases';
import type { Operation } from '../buffers/call-operations';
import type { BufferOperations } from '../buffers/operations';
import { operandsOf } from '../buffers/pointers';
import { effectsOnOperand, ESCAPES, type AccessPath, type Effect } from '../effects';
import { closureCalledBy, mapFacts, withFact } from '../flow';
import { CONTENTS, isStandardCall, libraryCall } from '../library';
import { afterOperation, detached, mapViews, type ViewState } from './model';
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
  const [changed, consumed] = [[...unknown, ...pathsOf('write', 'reset')], pathsOf('consume')];
  const next = mapViews(state, (view, holder) => (isAmong(holder, changed) ? undefined : view));
  // A buffer's view in a field is only presumed to be used later, which a call is enough to doubt.
  const isOwnCode = !isStandardCall(file, call);
  const escaped = mapFacts(next.escaped, (view, holder) => {
    const mayBeUsedUp = view.taken && !view.cause && isOwnCode && isGiven(holder);
    return mayBeUsedUp || isAmong(holder, consumed) ? undefined : view;
  });
  return { ...next, escaped };
}

/** Where a library function keeps an operand, and whether that outlives the function. */
function keeperOf(file: FileTypes, call: Call, { into }: Effect) {
  const container = into
    ? inputsOf(file, call).find(({ input }) => input === into.input)?.expr
    : receiverOf(call);
  const holder = container && holderOf(file, container);
  if (!holder) return { holder: pathOfValue(call), outlives: !into };
  const outlives = originsOf(file, container).some(
    ({ kind, into: part }) => part === '' && (kind === 'input' || kind === 'global'),
  );
  return { holder: holder + (into?.path ?? CONTENTS), outlives };
}

/** Only the table's word counts: a summary cannot tell a helper that keeps from one that lets go again. */
function afterKeeping(
  operations: BufferOperations,
  state: ViewState,
  call: Call,
  value: Expr,
): ViewState {
  const { file } = operations;
  const effect = effectsOnOperand(file, call, value).effects.find(
    ({ kind, certain }) => certain && isEscape(kind),
  );
  const views = effect ? viewsIn(operations, state, aliasesOf(file, value)) : [];
  if (!effect || views.length === 0) return state;
  if (effect.kind === 'share') {
    return withViews(state, views, { holder: pathOfValue(value), value, how: 'started' });
  }
  const { holder, outlives } = keeperOf(file, call, effect);
  return withViews(state, views, { holder, value, how: outlives ? 'stored' : undefined });
}

function afterOperationOnOwner(file: FileTypes, state: ViewState, operation: Operation): ViewState {
  const { kind, path } = operation;
  if (kind === 'replace') return detached(state, (owner) => isWithin(owner, path));
  if (kind === 'unknown') {
    // Code that is given a struct may swap the buffer that it points to.
    return mapViews(state, (view) => {
      const { taken, owner, cause } = view;
      if (!taken || cause || !isInside(owner ?? '', path)) return view;
      return file.typeOf(taken.operand).kind === 'pointer' ? undefined : view;
    });
  }
  const next = mapViews(state, (view) => afterOperation(view, operation));
  return kind === 'release'
    ? { ...next, released: withFact(next.released, path, operation) }
    : next;
}

export function afterCall(operations: BufferOperations, before: ViewState, call: Call): ViewState {
  const { file } = operations;
  if (closureCalledBy(file, call) || file.meaningOf(call.callee).mode === 'type') return before;
  let state = before;
  if (state.held.size + state.escaped.size > 0) {
    for (const operand of operandsOf(file, call)) state = afterEmptying(file, state, call, operand);
  }
  const keeps = libraryCall(file, call)?.effects.some(({ kind }) => isEscape(kind));
  for (const arg of keeps ? call.args : []) state = afterKeeping(operations, state, call, arg);
  const owners = [...state.held.values(), ...state.escaped.values()].flatMap(
    ({ owner }) => owner ?? [],
  );
  // A release also matters to the views that are yet to be taken.
  const mayRelease = call.args.length === 1 && call.parent?.kind === 'ExprStmt';
  const operands = operandsOf(file, call).filter(
    (operand) =>
      (mayRelease && operand === call.args[0]) || operations.mayReach(call, operand, owners),
  );
  return operations
    .on(call, operands)
    .reduce((next, each) => afterOperationOnOwner(file, next, each), state);
}
