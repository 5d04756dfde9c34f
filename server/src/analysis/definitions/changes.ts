/** Whether a local variable can have changed between two points. */
import { enclosingFunction, withParens, type Binding, type Node } from '../../syntax';
import type { FileTypes, Verdict } from '../../types';
import { analyzeFlow, type Analysis, type FunctionNode, type Step } from '../flow';
import { definitionsOf } from './definitions';
import { mayFollow, mayInterrupt, stepNodeOf } from './order';
import { writesOf } from './writes';

/** `reachable` adds the stores that are written through the variable, as in `p.f = 1` or `s[0]++`. */
export type Extent = 'variable' | 'reachable';

/** The statements that assign to the variable, its declaration aside. */
function assignmentsTo(file: FileTypes, binding: Binding, extent: Extent): Node[] {
  const partial = writesOf(file, binding).flatMap(({ kind, target }) => {
    const counts = kind === 'part' || (kind === 'indirect' && extent === 'reachable');
    return counts ? (withParens(target).parent ?? []) : [];
  });
  const [, ...whole] = definitionsOf(binding);
  return [...whole.map(({ node }) => node), ...partial];
}

/** Whether a pointer to the variable may exist at a point, or ever. */
export function mayBeAddressed(file: FileTypes, binding: Binding, at?: Node): boolean {
  return writesOf(file, binding).some(
    ({ kind, mention }) =>
      kind === 'address' && (!at || mention === at || mayFollow(mention, statementOf(at), binding)),
  );
}

/** Go leaves open whether a variable is read before or after the calls of the same statement. */
function statementOf(point: Node): Node {
  let node = point;
  while (node.parent && !('statements' in node.parent) && !('body' in node.parent))
    node = node.parent;
  return node;
}

/** For a flow analysis of `fn`: whether a variable can change other than by its `assign` steps. */
export function mayChangeUnseen(file: FileTypes, binding: Binding, fn: FunctionNode): boolean {
  return (
    binding.mentionedInBadCode ||
    mayBeAddressed(file, binding) ||
    assignmentsTo(file, binding, 'variable').some((node) => mayInterrupt(node, fn, binding))
  );
}

/** What the paths to a point have done since `from`. Where they meet, the greatest holds. */
const [NOT_STARTED, UNCHANGED, CHANGED] = [0, 1, 2];

const nodeOf = (step: Step): Node => ('call' in step ? step.call : step.node);

/** Follows one function from a step, or from its entry. Undefined if a point is not a step of it. */
function isAssignedOnPath(
  file: FileTypes,
  fn: FunctionNode,
  assignments: ReadonlySet<Node>,
  [from, to]: readonly [Node | undefined, Node | undefined],
): boolean | undefined {
  const isAt = (step: Step, node: Node | undefined) =>
    step.kind !== 'deferred' && step.kind !== 'exit' && nodeOf(step) === node;
  const transfer = (before: number, step: Step) => {
    const state = isAt(step, from) ? UNCHANGED : before;
    return state === UNCHANGED && assignments.has(step.node) ? CHANGED : state;
  };
  const analysis: Analysis<number> = {
    entry: from ? NOT_STARTED : UNCHANGED,
    transfer,
    join: Math.max,
    equal: Object.is,
  };
  const states: number[] = [];
  analyzeFlow(file, fn, analysis, (step, before) => {
    if (!to) states.push(transfer(before, step));
    else if (isAt(step, to)) states.push(before);
  });
  if (states.every((state) => state === NOT_STARTED)) return undefined;
  return states.includes(CHANGED);
}

function changes(
  file: FileTypes,
  binding: Binding,
  [from, to]: readonly [Node, Node | undefined],
  extent: Extent,
): Verdict {
  const isUnseen = binding.mentionedInBadCode || mayBeAddressed(file, binding, to);
  const isSinceDeclared = from === binding.ident;
  const start = isSinceDeclared ? binding.declaration : stepNodeOf(from);
  const end = to && stepNodeOf(to);
  const candidates = assignmentsTo(file, binding, extent).filter(
    (node) => mayFollow(start, node, binding) && (!end || mayFollow(node, end, binding)),
  );
  if (candidates.length === 0) return isUnseen ? 'unknown' : 'no';

  const fn = enclosingFunction(from);
  if (!fn || (end && enclosingFunction(end) !== fn)) return 'unknown';
  const own = new Set(candidates.filter((node) => enclosingFunction(node) === fn));
  const isAssigned =
    own.size > 0 &&
    isAssignedOnPath(file, fn, own, [start.kind === 'Field' ? undefined : start, end]);
  if (isAssigned) return 'yes';
  const isInterrupted = candidates.some((node) =>
    end ? mayInterrupt(node, fn, binding) : !own.has(node),
  );
  return isUnseen || isInterrupted || isAssigned === undefined ? 'unknown' : 'no';
}

/**
 * `yes` if some path from the latest run of `from` to `to` assigns the variable, `unknown` if a
 * pointer, a closure or broken code may. From the variable's own name means since its declaration.
 */
export function changesBetween(
  file: FileTypes,
  binding: Binding,
  from: Node,
  to: Node,
  extent: Extent = 'variable',
): Verdict {
  return changes(file, binding, [from, to], extent);
}

/** The same, up to the end of the variable's life. */
export function changesAfter(file: FileTypes, binding: Binding, from: Node): Verdict {
  return changes(file, binding, [from, undefined], 'variable');
}
