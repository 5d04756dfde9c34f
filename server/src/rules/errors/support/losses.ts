/** Whether a test can find its target in an error, and if not, what hides it. */
import { makesOnlyOwnErrors, SYSTEM_WRAPPERS } from '../../../analysis';
import {
  causesOf,
  causesOfAll,
  holesAt,
  originOf,
  type Budget,
  type ErrorHole,
  type Level,
  type MessageNode,
} from '../../../messages';
import type { Expr } from '../../../syntax';
import type { FileTypes } from '../../../types';
import { budgetFor } from './budget';
import type { Target } from './error-tests';
import { isSamePlace } from './places';

/** An edge of the graph. */
export interface Link {
  readonly node: MessageNode;
  readonly hole: ErrorHole;
}

/** One way by which the target arrives. */
export interface Loss {
  /** The outermost link that the test does not cross. */
  readonly barrier: Link;
  /** The links on the way that keep only the text, outermost first. */
  readonly flattenings: readonly Link[];
}

/** Ends a cycle. Real chains are far shorter. */
const MAX_LEVELS = 24;

const isSystemWrapper = ({ identities }: MessageNode) =>
  identities.some((each) => SYSTEM_WRAPPERS.includes(each));

const isTarget = ({ identities, matches }: MessageNode, { identity }: Target) =>
  identities.includes(identity) || matches.includes(identity);

/** Whether the errors that a level leaves out are sure not to be the target. */
function isExhaustive({ nodes, complete, hasUntraced }: Level, target: Target): boolean {
  if (complete || hasUntraced) return complete;
  const usual = nodes.filter(({ via }) => via !== undefined);
  if (usual.length === 0 || !usual.every(({ via = '' }) => makesOnlyOwnErrors(via))) return false;
  const isAboutCause = target.sentinel !== undefined || target.identity === 'type syscall.Errno';
  return (
    !target.isStandard || (target.reach === 'same' && isAboutCause && usual.every(isSystemWrapper))
  );
}

function crosses({ reach }: Target, { node, hole }: Link): boolean {
  if (reach === 'same' || hole.wraps !== 'yes') return false;
  return reach === 'wraps' || isSystemWrapper(node);
}

/** The links at which the test stops, and the nodes that it sees. Undefined if it may be true. */
function sightOf(start: ErrorHole, target: Target, budget: Budget) {
  const [barriers, seen, holes]: [Link[], MessageNode[], ErrorHole[]] = [[], [], [start]];
  for (const next of holes) {
    if (holes.length > MAX_LEVELS) return undefined;
    const level = causesOf(next, budget);
    if (!isExhaustive(level, target)) return undefined;
    for (const node of level.nodes) {
      if (node.isOpen || isTarget(node, target)) return undefined;
      seen.push(node);
      for (const hole of node.holes) {
        if (crosses(target, { node, hole })) holes.push(hole);
        else if (hole.wraps !== 'unknown') barriers.push({ node, hole });
      }
    }
  }
  return { barriers, seen };
}

/** A way without a flattening comes first, since a better test is enough to mend it. */
function wayToTarget(barriers: readonly Link[], target: Target, budget: Budget): Loss | undefined {
  const onward = (link: Link, before?: Loss) => ({
    hole: link.hole,
    barrier: before?.barrier ?? link,
    flattenings: [...(before?.flattenings ?? []), ...(link.hole.wraps === 'no' ? [link] : [])],
  });
  const pending = barriers.map((link) => onward(link));
  const origins = new Set<string | undefined>();
  for (let levels = 0; levels < MAX_LEVELS; levels++) {
    const way = pending.sort((a, b) => a.flattenings.length - b.flattenings.length).shift();
    if (!way) break;
    const origin = originOf(way.hole);
    if (origin !== undefined && origins.has(origin)) continue;
    origins.add(origin);
    const { nodes } = causesOf(way.hole, budget);
    if (nodes.some((node) => isTarget(node, target))) return way;
    for (const node of nodes) {
      const known = node.holes.filter(({ wraps }) => wraps !== 'unknown');
      pending.push(...known.map((hole) => onward({ node, hole }, way)));
    }
  }
  return undefined;
}

/** A sentinel also equals what it was set from, and one that is no pointer equals others of its type. */
function mayEqualSentinel(file: FileTypes, sentinel: Expr, seen: readonly MessageNode[]): boolean {
  const budget = budgetFor(file);
  const { nodes, hasUntraced } = causesOfAll(holesAt(file, sentinel, budget), budget);
  const mayEqual = (a: MessageNode, b: MessageNode) =>
    isSamePlace(a.madeAt, b.madeAt) || a.identities.some((each) => b.identities.includes(each));
  return hasUntraced || nodes.some((own) => seen.some((node) => mayEqual(own, node)));
}

/** Defined if the target does arrive in an error, but only where the test cannot see it. */
export function lossOf(file: FileTypes, error: Expr, target: Target): Loss | undefined {
  const budget = budgetFor(file);
  const [hole] = holesAt(file, error, budget);
  const sight = hole && sightOf(hole, target, budget);
  const loss = sight && wayToTarget(sight.barriers, target, budget);
  if (!loss) return undefined;
  return target.sentinel && mayEqualSentinel(file, target.sentinel, sight.seen) ? undefined : loss;
}
