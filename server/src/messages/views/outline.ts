/** The top of the tree, as a hover and a hint show it. */
import { remember } from '../../packages';
import { EFFORT, type Budget } from '../flow';
import type { ErrorHole, MessageNode, Part } from '../model';
import { filled, isErrorHole, isHole, keyOf } from '../words';
import { branchesOf, waysOf, type Branch, type Branches, type Way } from './tree';

export interface Row {
  /** Its own words, with the chain below spelled out as far as that has a single way. */
  readonly parts: readonly Part[];
  readonly node: MessageNode;
  /** Above zero where it is a cause of the row before, which was alone on its level. */
  readonly depth: number;
  /** Other wordings and places that the row stands for. */
  readonly variants: number;
  /** What fills the holes that are left. */
  readonly below: { readonly count: number; readonly isAtLeast: boolean };
}

export interface Outline {
  /** The start's own words. */
  readonly words: readonly Part[];
  readonly rows: readonly Row[];
  /** The causes on the last level shown that have no row. */
  readonly more: number;
  readonly complete: boolean;
}

/** A chain is spelled out while it is shorter than this. */
const SHORT_CHAIN_BYTES = 54;
/** A longer name gives way when room is short. */
const HOLE_BYTES = 12;
const MAX_DEPTH = 2;
const MAX_LINKS = 6;
/** A step that can fail in many ways is where failures are met, so it is worth a call or two of distance. */
const MANY_CAUSES = 4;
const BONUS_FOR_MANY = 2;
/** How many causes are looked into for each row that there is room for. */
const CANDIDATES_PER_ROW = 2;

const lengthOf = ({ parts }: Pick<MessageNode, 'parts'>): number =>
  parts.reduce((sum, part) => {
    if (isErrorHole(part)) return sum;
    return sum + (isHole(part) ? 2 + Math.min(part.unknown.length, HOLE_BYTES) : part.text.length);
  }, 0);

/** Those of one place, and those that read alike. */
function variantsAmong(branches: readonly Branch[]): Branch[][] {
  const groups = new Map<string, Branch[]>();
  for (const branch of branches) {
    const { place, parts, via } = branch.ways[0].node;
    const isCause = via !== undefined && branch.ways[0].above?.way.node.via !== undefined;
    const [here, words] = [`${place.file.source.path}:${place.offset}`, keyOf(parts)];
    const keys = isCause ? [words] : [here, words];
    const group = keys.map((key) => groups.get(key)).find(Boolean) ?? [];
    group.push(branch);
    for (const key of keys) remember(groups, key, () => group);
  }
  return [...new Set(groups.values())];
}

const waysIn = (branches: readonly Branch[]): Way[] => branches.flatMap(({ ways }) => ways);

interface Chain {
  readonly parts: readonly Part[];
  readonly variants: number;
  /** Of each hole that is left. */
  readonly ends: readonly Branches[];
}

/** The words of some ways that read alike, and of those below that have no alternative. */
function chainOf(ways: readonly Way[], glance: Budget, room: number, links = 0): Chain {
  const holesOf = ({ node }: Way) => node.parts.filter(isErrorHole);
  const [first] = ways;
  const texts = new Map<ErrorHole, readonly Part[]>();
  const ends: Branches[] = [];
  let [variants, left] = [0, room - (first ? lengthOf(first.node) : 0)];
  for (const [position, hole] of first ? holesOf(first).entries() : []) {
    const alike = new Set(ways.map((way) => holesOf(way)[position]));
    const level = branchesOf(ways, glance, (each) => alike.has(each));
    const [best] = level.branches;
    const readings = new Set(level.branches.map(({ ways }) => keyOf(ways[0].node.parts)));
    const isSingle = readings.size === 1 && !level.hasUntraced && links < MAX_LINKS;
    // The system's likeliest error says more than a count would.
    const isUsual = 'kind' in hole.source && room > 0;
    const below = isSingle ? waysIn(level.branches) : best?.ways;
    const mayFit = best && isSingle && lengthOf(best.ways[0].node) <= left;
    const chain =
      below && (mayFit || isUsual)
        ? chainOf(below, glance, Math.max(1, left), links + 1)
        : undefined;
    if (chain && (isUsual || lengthOf(chain) <= left)) {
      texts.set(hole, chain.parts);
      ends.push(...chain.ends);
      variants += chain.variants + readings.size - 1;
      left -= lengthOf(chain);
    } else if (!best && !glance.isSpent) texts.set(hole, [{ unknown: 'err' }]);
    else ends.push(level);
  }
  return { parts: filled(first?.node.parts ?? [], (hole) => texts.get(hole)), variants, ends };
}

function rowOf(
  [branch, ...others]: readonly Branch[],
  depth: number,
  budget: Budget,
  isAlone: boolean,
) {
  if (!branch) return undefined;
  const { node } = branch.ways[0];
  const isAlike = ({ ways }: Branch) => keyOf(ways[0].node.parts) === keyOf(node.parts);
  const glance = isAlone ? budget : budget.beside(EFFORT.glance);
  // With room for them, the system's errors get a row each.
  const room = isAlone && node.via !== undefined ? 0 : SHORT_CHAIN_BYTES;
  const chain = chainOf(waysIn([branch, ...others.filter(isAlike)]), glance, room);
  const below = chain.ends.flatMap(({ branches }) => branches);
  const count = below.length;
  const isAtLeast = glance.isSpent && chain.ends.length > 0;
  const variants =
    chain.variants +
    new Set(others.filter((each) => !isAlike(each)).map(({ ways }) => keyOf(ways[0].node.parts)))
      .size;
  const row: Row = { parts: chain.parts, node, depth, variants, below: { count, isAtLeast } };
  const rank = branch.rank - (isAtLeast || count >= MANY_CAUSES ? BONUS_FOR_MANY : 0);
  return { row, rank, below, complete: chain.ends.every(({ complete }) => complete) };
}

/** What the variants of a start have in common is what it says whoever calls it. */
function wordsOf(nodes: readonly MessageNode[], general: MessageNode | undefined): readonly Part[] {
  const readings = new Set(nodes.map(({ parts }) => keyOf(parts)));
  return ((readings.size > 1 ? general : undefined) ?? nodes[0])?.parts ?? [];
}

/** It looks below the first level only briefly, and only for the likeliest causes. */
export function outlineOf(
  {
    nodes,
    general,
  }: { readonly nodes: readonly MessageNode[]; readonly general?: MessageNode | undefined },
  budget: Budget,
  maxRows: number,
): Outline {
  const top = branchesOf(waysOf(nodes), budget);
  const rows: Row[] = [];
  let [groups, complete] = [variantsAmong(top.branches), top.complete];
  for (let depth = 0; ; depth++) {
    const room = maxRows - rows.length;
    const isAlone = groups.length === 1 && room > 2 && depth < MAX_DEPTH;
    const found = groups
      .slice(0, room * CANDIDATES_PER_ROW)
      .flatMap((group) => rowOf(group, depth, budget, isAlone) ?? [])
      .sort((a, b) => a.rank - b.rank)
      .slice(0, room);
    const [only] = found;
    if (!isAlone || !only || only.below.length === 0) {
      rows.push(...found.map(({ row }) => row));
      return { words: wordsOf(nodes, general), rows, more: groups.length - found.length, complete };
    }
    rows.push({ ...only.row, below: { count: 0, isAtLeast: false } });
    groups = variantsAmong(only.below);
    complete &&= only.complete;
  }
}
