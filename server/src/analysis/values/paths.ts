/**
 * Takes a state machine along the paths of a function. Paths that meet in the same state go on as
 * one, with the outcomes of the branches that they share, so that a flag still tells them apart.
 */
import { remember } from '../../../../shared/memo';
import {
  sourceOf,
  writesOf,
  type BasicBlock,
  type Call,
  type Define,
  type Func,
  type Instruction,
  type Value,
  type Variable,
} from '../../ir';
import { coreType, integerValueOf } from '../../types';
import {
  constantOf,
  isBuiltIn,
  isNilConstant,
  isSpelledOut,
  termOf,
  testsOf,
  truthOf,
  type Test,
} from './conditions';

export interface Machine<State> {
  readonly start: State;
  /** Where paths start, if nothing before that matters, not even a deferred call. */
  readonly from?: Instruction | undefined;
  /**
   * The state after an instruction, or undefined to end the path. A deferred call is shown when it
   * runs. The body of a closure comes after its call, if `closureCalledBy` knows it.
   */
  step(state: State, instruction: Instruction, cursor: Cursor<State>): State | undefined;
  /** The state on the way from a block with a condition, or undefined if that side does not count. */
  branch?(state: State, from: BasicBlock, to: BasicBlock): State | undefined;
  /** Equal for equal states. Without it, they must be numbers or strings. */
  keyOf?(state: State): string;
  /** Set where a path may be left out only on proof. Else memory is taken not to change between two tests. */
  readonly takesEveryPath?: boolean;
}

export interface Cursor<State> {
  /** The call of the closure that is running. */
  readonly caller: Call | undefined;
  /** Goes on from the next instruction in another state as well. */
  readonly fork: (state: State) => void;
}

/** Real functions take a few thousand. */
const MAX_STEPS = 400_000;
/** Closures that call closures multiply the work at each level. */
const MAX_CLOSURE_DEPTH = 4;
/** Beyond this the oldest is forgotten, so that a step's cost does not grow with the function. */
const MAX_FACTS = 24;

const calledAs = (callee: Value): Call | undefined =>
  callee.users.find((user): user is Call => user.op === 'call' && user.operands[0] === callee);

/** All the calls of a closure that is called in cursor, or through a local that is only ever called. */
export function callsOfClosure({ closure }: Func): readonly Call[] | undefined {
  const [user] = closure?.users ?? [];
  if (!closure || !user) return undefined;
  const isSoleValue = (define: Define) =>
    define.variable.definitions.every((each) => each === define || each.operands[0].op === 'zero');
  const callees = user.op === 'define' && isSoleValue(user) ? user.variable.mentions : [closure];
  const calls = callees.map(calledAs);
  return calls.every((call) => call !== undefined) ? calls : undefined;
}

/** Whether `explore` enters it at each of its calls. Any other function must be explored by itself. */
export const isFollowed = (fn: Func): boolean =>
  callsOfClosure(fn)?.every((call) => call.timing !== 'go' && call.fn !== fn) ?? false;

export function closureCalledBy({ operands: [callee] }: Call): Func | undefined {
  const held = callee.op === 'local' ? callee.variable.definitions.at(-1)?.operands[0] : callee;
  return held?.op === 'closure' && isFollowed(held.body) ? held.body : undefined;
}

/** A stack of the closures that are running and the calls that are deferred. Equal stacks are one object. */
class Stack {
  private readonly above = new Map<number, Stack>();
  readonly id: string;
  readonly caller: Call | undefined;
  readonly depth: number;

  /** With `resume`, the call is running, and that instruction comes next. */
  constructor(
    readonly below?: Stack,
    readonly call?: Call,
    readonly resume?: Instruction,
  ) {
    this.id = below ? `${below.id}${call?.index},${resume?.index};` : '';
    this.caller = resume ? call : below?.caller;
    this.depth = (below?.depth ?? 0) + (resume ? 1 : 0);
  }

  with(call: Call, resume?: Instruction): Stack {
    const key = call.index * (call.fn.unit.instructions.length + 1) + (resume?.index ?? -1);
    return remember(this.above, key, () => new Stack(this, call, resume));
  }

  has(call: Call): boolean {
    return this.call === call || (!this.resume && !!this.below?.has(call));
  }
}

/** The outcome of a test, or the value that a variable was given on this path. */
interface Fact {
  readonly about: string | Variable;
  readonly is: boolean | Value;
  /** The latest instruction that it rests on. It is void once that runs again. */
  readonly since: number;
}

const withFact = (facts: readonly Fact[], fact: Fact): readonly Fact[] => [
  ...facts.filter(({ about }) => about !== fact.about).slice(1 - MAX_FACTS),
  fact,
];

const isNeverNil = (value: Value): boolean =>
  value.op === 'address' || value.op === 'composite' || isBuiltIn(value, 'make', 'new');

/** For `id == 0`, where the path has given the variable a constant: a number can be a flag too. */
function equalsInteger({ relation, left, right }: Test, given: Value): boolean | undefined {
  if (relation !== '==' || left.op !== 'local' || given.op !== 'name' || right?.op !== 'name')
    return undefined;
  const [own, other] = [given, right].map((each) => integerValueOf(constantOf(each)));
  if (own === undefined || other === undefined) return undefined;
  return coreType(left.type).kind === 'basic' ? own === other : undefined;
}

/** The facts on one side of a branch. Undefined if they rule that side out. */
function afterBranch(before: readonly Fact[], block: BasicBlock, condition: Value, holds: boolean) {
  let since = -1;
  const resolve = (value: Value) => {
    const isFresh = value.op === 'local' && value.block === block;
    const given = isFresh && before.find(({ about }) => about === value.variable)?.is;
    const source = typeof given === 'object' ? given : sourceOf(value);
    if (!isSpelledOut(source)) since = Math.max(since, source.index);
    return source;
  };
  const decider = resolve(condition);
  if (truthOf(decider) === !holds) return undefined;
  let facts = before;
  for (const test of decider.op === 'next' ? [] : testsOf(decider, holds)) {
    since = -1;
    const left = resolve(test.left);
    let known = test.relation === 'true' ? truthOf(left) : equalsInteger(test, left);
    if (isNilConstant(test.right)) {
      known = left.op === 'zero' || isNilConstant(left) || (isNeverNil(left) ? false : undefined);
    }
    const right = test.right ? termOf(test.right, resolve) : '';
    const relation = test.relation === 'type' ? test.condition.index : test.relation;
    const about = `${termOf(test.left, resolve)} ${relation} ${right}`;
    if ((known ?? facts.find((each) => each.about === about)?.is) === !test.holds) return undefined;
    if (known === undefined) facts = withFact(facts, { about, is: test.holds, since });
  }
  return facts;
}

/** Whether a path shows all that is assigned to it, and some branch may depend on that. */
function isFlag({ definitions, mentions, binding, fn }: Variable): boolean {
  return (
    definitions.length > 1 &&
    mentions.some(({ users: [user] }) => !user || user.op === 'operation') &&
    definitions.every((each) => each.fn === fn || isFollowed(each.fn)) &&
    writesOf(fn.file, binding).every(({ kind }) => kind !== 'address')
  );
}

interface Path<State> {
  readonly state: State;
  readonly block: BasicBlock;
  readonly position: number;
  readonly stack: Stack;
  readonly facts: readonly Fact[];
}

class Explorer<State> {
  private readonly pending: Path<State>[] = [];
  private readonly seen = new Map<BasicBlock, Map<string, readonly Fact[]>>();
  private readonly flags = new Map<Variable, boolean>();
  private steps = 0;

  constructor(private readonly machine: Machine<State>) {}

  run(fn: Func): boolean {
    const { start: state, from } = this.machine;
    if (from?.fn === fn) {
      const { block } = from;
      this.pending.push({
        state,
        block,
        position: block.instructions.indexOf(from),
        stack: new Stack(),
        facts: [],
      });
    } else this.arrive(state, fn.blocks[0], new Stack(), []);
    for (let path = this.pending.pop(); path; path = this.pending.pop()) {
      if (this.steps > MAX_STEPS) return false;
      this.follow(path);
    }
    return true;
  }

  private arrive(
    state: State,
    block: BasicBlock | undefined,
    stack: Stack,
    given: readonly Fact[],
  ) {
    if (!block) return;
    const seen = remember(this.seen, block, () => new Map<string, readonly Fact[]>());
    const key = stack.id + (this.machine.keyOf?.(state) ?? String(state));
    const earlier = seen.get(key);
    const isShared = ({ about, is }: Fact) =>
      given.some((each) => each.about === about && each.is === is);
    const facts = earlier?.filter(isShared) ?? given;
    if (facts.length === earlier?.length) return;
    seen.set(key, facts);
    this.pending.push({ state, block, position: 0, stack, facts });
  }

  /** Goes on after a call, or with the body of its closure. */
  private proceed(state: State, call: Instruction, next: Path<State>): void {
    const closure = call.op === 'call' ? closureCalledBy(call) : undefined;
    const resume = next.block.instructions[next.position];
    if (closure && call.op === 'call' && next.stack.depth < MAX_CLOSURE_DEPTH) {
      this.arrive(state, closure.blocks[0], next.stack.with(call, resume ?? call), next.facts);
    } else this.pending.push({ ...next, state });
  }

  private follow(path: Path<State>): void {
    const { block } = path;
    let { state, stack, facts, position } = path;
    let current: Instruction | undefined;
    const here = () => ({ state, block, position, stack, facts });
    const cursor: Cursor<State> = {
      caller: stack.caller,
      fork: (other) => {
        if (current?.op === 'return') this.leave(other, stack, facts);
        else if (current) this.proceed(other, current, here());
      },
    };
    this.steps++;
    while ((current = block.instructions[position++])) {
      this.steps++;
      if (current.op === 'call' && current.timing === 'defer') {
        if (!stack.has(current)) stack = stack.with(current);
        continue;
      }
      if (current.op === 'runDefers' && stack.below && stack.call && !stack.resume) {
        [current, stack] = [stack.call, stack.below];
        position--;
      }
      facts = this.factsAfter(current, facts);
      const next = this.machine.step(state, current, cursor);
      if (next === undefined) return;
      state = next;
      if (current.op === 'return') {
        this.leave(state, stack, facts);
        return;
      }
      if (current.op === 'call' && closureCalledBy(current)) {
        this.proceed(state, current, here());
        return;
      }
    }
    // The first successor is pushed last, so that paths are taken in source order.
    for (const to of block.successors.toReversed()) this.cross(here(), to);
  }

  private leave(state: State, { below, call, resume }: Stack, facts: readonly Fact[]): void {
    if (!below || !resume) return;
    const { block } = resume;
    const position = block.instructions.indexOf(resume) + (resume === call ? 1 : 0);
    this.pending.push({ state, block, position, stack: below, facts });
  }

  private factsAfter(instruction: Instruction, facts: readonly Fact[]): readonly Fact[] {
    if (this.machine.takesEveryPath) return facts;
    if (instruction.op === 'store' && facts.length > 0) {
      const changed = termOf(instruction.operands[0]);
      return facts.filter(({ about }) => typeof about !== 'string' || !about.includes(changed));
    }
    if (instruction.op !== 'define') return facts;
    const { variable: about } = instruction;
    if (!remember(this.flags, about, () => isFlag(about))) return facts;
    const is = sourceOf(instruction);
    return withFact(facts, { about, is, since: is.op === 'name' ? -1 : is.index });
  }

  private cross({ state, block, stack, facts: before }: Path<State>, to: BasicBlock): void {
    const { condition } = block;
    const { machine } = this;
    let [next, facts]: [State | undefined, readonly Fact[] | undefined] = [state, before];
    if (condition && truthOf(condition) === (to !== block.successors[0])) return;
    if (condition && !machine.takesEveryPath)
      facts = afterBranch(before, block, condition, to === block.successors[0]);
    if (facts && condition && machine.branch) next = machine.branch(state, block, to);
    if (!facts || next === undefined) return;
    const isNextRound = to.index <= block.index;
    const lasting = isNextRound ? facts.filter(({ since }) => since <= to.start - 1) : facts;
    this.arrive(next, to, stack, lasting);
  }
}

/** False if there were too many paths to take them all. */
export const explore = <State>(fn: Func, machine: Machine<State>): boolean =>
  new Explorer(machine).run(fn);
