/** How far a question is followed. It is part of the question, so no answer depends on who asked. */
import type { Declared, FileTypes } from '../../types';

/** Real helpers pass a value on two or three times. Past this, the answer is unknown. */
export const MAX_CALL_DEPTH = 5;

/** What lies deeper in the standard library is reflection, system calls and assembly. */
const MAX_LIBRARY_DEPTH = 3;

/** How many bodies may still be read, a callee's own included. */
export const depthFor = ({ file }: Declared, depth: number): number =>
  file.package.source.standard ? Math.min(depth, MAX_LIBRARY_DEPTH) : depth;

/** A large object has many methods, and those that lend or reuse its storage are near the top. */
export const MAX_OBJECT_DEPTH = 3;

/** A question with so few levels left does not go on into another package of the standard library. */
export function depthFrom(
  caller: FileTypes,
  { file: { package: home } }: Declared,
  depth: number,
): number {
  return depth < MAX_OBJECT_DEPTH && home.source.standard && home !== caller.package ? 0 : depth;
}
