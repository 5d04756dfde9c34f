/** Slicing, appending and copying, with Go's sharing of arrays. */
import type { Expr, SliceExpr } from '../../syntax';
import { underlying } from '../../types';
import { elementsOf, knownAs, read } from '../values/memory';
import { SHARES_MEMORY } from '../values/sharing';
import { stop } from '../values/stop';
import { doubted, MAX_ELEMENTS, newSlice, text, type Slice, type Value } from '../values/value';
import { evaluate, evaluateCount } from './expressions';
import type { Frame } from './frame';
import { locate, throughPointer } from './places';
import type { Run } from './run';

function slicedOperand(frame: Frame, expr: SliceExpr): Slice {
  const { run } = frame;
  if (underlying(frame.typeOf(expr.operand)).kind === 'slice') {
    return run.relyOn(evaluate(frame, expr.operand), 'slice');
  }
  const target = throughPointer(run, locate(frame, expr.operand));
  const { length } = knownAs(read(target), 'parts').parts;
  const type = frame.typeOf(expr);
  return { kind: 'slice', type, target, offset: 0, length, capacity: length, roomy: false };
}

export function evaluateSlicing(frame: Frame, expr: SliceExpr): Value {
  const bound = (written: Expr | undefined, otherwise: number) =>
    written ? frame.run.index(evaluateCount(frame, written)) : otherwise;
  if (underlying(frame.typeOf(expr.operand)).kind === 'basic') {
    const { value, type, doubt } = knownAs(evaluate(frame, expr.operand), 'string');
    const [low, high] = [bound(expr.low, 0), bound(expr.high, value.length)];
    if (low < 0 || low > high || high > value.length) stop('panic');
    return doubted(text(value.slice(low, high), type), doubt);
  }
  const slice = slicedOperand(frame, expr);
  const [low, high] = [bound(expr.low, 0), bound(expr.high, slice.length)];
  const max = bound(expr.max, slice.capacity);
  if (low < 0 || low > high || high > max || max > slice.capacity) {
    stop(slice.roomy ? 'unsupported' : 'panic');
  }
  const roomy = slice.roomy && !expr.max;
  return { ...slice, offset: slice.offset + low, length: high - low, capacity: max - low, roomy };
}

/** Overwrites elements of a slice's array, from a position counted from the slice's start. */
export function writeElements(run: Run, slice: Slice, from: number, elements: readonly Value[]) {
  if (!slice.target || elements.length === 0) return;
  const { type, parts, doubt } = knownAs(read(slice.target), 'parts');
  const changed = parts.map((part) => doubted(part, doubt));
  elements.forEach((element, index) => (changed[slice.offset + from + index] = element));
  run.write(slice.target, { kind: 'parts', type, parts: changed });
}

/**
 * Past the capacity that is known, a roomy slice may or may not keep its array. The result gets a
 * new one, and the old is sealed, to be put in doubt by any write that might have reached it.
 */
export function append(run: Run, base: Value | undefined, added: readonly Value[]): Slice {
  const slice = run.relyOn(base, 'slice');
  const length = slice.length + added.length;
  if (length <= slice.capacity) {
    writeElements(run, slice, slice.length, added);
    return { ...slice, length };
  }
  if (length > MAX_ELEMENTS) stop();
  run.spendOnCopy(length);
  const grown = newSlice(slice.type, [...elementsOf(slice), ...added], run);
  const old = slice.roomy ? slice.target?.cell : undefined;
  if (!old || !grown.target) return { ...grown, roomy: true };
  if (!run.mayWrite(old)) stop();
  if (slice.length < slice.capacity) {
    run.write({ cell: old, path: [] }, doubted(old.value, SHARES_MEMORY));
  }
  run.distrust(old.leaked);
  old.sealed = true;
  const cell = { ...grown.target.cell, overlaps: old };
  return { ...grown, target: { cell, path: [] }, roomy: true };
}
