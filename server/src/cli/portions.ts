/** Cuts the work into portions that threads can share, since one package may be most of a module. */
import { statSync } from 'node:fs';
import { toNativePath } from '../host';
import { attempt } from '../host/cache';
import type { Task } from './checker';

/** Each thread compiles the engine and loads the dependencies anew, which only this much source repays. */
const BYTES_PER_THREAD = 2 << 20;

/** A thread that joins another in a package must load it too, so a smaller part is not worth taking. */
const PORTION_BYTES = 1 << 19;

/** What a file costs beside its text. */
const FILE_BYTES = 4 << 10;

export interface Portion extends Task {
  /** The position of the task that it is a part of. */
  readonly of: number;
  readonly bytes: number;
}

const sizeOf = (path: string): number => attempt(() => statSync(toNativePath(path)).size) ?? 0;

function portionsOfTask({ match, known }: Task, of: number): Portion[] {
  const isKnown = new Set(known);
  const paths = [...match.named, ...match.candidates].filter((path) => !isKnown.has(path));
  const portions: Portion[] = [];
  let [from, bytes] = [0, 0];
  const cutAt = (to: number) => {
    const others = [...paths.slice(0, from), ...paths.slice(to)];
    portions.push({ match, known: [...known, ...others], of, bytes });
    [from, bytes] = [to, 0];
  };
  paths.forEach((path, position) => {
    if (bytes >= PORTION_BYTES) cutAt(position);
    bytes += FILE_BYTES + sizeOf(path);
  });
  cutAt(paths.length);
  return portions;
}

/** At least one for each task, in their order. */
export const portionsOf = (tasks: readonly Task[]): Portion[] => tasks.flatMap(portionsOfTask);

/** How many threads so much work repays. */
export const threadsRepaidBy = (portions: readonly Portion[]): number =>
  Math.floor(portions.reduce((sum, { bytes }) => sum + bytes, 0) / BYTES_PER_THREAD);
