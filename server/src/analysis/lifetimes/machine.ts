/**
 * The typestate machine. A token stands for one value or variable that shares an owner's memory. It
 * goes along the paths of a function, is copied to whatever is made of it, and ends where that is
 * assigned anew. What a token carries, and what an instruction does to that, is up to each kind.
 */
import { remember } from '../../../../shared/memo';
import type { BasicBlock, Func, Instruction } from '../../ir';
import { isVariable, isWithin, methodOf, splitPlace, type Flow, type Removal } from '../memory';
import { emptiedBy, explore, isFollowed, testsOnEdge, type Test } from '../values';

export interface Typestate<State> {
  /** The state of the owner itself, which has a token without a flow. */
  readonly start: State;
  /** Where the owner is named. */
  readonly sources: readonly Flow[];
  keyOf(state: State): string;
  /** The state after an instruction, or undefined if the token ends. `detach` starts one that no value holds. */
  after(
    state: State,
    at: Instruction,
    flow: Flow | undefined,
    detach: (state: State) => void,
  ): State | undefined;
  /** The state of what an instruction makes of a value, or undefined if that is of no concern. */
  across(state: State, at: Instruction, from: Flow | undefined, to: Flow): State | undefined;
  /** Whether a variable keeps its token although a callee may change that part of it. */
  outlasts?(state: State, removal: Removal): boolean;
  /** Whether it still matters once the slice that holds it is found to be empty. */
  mattersEmpty?(state: State): boolean;
}

interface Token<State> {
  readonly flow: Flow | undefined;
  readonly state: State;
  readonly isOwner: boolean;
  key?: string;
}

/** As an argument, a receiver or in any other way. */
export const isOperandOf = ({ value }: Flow, { op, operands }: Instruction): boolean =>
  operands.includes(value) || (op === 'call' && operands[0].operands[0] === value);

/** Where a value is used for the last time. That of a method's receiver is the call. */
function lastUseOf({ value, next, events }: Flow): Instruction | undefined {
  const calls = value.users.flatMap((user) => (methodOf(user) ? user.users : []));
  const uses = [
    ...value.users,
    ...calls,
    ...next.map(({ at }) => at),
    ...events.map(({ at }) => at),
  ];
  return uses.reduce<Instruction | undefined>(
    (a, b) => (a && a.index > b.index ? a : b),
    undefined,
  );
}

class Run<State> {
  private readonly ids = new Map<Flow | undefined, number>();
  private readonly ends = new Map<Flow, Map<Instruction | undefined, Removal[]>>();
  private readonly sources = new Map<Instruction, Flow[]>();

  constructor(private readonly kind: Typestate<State>) {
    for (const flow of kind.sources) remember(this.sources, flow.value, () => []).push(flow);
  }

  keyOf({ flow, state, isOwner }: Token<State>): string {
    return `${remember(this.ids, flow, () => this.ids.size)} ${isOwner} ${this.kind.keyOf(state)}`;
  }

  /** By instruction: what may take the memory out of a variable. A value has only its last use. */
  private endsOf(flow: Flow): Map<Instruction | undefined, Removal[]> {
    return remember(this.ends, flow, () => {
      const { holder, next } = flow;
      const ends = new Map<Instruction | undefined, Removal[]>();
      const last = holder ? undefined : lastUseOf(flow);
      // The operand of a range is read in every round.
      if (last && last.op !== 'element') ends.set(last, []);
      for (const at of holder && isVariable(holder) ? holder.definitions : []) {
        if (at.operands[0].op !== 'parameter') ends.set(at, []);
      }
      for (const removal of holder ? next.flatMap(({ to }) => to.removals) : []) {
        remember(ends, removal.at, () => []).push(removal);
      }
      return ends;
    });
  }

  step(token: Token<State>, at: Instruction, caller: Instruction | undefined, fork: Fork<State>) {
    const { kind } = this;
    const { flow, isOwner } = token;
    const detach = (state: State) => fork({ flow: undefined, state, isOwner: false });
    const state = kind.after(token.state, at, flow, detach);
    if (state === undefined) return undefined;
    const carry = (to: Flow) => {
      // A closure's result goes only to the call that is running.
      if (!to.alias.certain || (at.op === 'return' && to.value !== caller)) return;
      const carried = kind.across(state, at, flow, to);
      if (carried !== undefined) fork({ flow: to, state: carried, isOwner: false });
    };
    if (isOwner) this.sources.get(at)?.forEach(carry);
    for (const edge of flow?.next ?? []) if (edge.at === at) carry(edge.to);
    if (flow && this.endsAt(flow, state, at)) return undefined;
    return state === token.state ? token : { flow, state, isOwner };
  }

  private endsAt(flow: Flow, state: State, at: Instruction): boolean {
    const { holder } = flow;
    if (!holder && at === flow.value) return true;
    if (at.op === 'return' && holder && isVariable(holder) && holder.fn === at.fn) return true;
    const removals = this.endsOf(flow).get(at);
    if (!removals || removals.length === 0) return removals !== undefined;
    return at.op !== 'call' || !removals.every((each) => this.kind.outlasts?.(state, each));
  }

  branch(token: Token<State>, from: BasicBlock, to: BasicBlock): Token<State> | undefined {
    const { flow, state } = token;
    if (!flow?.holder || this.kind.mattersEmpty?.(state)) return token;
    const isEmptied = (test: Test) => {
      const empty = emptiedBy(test);
      const { base, path = '' } = empty ? splitPlace(empty) : {};
      return (
        base?.op === 'local' && base.variable === flow.holder && isWithin(flow.alias.into, path)
      );
    };
    return testsOnEdge(from, to).some(isEmptied) ? undefined : token;
  }
}

type Fork<State> = (token: Token<State>) => void;

/**
 * `start` makes the kind, which lists what it finds. Telling paths apart by their conditions is
 * dear, so that is done in a second run, and only where the first has found something.
 */
export function run<State, Found>(fn: Func, start: (found: Found[]) => Typestate<State>): Found[] {
  const runOnce = (takesEveryPath: boolean) => {
    const found: Found[] = [];
    const kind = start(found);
    const machine = new Run(kind);
    explore<Token<State>>(fn, {
      start: { flow: undefined, state: kind.start, isOwner: true },
      takesEveryPath,
      keyOf: (token) => (token.key ??= machine.keyOf(token)),
      step: (token, at, { caller, fork }) => machine.step(token, at, caller, fork),
      branch: (token, from, to) => machine.branch(token, from, to),
    });
    return found;
  };
  return runOnce(true).length > 0 ? runOnce(false) : [];
}

/** The functions to run it on, so that it comes to each of some instructions. */
export function functionsReaching(instructions: readonly Instruction[]): Set<Func> {
  const found = new Set<Func>();
  for (let { fn } of instructions) {
    while (fn.closure && isFollowed(fn)) fn = fn.closure.fn;
    found.add(fn);
  }
  return found;
}

/** The flows from which one that passes a test is made, those included. */
export function flowsLeadingTo(flows: readonly Flow[], test: (flow: Flow) => boolean): Set<Flow> {
  const found = new Set(flows.filter(test));
  for (let size = 0; size < found.size;) {
    size = found.size;
    for (const flow of flows.toReversed())
      if (flow.next.some(({ to }) => found.has(to))) found.add(flow);
  }
  return found;
}
