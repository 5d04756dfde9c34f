/** Whole messages: the best paths through the graph. */
import { COST, type Budget } from '../flow';
import type { ErrorHole, Level, MessageNode, Part, Place } from '../model';
import { levelsBelow, passedOnBy } from '../walk';
import { filled, isBare, isErrorHole, keyOf, lengthOf } from '../words';

export interface Message {
  /** An error hole stands for an error that was not traced. */
  readonly parts: readonly Part[];
  /** Where the innermost text is made. */
  readonly place: Place;
  /** The library function whose usual error it ends in. */
  readonly via?: string | undefined;
}

export interface Messages {
  /** Best first. */
  readonly messages: readonly Message[];
  /** False when there may be others. */
  readonly complete: boolean;
}

interface Path extends Message {
  readonly cost: number;
  /** Some text of an error could be told. */
  readonly isTraced: boolean;
  /** Some of that is written in the user's code. */
  readonly isOwn: boolean;
}

/** More than anyone reads in a list. */
const MAX_MESSAGES = 50;

const COST_OF_UNTRACED = 5;
const COST_PER_BYTE = 0.01;

const isUntraced = ({ parts }: Path) => parts.some(isErrorHole);

const scoreOf = (path: Path): number =>
  path.cost + COST_PER_BYTE * lengthOf(path) + (isUntraced(path) ? COST_OF_UNTRACED : 0);

/** The best of several lists, and one more to tell that there are more. Each gives its first before any gives many. */
function merged(lists: readonly (readonly Path[])[]): Path[] {
  const spread = lists.length > 1 ? COST.choice : 0;
  const all = lists.flatMap((list) =>
    list.map((path, rank) => ({ ...path, cost: path.cost + spread * Math.log(1 + rank) })),
  );
  const best = new Map<string, Path>();
  for (const path of all.sort((a, b) => scoreOf(a) - scoreOf(b))) {
    const key = keyOf(path.parts);
    if (!best.has(key) && best.set(key, path).size > MAX_MESSAGES) break;
  }
  return [...best.values()];
}

class Paths {
  complete = true;

  constructor(
    private readonly levels: ReadonlyMap<ErrorHole, Level>,
    private readonly budget: Budget,
  ) {}

  /** Alternatives of two errors need not occur together, so only the last one varies. */
  through(node: MessageNode, isStart: boolean): Path[] {
    const holes = node.parts.filter(isErrorHole);
    const below = new Map(holes.map((hole) => [hole, this.filling(hole)]));
    const varying = holes.findLast((hole) => (below.get(hole)?.length ?? 0) > 1);
    const hasWords = !isStart && !passedOnBy(node);
    const isOwn = hasWords && !node.via && this.budget.isUserCode(node.place.file.package);
    return ((varying && below.get(varying)) ?? [undefined]).map((chosen) => {
      const pathOf = (hole: ErrorHole) => {
        const [only, other] = below.get(hole) ?? [];
        return hole === varying ? chosen : other ? undefined : only;
      };
      const inner = holes.flatMap((hole) => pathOf(hole) ?? []);
      const traced = inner.filter(({ isTraced }) => isTraced);
      const { place, via } = traced.at(-1) ?? node;
      const isLost = (hole: ErrorHole) =>
        isStart && !below.get(hole)?.some((each) => each.isTraced);
      return {
        parts: filled(node.parts, (hole) =>
          isLost(hole) ? undefined : (pathOf(hole)?.parts ?? [{ ...hole, unknown: 'err' }]),
        ),
        place,
        via,
        cost: Math.max(node.cost, ...inner.map(({ cost }) => cost)),
        isTraced: hasWords || traced.length > 0,
        isOwn: isOwn || inner.some((each) => each.isOwn),
      };
    });
  }

  private filling(hole: ErrorHole): Path[] {
    const level = this.levels.get(hole);
    const nodes = level?.nodes.filter((node) => !isBare(node)) ?? [];
    const lists = nodes.map((node) => this.through(node, false));
    const [any] = nodes;
    const hasUntraced = !level || level.hasUntraced || nodes.length < level.nodes.length;
    this.complete &&= !hasUntraced && level.complete;
    if (any && hasUntraced) {
      const parts = [{ ...hole, unknown: 'err' }];
      lists.push([{ parts, place: any.place, cost: any.cost, isTraced: false, isOwn: false }]);
    }
    return merged(lists);
  }
}

function groupOf(path: Path, budget: Budget): number {
  if (!path.isTraced) return 2;
  return !path.via && !isUntraced(path) && budget.isUserCode(path.place.file.package) ? 0 : 1;
}

/** Those that end in the user's own words come first. In each group, every origin gives its best before any gives its second. */
function inOrderOfReading(paths: readonly Path[], budget: Budget): Path[] {
  const counts = new Map<string, number>();
  const keyed = paths.map((path) => {
    const origin = path.via ?? `${path.place.file.source.path} ${path.place.offset}`;
    const round = counts.get(origin) ?? 0;
    counts.set(origin, round + 1);
    return { path, group: groupOf(path, budget), round, isForeign: Number(!path.isOwn) };
  });
  return keyed
    .sort((a, b) => a.group - b.group || a.round - b.round || a.isForeign - b.isForeign)
    .map(({ path }) => path);
}

export function messagesOf(
  nodes: readonly MessageNode[],
  budget: Budget,
): Messages & { readonly isTraced: boolean } {
  const holes = nodes.flatMap(({ parts }) => parts.filter(isErrorHole));
  const paths = new Paths(levelsBelow(holes, budget), budget);
  const all = merged(nodes.map((node) => paths.through(node, true)));
  // A format that is not known is no message, unless it is the only one.
  const shown = all.filter((each) => !isBare(each) || all.length === 1);
  return {
    messages: inOrderOfReading(shown.slice(0, MAX_MESSAGES), budget),
    complete: paths.complete && all.length <= MAX_MESSAGES && !all.some(isBare),
    isTraced: shown.some(({ isTraced }) => isTraced),
  };
}
