/** The typestate of a view: taken, perhaps put away, made stale, and then used. */
import { isAmong } from '../../../../shared/kinds';
import { remember } from '../../../../shared/memo';
import {
  encloses,
  repeats,
  type Call as CallInstruction,
  type Func,
  type Instruction,
  type Variable,
} from '../../ir';
import { isExported, type Call, type Expr, type Node } from '../../syntax';
import { CONTENTS, ELEMENT, isStandardCall, libraryCall, POINTEE } from '../library';
import {
  CAPTURED,
  copyOf,
  ESCAPES,
  isPointer,
  isTimeout,
  isVariable,
  isWhole,
  isWithin,
  methodOf,
  outermostPlace,
  resultsOfCall,
  resultSteps,
  storageOf,
  waits,
  type Alias,
  type Flow,
  type Removal,
} from '../memory';
import { MAX_OBJECT_DEPTH } from '../summaries';
import { closureCalledBy } from '../values';
import { fieldUseOf } from './fields';
import { flowsLeadingTo, isOperandOf, type Typestate } from './machine';
import type { Operation, Retention, View } from './model';
import { operandOf } from './operations';
import { useOf } from './reads';
import { retentionByHelper } from './retention';

export interface ViewState {
  /** Undefined for the owner, and for what only leads to it. */
  readonly view?: View | undefined;
  /** Where it was last read from a variable, or else taken. */
  readonly site?: Flow | undefined;
  readonly retention?: Retention | undefined;
  /** The append that grew it into the owner's spare capacity. */
  readonly appended?: Call | undefined;
  /** It is the room after the contents, which only a write touches. */
  readonly isSpare?: boolean | undefined;
  /** The first thing that made it stale. */
  readonly cause?: Operation | undefined;
  /** Its bytes may have been written over, and not just given up. */
  readonly overwritten?: boolean | undefined;
  /** Its owner has other storage by now, and can do no more to it. */
  readonly isDetached?: boolean | undefined;
}

/** What sets one kind of owner apart. */
export interface Owner {
  readonly kind: View['kind'];
  readonly sources: readonly Flow[];
  readonly flows: readonly Flow[];
  operationsAt(at: Instruction): readonly Operation[];
  /** Whether a flow that leads to the owner is a view, by being one of its results or parts. */
  isViewAt(flow: Flow): boolean;
  /** Whether what is made of a view still lies in the owner's storage. */
  shares(alias: Alias): boolean;
  /** Undefined where the token is no longer of concern. */
  after(state: ViewState, operation: Operation, alias?: Alias): ViewState | undefined;
}

export interface Observer {
  /** A parameter that is a function: what it is called with is lent. */
  readonly callback?: Variable | undefined;
  /** A closure whose captured variables outlive it. */
  readonly scope?: Func | undefined;
  /** A stale view is used or returned, or a view is with others who may use it now. */
  stale?(
    state: ViewState,
    how: 'used' | 'returned' | 'named' | 'sent',
    site: Node,
    at: Instruction,
  ): void;
  /** Others still have a view when the function returns. */
  escaped?(state: ViewState, retention: Retention, exit: Instruction): void;
  /** An instruction has a view as its operand. */
  consumed?(state: ViewState, flow: Flow, at: Instruction): void;
}

const isDeferred = (at: Instruction): boolean => at.op === 'call' && at.timing === 'defer';

const isHandedOver = (retention: Retention | undefined): boolean =>
  retention !== undefined && retention.how !== 'local' && retention.how !== 'stored';

/** Whether an instruction may block until another goroutine has done something. */
export function mayWait(at: Instruction, needsProof = false): boolean {
  if (at.op === 'receive') return !isTimeout(at);
  if (at.op === 'call' ? closureCalledBy(at) : at.op !== 'next') return false;
  const verdict = waits(at);
  // The standard library cannot know of the program's goroutines, unless it is told to wait.
  const isOpen = at.op === 'call' && !needsProof && !isStandardCall(at.file, at.node);
  return verdict === 'yes' || (verdict === 'unknown' && isOpen);
}

export class Views implements Typestate<ViewState> {
  readonly start: ViewState = {};
  readonly sources: readonly Flow[];
  private readonly leadingToViews: ReadonlySet<Flow>;
  private readonly waiting = new Map<Instruction, boolean>();

  constructor(
    private readonly fn: Func,
    private readonly owner: Owner,
    private readonly observer: Observer,
  ) {
    this.sources = owner.sources;
    this.leadingToViews = flowsLeadingTo(owner.flows, (flow) => owner.isViewAt(flow));
  }

  keyOf(state: ViewState): string {
    const { view, site, retention, appended, isSpare, cause, overwritten } = state;
    const kept = retention && `${retention.how}${retention.site.start}`;
    const stale =
      cause && `${cause.kind}${cause.instruction.index}${overwritten}${state.isDetached}`;
    return `${view?.instruction.index} ${site?.value.index} ${kept} ${stale} ${appended?.start} ${isSpare}`;
  }

  /** An empty parameter still has the caller's spare capacity. */
  mattersEmpty = ({ view, retention }: ViewState): boolean => view?.kind === 'lender' && !retention;

  outlasts({ view, retention }: ViewState, { at, how, into }: Removal): boolean {
    // What a parser leaves in a local buffer still lies in the slice that the buffer was made over.
    if (view?.kind === 'lender' && !retention && into.includes(CONTENTS) && how !== 'replaced')
      return true;
    if (!view || retention?.isPermanent) return how !== 'replaced';
    // A helper that takes a piece at a time may be called until nothing is left.
    return (
      how === 'resliced' && (!!retention?.isCollected || (view.kind === 'lender' && !repeats(at)))
    );
  }

  after(
    before: ViewState,
    at: Instruction,
    flow: Flow | undefined,
    detach: (state: ViewState) => void,
  ) {
    if (at.op === 'unknown') return flow || before.view ? undefined : this.start;
    if (this.isOver(before, at, flow)) return undefined;
    const isOperand = flow && !flow.holder && before.view && isOperandOf(flow, at);
    if (isOperand && !this.consume(before, at, flow)) return undefined;
    if (flow?.holder && before.cause && this.isUsedAt(before, at, flow)) return undefined;
    let state: ViewState | undefined = before;
    for (const operation of before.isDetached ? [] : this.owner.operationsAt(at)) {
      // A pooled value that is overwritten in place is still the same one.
      const isReplaced =
        operation.kind === 'replace' && !(operation.replaces && this.owner.kind === 'pool');
      if (!isReplaced) state &&= this.owner.after(state, operation, flow?.alias);
      else if (!flow && !before.view) state = this.start;
      // A closure reads its variable when it runs, and so gets the new value.
      else if (this.owner.kind === 'pool' && flow?.alias.into.includes(CAPTURED)) state = undefined;
      else state = state?.cause && { ...state, isDetached: true };
    }
    if (isOperand) this.handOver(state ?? before, at, flow, detach);
    const retention = state?.retention;
    if (!state || !retention || (flow && !flow.holder)) return state;
    if (state !== before && isHandedOver(retention))
      this.observer.stale?.(state, 'sent', retention.site, at);
    if (at.op === 'return' && at.fn === this.fn && retention.how !== 'local')
      this.observer.escaped?.(state, retention, at);
    return state;
  }

  /** False if it has been reported. */
  private consume(state: ViewState, at: Instruction, flow: Flow): boolean {
    this.observer.consumed?.(state, flow, at);
    const site = state.site ?? flow;
    if (!state.cause) return true;
    if (at.op === 'return' && !this.owner.shares(copyOf(flow.alias))) return false;
    const isTakenStale =
      flow.value === state.view?.instruction &&
      state.cause.kind === 'release' &&
      state.cause.instruction.index < flow.value.index &&
      state.cause.instruction.fn === at.fn &&
      !isDeferred(state.cause.instruction);
    if (at.op === 'return' && !isTakenStale)
      this.observer.stale?.(state, 'returned', site.value.node, at);
    else if (isDeferred(at)) {
      this.observer.stale?.(
        state,
        state.view?.kind === 'pool' ? 'named' : 'used',
        site.value.node,
        at,
      );
    } else if (isTakenStale && at.op !== 'define' && at.op !== 'extract') {
      this.observer.stale?.(state, 'used', site.value.node, at);
    }
    return at.op !== 'return' || !state.overwritten;
  }

  /** One report is enough for a view that has been overwritten. */
  private isUsedAt(state: ViewState, at: Instruction, holder: Flow): boolean {
    let isUsed = false;
    for (const { at: where, to } of state.view ? holder.next : []) {
      const use = where === at && to.alias.certain ? useOf(to, state.retention) : undefined;
      if (use) this.observer.stale?.(state, 'used', use.node, use);
      isUsed ||= use !== undefined;
    }
    return isUsed && state.overwritten === true;
  }

  /** Whether an instruction is the sign that whoever was given a view has done with it. */
  private isOver(
    { view, retention, cause }: ViewState,
    at: Instruction,
    flow: Flow | undefined,
  ): boolean {
    if (!view || !retention || retention.how === 'local' || (flow && !flow.holder)) return false;
    if (view.kind !== 'lender') {
      if (cause || retention.how === 'lent') return false;
      // A view in a field is only presumed to be used later, which a call is enough to doubt.
      if (retention.how === 'stored') return !retention.isCollected && isGivenToHelper(flow, at);
      // A receive earlier in a loop fetches the next piece of work, unless its value is dropped.
      const isDropped =
        at.op === 'next' ? at.operands[0].users.length === 1 : at.users.length === 0;
      if (at.index < retention.instruction.index && !isDropped) return false;
    }
    const mayBeWait = remember(this.waiting, at, () => mayWait(at));
    return mayBeWait && (!retention.isPermanent || mayWait(at, true));
  }

  private retentionAt(
    state: ViewState,
    at: Instruction,
    from: Flow,
    how: Retention['how'],
  ): Retention {
    const site = state.site ?? from;
    const inClosure = site.value.op === 'closure' ? site.mention : undefined;
    return {
      how,
      instruction: at,
      site: (inClosure ?? site.value).node as Expr,
      value: from.value.node as Expr,
      isSlice: !inClosure && isWhole(site.alias) && site.value.users[0]?.op !== 'address',
      isCollected: from.alias.into.includes(ELEMENT),
    };
  }

  /** Where a view goes to a channel, a goroutine, a callback, or a callee that keeps it to itself. */
  private handOver(
    state: ViewState,
    at: Instruction,
    flow: Flow,
    detach: (state: ViewState) => void,
  ) {
    const [callee] = at.operands;
    if (!this.owner.shares(copyOf(flow.alias)) && at.operands.includes(flow.value)) return;
    const isLent =
      at.op === 'call' && callee.op === 'local' && callee.variable === this.observer.callback;
    const escape = flow.events.find((each) => each.at === at && isAmong(each.kind, ESCAPES));
    const give = (how: Retention['how'], details?: Partial<Retention>) => {
      const given = {
        ...state,
        retention: { ...this.retentionAt(state, at, flow, how), ...details },
      };
      if (state.cause && how !== 'stored')
        this.observer.stale?.(given, 'sent', given.retention.site, at);
      detach(given);
    };
    if (isLent) {
      give('lent');
      return;
    }
    if (escape && at.op === 'call' && at.timing === 'go') {
      give('started');
      return;
    }
    if (!escape || flow.next.some((each) => each.at === at && each.to.holder)) return;
    if (at.op === 'send') {
      give('sent');
      return;
    }
    if (at.op !== 'call') return;
    if (escape.kind === 'release' && state.view?.kind !== 'buffer' && state.view?.kind !== 'lender')
      return;
    const listed = libraryCall(at.file, at.node);
    if (!listed) {
      // An object that starts a goroutine of its own has its own ways to stop it.
      const isReceiver = state.view?.kind === 'pool' && !at.operands.includes(flow.value);
      // The send to a free list is the release itself.
      const isRelease = this.owner.operationsAt(at).some(({ kind }) => kind === 'release');
      const kept = isReceiver || isRelease ? undefined : retentionByHelper(at, flow);
      if (kept) give(kept.how, kept);
      return;
    }
    if (!listed.effects.some(({ kind, certain }) => kind === escape.kind && certain)) return;
    if (escape.kind === 'share') give('started');
    else if (isKeptOutside(at)) give('stored', { isCollected: false });
  }

  across(
    state: ViewState,
    at: Instruction,
    from: Flow | undefined,
    to: Flow,
  ): ViewState | undefined {
    const { owner } = this;
    if (!state.view) {
      const isTaken = owner.isViewAt(to);
      if (!isTaken) return this.leadingToViews.has(to) ? state : undefined;
      if (from && !isSureResult(from, to)) return undefined;
      const operand = operandOf(from && to.value.op === 'call' ? from : to);
      const place = to.value.op === 'parameter' || to.value.op === 'call' ? to.value.node : operand;
      const isInList = to.alias.into.includes(ELEMENT);
      const view = { kind: owner.kind, at: place, instruction: to.value, operand, isInList };
      const taken = { ...state, view, site: to, isSpare: to.alias.cut === 'spare' };
      if (owner.kind !== 'pool' || !state.cause) return taken;
      const use = useOf(to, undefined);
      if (use) this.observer.stale?.(taken, 'named', use.node, use);
      return undefined;
    }
    if (!from || !owner.shares(to.alias)) return undefined;
    if (owner.kind === 'pool' && mayBeCopiedByHelper(to)) return undefined;
    if (to.holder) return this.held(state, at, from, to);
    if (from.holder) {
      // A closure reads its variables when it runs, by when a view may have been taken anew.
      const isResult = to.value.node === from.value.node;
      return isResult ? state : { ...state, site: to };
    }
    const isSpare = state.isSpare || to.alias.cut === 'spare';
    const isGrown = to.alias.appended && !isSpare && to.value.op === 'call' && isWhole(from.alias);
    const appended = state.appended ?? (isGrown ? to.value.node : undefined);
    const isOpened =
      to.base && !isWhole(from.alias) && (to.value.op === 'field' || to.value.op === 'index');
    // A part of a pooled value is a view of its own.
    const isPart =
      state.view.instruction === state.site?.value && to.alias.from !== from.alias.from;
    if (owner.kind === 'pool' && isPart && (to.value.op === 'field' || to.value.op === 'call')) {
      if (!isSureResult(from, to)) return undefined;
      const view = { ...state.view, at: to.value.node, instruction: to.value };
      return { ...state, view, site: to };
    }
    return { ...state, isSpare, appended, site: isOpened ? to : state.site };
  }

  private held(state: ViewState, at: Instruction, from: Flow, to: Flow): ViewState | undefined {
    const { holder, alias } = to;
    const { scope } = this.observer;
    const outlives = to.outlives || (!!scope && isOutside(holder, scope));
    const isCollected = alias.into.includes(ELEMENT);
    if (alias.into.includes(CAPTURED) && state.view?.kind !== 'lender' && !isCollected)
      return undefined;
    const isByHelper = at.op === 'call' && to.value === at && !libraryCall(at.file, at.node);
    const byHelper = isByHelper ? retentionByHelper(at, from) : undefined;
    if (isByHelper && !byHelper) return undefined;
    const how = outlives ? 'stored' : isCollected ? 'local' : undefined;
    const { retention: earlier, site = from } = state;
    const movesAlong = site.alias.into.includes(ELEMENT) && !isWhole(site.alias);
    let retention: Retention | undefined;
    if (how && earlier && (movesAlong || (earlier.how === 'stored' && how === 'stored'))) {
      retention = { ...earlier, how };
    } else if (!how) {
      // What is taken out of a list was still put away there.
      retention = state.cause && earlier?.isCollected ? earlier : undefined;
    } else {
      const isPermanent = how === 'stored' && state.view?.kind === 'lender' && isOnlyStore(at);
      const { inside } = byHelper ?? {};
      retention = { ...this.retentionAt(state, at, from, how), isCollected, isPermanent, inside };
    }
    // A named result keeps the place that its `return` gave it.
    const isResult = to.value.op === 'define' && 'results' in to.value.node;
    return { ...state, retention, site: isResult ? state.site : undefined };
  }
}

function isOutside(holder: Flow['holder'], scope: Func): boolean {
  return !!holder && isVariable(holder) && !encloses(scope, holder.fn);
}

/** Whether an assignment is the only one to its field, so that no callee can undo it. */
function isOnlyStore({ op, operands: [target] }: Instruction): boolean {
  if (op !== 'store' || target.op !== 'field' || isExported(target.node.member.name)) return false;
  return fieldUseOf(target.file.selectionOf(target.node)?.member)?.assignments === 1;
}

/** Whether a library function keeps its operand in something that others see after the return. */
function isKeptOutside({ operands: [callee] }: CallInstruction): boolean {
  const receiver = methodOf(callee) ? callee.operands[0] : undefined;
  if (!receiver) return true;
  const { origins } = storageOf(receiver, isPointer(receiver.type) ? POINTEE : '');
  return origins.some(({ kind }) => kind === 'input' || kind === 'global');
}

function isGivenToHelper(holder: Flow | undefined, at: Instruction): boolean {
  if (at.op !== 'call' || !holder || isStandardCall(at.file, at.node)) return false;
  const operands = [at.operands[0].operands[0], ...at.operands.slice(1)];
  return holder.next.some(({ to }) => {
    const { place, path } = outermostPlace(to.value);
    return operands.includes(place) && isWithin(holder.alias.into, path);
  });
}

/** A helper that makes a slice on some path may do so just when its input lies in the pooled value. */
function mayBeCopiedByHelper({ value, holder, result }: Flow): boolean {
  if (value.op !== 'call' || holder) return false;
  return resultsOfCall(value.file, value.node, result, MAX_OBJECT_DEPTH).mayBeMade === true;
}

/** A helper whose result may as well come from another operand says little of this one. */
function isSureResult(from: Flow, { value: call, result }: Flow): boolean {
  if (call.op !== 'call' || libraryCall(call.file, call.node) || closureCalledBy(call)) return true;
  const { steps } = resultSteps(call, result, MAX_OBJECT_DEPTH);
  return steps.every(({ operand, alias }) => operand === from.value || alias.into !== '');
}
