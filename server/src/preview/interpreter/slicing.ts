/** Slice expressions. */
import type { Expr, SliceExpr } from '../../syntax';
import { underlying } from '../../types';
import { hasPlaceholder } from '../samples/placeholders';
import { knownAs, read } from '../values/memory';
import { stop } from '../values/stop';
import { withDoubt, text, type Slice, type Value } from '../values/value';
import { evaluate, evaluateCount } from './expressions';
import type { Frame } from './frame';
import { addressOf, loaderFor, throughPointer } from './addresses';

function slicedOperand(frame: Frame, expr: SliceExpr): Slice {
  const { evaluation } = frame;
  if (underlying(frame.typeOf(expr.operand)).kind === 'slice') {
    const slice = evaluate(frame, expr.operand);
    // A part of a made-up list is no better a sample than a new one.
    return frame.outer && slice.kind === 'unknown' ? stop() : evaluation.relyOn(slice, 'slice');
  }
  const load = loaderFor(frame);
  const target = throughPointer(evaluation, addressOf(frame, expr.operand), load);
  const { length } = knownAs(read(target), 'aggregate').parts;
  const type = frame.typeOf(expr);
  return { kind: 'slice', type, target, offset: 0, length, capacity: length, roomy: false };
}

export function evaluateSlicing(frame: Frame, expr: SliceExpr): Value {
  const bound = (written: Expr | undefined, otherwise: number) =>
    written ? frame.evaluation.index(evaluateCount(frame, written)) : otherwise;
  if (underlying(frame.typeOf(expr.operand)).kind === 'basic') {
    const { value, type, doubt } = knownAs(evaluate(frame, expr.operand), 'string');
    if (frame.outer && doubt !== undefined && hasPlaceholder(value)) stop();
    const [low, high] = [bound(expr.low, 0), bound(expr.high, value.length)];
    if (low < 0 || low > high || high > value.length) stop('panic');
    return withDoubt(text(value.slice(low, high), type), doubt);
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
