/** Appending and copying, with Go's sharing of arrays. */
import type { Evaluation } from './evaluation';
import { elementsOf, knownAs, read } from './memory';
import { SHARES_MEMORY } from './sharing';
import { stop } from './stop';
import { withDoubt, MAX_ELEMENTS, newSlice, type Slice, type Value } from './value';

/** Overwrites elements of a slice's array, from a position counted from the slice's start. */
export function writeElements(
  evaluation: Evaluation,
  slice: Slice,
  from: number,
  elements: readonly Value[],
) {
  if (!slice.target || elements.length === 0) return;
  const { type, parts, doubt } = knownAs(read(slice.target), 'aggregate');
  const changed = parts.map((part) => withDoubt(part, doubt));
  elements.forEach((element, index) => (changed[slice.offset + from + index] = element));
  evaluation.write(slice.target, { kind: 'aggregate', type, parts: changed });
}

/**
 * Past the capacity that is known, a roomy slice may or may not keep its array. The result gets a
 * new one, and the old is sealed, to be put in doubt by any write that might have reached it.
 */
export function append(
  evaluation: Evaluation,
  base: Value | undefined,
  added: readonly Value[],
): Slice {
  const slice = evaluation.relyOn(base, 'slice');
  const length = slice.length + added.length;
  if (length <= slice.capacity) {
    writeElements(evaluation, slice, slice.length, added);
    return { ...slice, length };
  }
  if (length > MAX_ELEMENTS) stop();
  evaluation.spendOnCopy(length);
  const grown = newSlice(slice.type, [...elementsOf(slice), ...added], evaluation);
  const old = slice.roomy ? slice.target?.cell : undefined;
  if (!old || !grown.target) return { ...grown, roomy: true };
  if (!evaluation.mayWrite(old)) stop();
  if (slice.length < slice.capacity) {
    evaluation.write({ cell: old, path: [] }, withDoubt(old.value, SHARES_MEMORY));
  }
  evaluation.distrust(old.escaped);
  old.sealed = true;
  const cell = { ...grown.target.cell, overlaps: old };
  return { ...grown, target: { cell, path: [] }, roomy: true };
}
