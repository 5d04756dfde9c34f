/** Several levels at once, for those who need more than one. */
import { spanOf } from '../analysis';
import { partitionPoint } from '../syntax';
import { COST, settle, type Budget } from './flow';
import { causesOf } from './graph';
import type { ErrorHole, Level, MessageNode } from './model';
import { isErrorHole, isHole } from './words';

/** Levels that need no call cost little, but a cycle of them must end. */
const MAX_LEVELS = 100;
/** Of the whole budget, for any one level. */
const SHARE = 1 / 3;

/** The hole of a node that adds no words to it, as `Errorf("%w", err)` and a type that embeds an error do. */
export function passedOnBy({ parts }: MessageNode): ErrorHole | undefined {
  const [only, other] = parts.filter((part) => isHole(part) || part.text.trim() !== '');
  return only && !other && isErrorHole(only) ? only : undefined;
}

/** Equal for the holes of one expression, in any call. A path that meets it again is on a cycle. */
export function originOf({ source }: ErrorHole): string | undefined {
  if ('kind' in source) return undefined;
  const { template, within } = settle(source);
  // A deferred call stands for a result that is written elsewhere.
  const site = template.kind === 'call' ? template.callee : within.site;
  return `${site.owner.file.source.path} ${spanOf(site).start} ${site.end - site.start}`;
}

/** The printed levels below some holes, likeliest first and as far as the budget goes. A cycle is gone round once. */
export function levelsBelow(holes: readonly ErrorHole[], budget: Budget): Map<ErrorHole, Level> {
  const levels = new Map<ErrorHole, Level>();
  const pending = holes.map((hole) => ({ hole, cost: 0, above: [] as string[] })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { hole } = next;
    const origin = originOf(hole);
    const isOver = levels.size >= MAX_LEVELS || budget.errors <= 0;
    if (levels.has(hole) || (origin !== undefined && (isOver || next.above.includes(origin))))
      continue;
    const level = causesOf(
      hole,
      origin === undefined ? budget.beside(budget.effort) : budget.share(SHARE),
    );
    levels.set(hole, level);
    const above = origin === undefined ? next.above : [...next.above, origin];
    const least = next.cost + COST.choice * Math.log(1 + level.nodes.length);
    for (const node of level.nodes) {
      const cost = passedOnBy(node) ? next.cost : Math.max(least, node.cost);
      for (const inner of node.parts.filter(isErrorHole)) {
        const position = partitionPoint(pending, (each) => each.cost > cost);
        pending.splice(position, 0, { hole: inner, cost, above });
      }
    }
  }
  return levels;
}
