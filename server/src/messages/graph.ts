/** The edges of the error graph: the nodes that can fill a hole, found one level at a time. */
import { SYSTEM_WRAPPERS, type ErrorTest } from '../analysis';
import { remember } from '../packages';
import {
  causesOfUsual,
  COST,
  EFFORT,
  evaluate,
  Flow,
  Values,
  type Arrival,
  type Budget,
  type Value,
} from './flow';
import type { ErrorHole, Level, MessageNode } from './model';
import { nodesOf, withHoles } from './nodes';

/** A function that never fails is small, and so are those that it calls. */
const FOR_NIL = { ...EFFORT.glance, calls: 3, sourceBytes: 1 };
/** How deep a test such as `errors.Is` is followed before the error is let through. */
const MAX_LOOKAHEAD = 8;

/** The search for one level's nodes. */
interface Search {
  readonly budget: Budget;
  /** Above zero, it only asks whether the level above can be. */
  readonly depth: number;
  complete: boolean;
  hasUntraced: boolean;
}

const newSearch = (budget: Budget, depth: number): Search => ({
  budget,
  depth,
  complete: true,
  hasUntraced: false,
});

function valuesOf(flow: Flow, { source }: ErrorHole): Values {
  if (!('kind' in source)) return evaluate(flow, source);
  const values = new Values();
  values.entries.push(...causesOfUsual(source));
  flow.complete = false;
  return values;
}

const handedDown = (node: MessageNode, test: ErrorTest) =>
  withHoles(node, (hole) =>
    hole.wraps === 'yes' ? { ...hole, tests: [...hole.tests, test] } : hole,
  );

function canBeFilled(hole: ErrorHole, outer: Search): boolean {
  if (outer.depth >= MAX_LOOKAHEAD) return true;
  const effort = hole.tests.length > 0 ? EFFORT.glance : FOR_NIL;
  const budget = outer.depth > 0 ? outer.budget : outer.budget.beside(effort);
  const owner = 'kind' in hole.source ? undefined : hole.source.frame.fn.file.package;
  if (owner && outer.depth === 0 && budget.isUserCode(owner)) budget.waive(owner);
  const search = newSearch(budget, outer.depth + 1);
  const flow = new Flow(budget);
  const values = valuesOf(flow, hole);
  // Only a wrapper or a test calls for putting an error into words.
  const isSure = ({ value, tests }: Arrival) => value.kind !== 'error' && tests.length === 0;
  if (hole.tests.length === 0 && flow.arrivalsIn(values).some(isSure)) return true;
  const isFilled = !nodesIn(flow, values, hole, search).next().done;
  if (isFilled || search.hasUntraced) return true;
  outer.complete &&= search.complete;
  return false;
}

/** The node as far as it passes a test, which its causes may have to pass in turn. */
function tested(node: MessageNode, test: ErrorTest, search: Search): MessageNode | undefined {
  if (!('target' in test)) return node;
  const { kind, target, holds } = test;
  const isIt =
    node.identities.includes(target) || (kind !== 'same' && node.matches.includes(target));
  if (isIt || kind === 'same') return isIt === holds ? node : undefined;
  const looksInside =
    kind === 'wraps' || SYSTEM_WRAPPERS.some((each) => node.identities.includes(each));
  const wrapped = looksInside ? node.holes.filter(({ wraps }) => wraps === 'yes') : [];
  if (!holds) return wrapped.length > 0 ? handedDown(node, test) : node;
  if (node.isOpen) return node;
  if (wrapped.length === 1) return handedDown(node, test);
  const mayPass = (hole: ErrorHole) =>
    canBeFilled({ ...hole, tests: [...hole.tests, test] }, search);
  return wrapped.some(mayPass) ? node : undefined;
}

function possible(found: MessageNode, tests: readonly ErrorTest[], search: Search) {
  const node = tests.reduce<MessageNode | undefined>(
    (each, test) => each && tested(each, test, search),
    found,
  );
  const mustBeFilled = ({ isNonNil, tests }: ErrorHole) =>
    isNonNil || tests.some((test) => 'holds' in test && test.holds);
  return node?.holes.filter(mustBeFilled).every((hole) => canBeFilled(hole, search))
    ? node
    : undefined;
}

function costOf({ value, isRare }: Arrival): number {
  const at = value.kind === 'data' ? value.bound : value.kind === 'function' ? undefined : value.at;
  return (at?.frame.cost ?? 0) + (isRare ? COST.defensive : 0);
}

function* nodesIn(flow: Flow, values: Values, hole: ErrorHole, search: Search) {
  const arrivals = flow.arrivalsIn(values).sort((a, b) => costOf(a) - costOf(b));
  search.complete &&= flow.complete;
  search.hasUntraced ||= flow.isCut;
  const worded = new Map<Value, MessageNode[]>();
  for (const { value, tests, identities, isRare } of arrivals) {
    const isPickedOut = tests.some(({ kind }) => kind === 'opaque');
    const nodes = isPickedOut
      ? []
      : remember(worded, value, () =>
          isAffordable(value, search) ? nodesOf(value, search.budget) : [],
        );
    search.hasUntraced ||= nodes.length === 0;
    for (const own of nodes) {
      const cost = own.cost + (isRare ? COST.defensive : 0);
      const found = { ...own, cost, identities: [...own.identities, ...identities] };
      const node = possible(found, [...tests, ...hole.tests], search);
      if (node) yield node;
    }
  }
}

function isAffordable(value: Value, { budget }: Search): boolean {
  const isUnknown = value.kind === 'data' && value.bound.template.kind === 'unknown';
  return isUnknown || value.kind === 'usual' || budget.take('errors');
}

/** `causesOf`, to be paused or dropped between steps. After any edit, drop it. */
export function* causesInSteps(hole: ErrorHole, budget: Budget): Generator<void, Level, void> {
  const flow = new Flow(budget);
  const values = valuesOf(flow, hole);
  while (flow.advance()) yield;
  const search = newSearch(budget, 0);
  const nodes: MessageNode[] = [];
  for (const node of nodesIn(flow, values, hole, search)) {
    nodes.push(node);
    yield;
  }
  const { complete, hasUntraced } = search;
  nodes.sort((a, b) => a.cost - b.cost);
  return { nodes, complete: complete && !hasUntraced, hasUntraced };
}

export function finished<Result>(steps: Generator<void, Result, void>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The nodes that can fill a hole, through any calls, variables and fields that only pass the error on. */
export const causesOf = (hole: ErrorHole, budget: Budget): Level =>
  finished(causesInSteps(hole, budget));

/** The levels of several holes as one. */
export function causesOfAll(holes: readonly ErrorHole[], budget: Budget): Level {
  const levels = holes.map((hole) => causesOf(hole, budget));
  return {
    nodes: levels.flatMap(({ nodes }) => nodes),
    complete: levels.length > 0 && levels.every(({ complete }) => complete),
    hasUntraced: levels.length === 0 || levels.some(({ hasUntraced }) => hasUntraced),
  };
}
