/** Takes an analysis through a function's graph until nothing changes. */
import type { Call, Node } from '../../syntax';
import type { FileTypes } from '../../types';
import { closureCalledBy } from './closures';
import { allFacts, mapFacts, NO_FACTS, sameFacts, withFact, type Facts } from './facts';
import type { BasicBlock } from './graph';
import type { Analysis, FunctionNode, Observer, Step } from './model';
import { graphOf } from './statements';
import { entryStores } from './stores';

/** Real code settles in a few passes. This ends a state that never does, in linear time. */
const MAX_PASSES = 40;
/** Lets a small function follow its closures and deferred calls many times over. */
const SPARE_STEPS = 20_000;
/** Closures that call closures multiply the work at each level. */
const MAX_CLOSURE_DEPTH = 4;

interface Point<State> {
  readonly state: State;
  /** The calls deferred so far, and whether on every path. */
  readonly deferred: Facts<Call, boolean>;
}

/** The steps taken, each with the state before it. */
type Trail<State> = { readonly step: Step; readonly before: State }[];

function joinDeferred(a: Facts<Call, boolean>, b: Facts<Call, boolean>): Facts<Call, boolean> {
  if (a === b) return a;
  return mapFacts(allFacts(a, b), (_, call) => a.get(call) === true && b.get(call) === true);
}

class Solver<State> {
  private stepsLeft = SPARE_STEPS;
  private readonly funded = new Set<FunctionNode>();
  private depth = 0;

  constructor(
    private readonly file: FileTypes,
    private readonly analysis: Analysis<State>,
  ) {}

  get gaveUp(): boolean {
    return this.stepsLeft < 0;
  }

  /** The state in which a function returns, if it does. */
  run(owner: FunctionNode, entry: State, trail: Trail<State>): State | undefined {
    const blocks = graphOf(this.file, owner);
    if (!this.funded.has(owner) && !this.gaveUp) {
      this.funded.add(owner);
      for (const { steps } of blocks) this.stepsLeft += MAX_PASSES * (steps.length + 1);
    }
    const { trails, exit } = this.settle(blocks, entry);
    for (const last of trails) for (const taken of last ?? []) trail.push(taken);
    return exit;
  }

  /** Always takes the earliest changed block, so that a loop settles before what follows it starts. */
  private settle(blocks: readonly BasicBlock[], state: State) {
    const entries = new Array<Point<State> | undefined>(blocks.length);
    entries[0] = { state, deferred: NO_FACTS };
    // A block's last pass starts from its settled state, so no further pass is needed to observe it.
    const trails = new Array<Trail<State> | undefined>(blocks.length);
    const changed = new Set([0]);
    let exit: State | undefined;
    for (let next = 0; changed.size > 0 && next < blocks.length && !this.gaveUp;) {
      const index = next++;
      const block = blocks[index];
      const entry = entries[index];
      if (!changed.delete(index) || !block || !entry) continue;
      const end = this.through(block, entry, (trails[index] = []));
      if (!end) continue;
      if (block.steps.at(-1)?.kind === 'return') exit = this.either(exit, end.state);
      for (const { to, test } of block.edges) {
        const refined =
          test && this.analysis.refine ? this.analysis.refine(end.state, test) : end.state;
        if (refined === undefined || to.index === undefined) continue;
        const merged = this.merge(entries[to.index], { state: refined, deferred: end.deferred });
        if (!merged) continue;
        entries[to.index] = merged;
        changed.add(to.index);
        next = Math.min(next, to.index);
      }
    }
    return { trails, exit };
  }

  /** Undefined when the arriving path adds nothing. */
  private merge(known: Point<State> | undefined, arriving: Point<State>): Point<State> | undefined {
    if (!known) return arriving;
    const state = this.analysis.join(known.state, arriving.state);
    const deferred = joinDeferred(known.deferred, arriving.deferred);
    const same = this.analysis.equal(known.state, state) && sameFacts(known.deferred, deferred);
    return same ? undefined : { state, deferred };
  }

  private either(a: State | undefined, b: State | undefined): State | undefined {
    return a === undefined || b === undefined ? (a ?? b) : this.analysis.join(a, b);
  }

  private through(block: BasicBlock, entry: Point<State>, trail: Trail<State>) {
    let state: State | undefined = entry.state;
    let { deferred } = entry;
    this.stepsLeft--;
    for (const step of block.steps) {
      state = this.take(step, state, trail);
      if (step.kind === 'defer') deferred = withFact(deferred, step.call, true);
      if (step.kind === 'return') {
        state = this.unwind(deferred, state, trail);
        state = this.take({ kind: 'exit', node: step.node, owner: step.owner }, state, trail);
      }
      if (state === undefined) return undefined;
    }
    return { state, deferred };
  }

  private unwind(deferred: Facts<Call, boolean>, from: State | undefined, trail: Trail<State>) {
    if (deferred.size === 0) return from;
    let state = from;
    for (const [node, certain] of [...deferred].sort(([a], [b]) => b.start - a.start)) {
      const after = this.take({ kind: 'deferred', node }, state, trail);
      state = certain ? after : this.either(state, after);
    }
    return state;
  }

  private take(step: Step, from: State | undefined, trail: Trail<State>): State | undefined {
    if (from === undefined || this.stepsLeft-- < 0) return undefined;
    const calls = step.node.kind === 'Call' && this.analysis.followsClosures;
    const state = calls ? this.follow(step.node, step.kind === 'deferred', from, trail) : from;
    if (state === undefined) return undefined;
    trail.push({ step, before: state });
    return this.analysis.transfer(state, step);
  }

  private follow(call: Call, deferred: boolean, from: State, trail: Trail<State>) {
    const node = closureCalledBy(this.file, call);
    if (!node) return from;
    if (this.depth === MAX_CLOSURE_DEPTH) this.stepsLeft = -1;
    const stores = entryStores(node, call, deferred);
    const entry = this.take({ kind: 'assign', node, stores }, from, trail);
    if (entry === undefined) return undefined;
    this.depth++;
    const exit = this.run(node, entry, trail);
    this.depth--;
    return exit;
  }
}

/** Settles the analysis and then shows each step to `observe`. If it does not settle, shows none. */
export function analyzeFlow<State>(
  file: FileTypes,
  owner: FunctionNode,
  analysis: Analysis<State>,
  observe: Observer<State>,
): void {
  const solver = new Solver(file, analysis);
  const seen: Trail<State> = [];
  solver.run(owner, analysis.entry, seen);
  if (!solver.gaveUp) for (const { step, before } of seen) observe(step, before);
}

/**
 * The state just before the step of each wanted node: for a call, after its operands. For a deferred
 * call or a `go` call, when its operands were evaluated. Nodes that cannot be reached are left out.
 */
export function statesBefore<State>(
  file: FileTypes,
  owner: FunctionNode,
  analysis: Analysis<State>,
  wanted: (node: Node) => boolean,
): ReadonlyMap<Node, State> {
  const states = new Map<Node, State>();
  analyzeFlow(file, owner, analysis, (step, before) => {
    const node = step.kind === 'go' || step.kind === 'defer' ? step.call : step.node;
    if (step.kind === 'deferred' || step.kind === 'exit' || !wanted(node)) return;
    const earlier = states.get(node);
    states.set(node, earlier === undefined ? before : analysis.join(earlier, before));
  });
  return states;
}
