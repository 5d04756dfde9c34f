/** The graph as a tree: each row is a place with words of its own, and those that only pass an error on are left out. */
import { remember } from '../../packages';
import { EFFORT, type Budget } from '../flow';
import { causesInSteps, finished } from '../graph';
import type { ErrorHole, MessageNode, Part } from '../model';
import { originOf, passedOnBy } from '../walk';
import { filled, hasWords, isBare, isErrorHole, keyOf } from '../words';

/** A node, and the path that led to it. */
export interface Way {
  readonly node: MessageNode;
  readonly above?: { readonly way: Way; readonly hole: ErrorHole };
}

/** One wording of one place, in all the calls that lead there. */
export interface Branch {
  /** It tells the branch from the others of its level, for as long as the code stays the same. */
  readonly key: string;
  /** The likeliest first. */
  readonly ways: readonly [Way, ...Way[]];
  /** Lower for what is more telling. */
  readonly rank: number;
}

export interface Branches {
  /** Most telling first. */
  readonly branches: readonly Branch[];
  readonly complete: boolean;
  readonly hasUntraced: boolean;
}

/** What tells the reader less than its likelihood suggests. */
const PENALTY = { foreign: 1.5, wordless: 4, leaf: 0.7 } as const;

function rankOf({ node }: Way, budget: Budget): number {
  const isForeign = !node.via && !budget.isUserCode(node.place.file.package);
  return (
    node.cost +
    (hasWords(node) ? 0 : PENALTY.wordless) +
    (isForeign ? PENALTY.foreign : 0) +
    (node.parts.some(isErrorHole) ? 0 : PENALTY.leaf)
  );
}

function grouped(ways: readonly Way[], budget: Budget): Branch[] {
  const byKey = new Map<string, [Way, ...Way[]]>();
  for (const way of ways.toSorted((a, b) => a.node.cost - b.node.cost)) {
    const { place, parts } = way.node;
    const key = `${place.file.source.path}:${place.offset} ${keyOf(parts)}`;
    const group = remember(byKey, key, (): [Way] => [way]);
    if (group[0] !== way) group.push(way);
  }
  const branches = Array.from(byKey, ([key, ways]) => ({
    key,
    ways,
    rank: rankOf(ways[0], budget),
  }));
  return branches.sort((a, b) => a.rank - b.rank);
}

/** Those of a start's own nodes. */
export const waysOf = (nodes: readonly MessageNode[]): Way[] => nodes.map((node) => ({ node }));

/** How often the path to a hole has met its expression before. */
function roundsAt(way: Way, hole: ErrorHole): { all: number; sinceWords: number } {
  const origin = originOf(hole);
  const rounds = { all: 0, sinceWords: 0 };
  let isWordless = true;
  for (let inner = way; inner.above && origin !== undefined; inner = inner.above.way) {
    isWordless &&= passedOnBy(inner.node) !== undefined;
    if (originOf(inner.above.hole) !== origin) continue;
    rounds.all++;
    if (isWordless) rounds.sinceWords++;
  }
  return rounds;
}

/** The direct causes of some nodes, or of those of their holes that are wanted. */
export function* branchesInSteps(
  ways: readonly Way[],
  budget: Budget,
  isWanted: (hole: ErrorHole) => boolean = () => true,
): Generator<void, Branches, void> {
  const found: Way[] = [];
  let [complete, hasUntraced] = [true, false];
  const pending = ways.flatMap((way) =>
    way.node.parts
      .filter(isErrorHole)
      .filter(isWanted)
      .map((hole) => ({ way, hole })),
  );
  for (const above of pending) {
    if (roundsAt(above.way, above.hole).sinceWords > 0) continue;
    const level = yield* causesInSteps(above.hole, budget);
    complete &&= level.complete;
    hasUntraced ||= level.hasUntraced;
    for (const node of level.nodes) {
      const [way, hole] = [{ node, above }, passedOnBy(node)];
      if (hole) pending.push({ way, hole });
      else if (isBare(node)) hasUntraced = true;
      else found.push(way);
    }
  }
  return { branches: grouped(found, budget), complete: complete && !hasUntraced, hasUntraced };
}

export const branchesOf = (...args: Parameters<typeof branchesInSteps>): Branches =>
  finished(branchesInSteps(...args));

/** Its causes have been met on the way to it. */
export const isOnCycle = ({ ways: [way] }: Branch): boolean =>
  way.node.parts.filter(isErrorHole).some((hole) => roundsAt(way, hole).all > 0);

/** False only if it is sure to have none that can be told. */
export function mayHaveCauses({ ways }: Branch, budget: Budget): boolean {
  const glance = budget.beside(EFFORT.glance);
  return branchesOf(ways, glance).branches.length > 0 || glance.isSpent;
}

/** The message from the start down to a node, whose own causes stay holes. */
export function messageAlong(last: Way): readonly Part[] {
  let { parts } = last.node;
  for (let { above } = last; above; { above } = above.way) {
    const [{ way, hole }, inner] = [above, parts];
    parts = filled(way.node.parts, (each) => (each === hole ? inner : undefined));
  }
  return parts;
}
