/** Where the value of an expression is kept. */
import { unparen, type Expr, type Index } from '../../syntax';
import { underlying, type Member } from '../../types';
import { knownAs, read } from '../values/memory';
import { stop } from '../values/stop';
import { within, type Address } from '../values/value';
import { evaluate, evaluateCount } from './expressions';
import type { Frame } from './frame';
import type { Evaluation } from '../values/evaluation';

/** The address itself or, if it holds a pointer, where that points. `load` is told of that pointer. */
export function throughPointer(evaluation: Evaluation, address: Address, load = read): Address {
  const isPointer = underlying(read(address).type).kind === 'pointer';
  return isPointer ? evaluation.follow(load(address)) : address;
}

/** Reads memory for an expression whose evaluation starts now. */
export function loaderFor({ order }: Frame): typeof read {
  const began = order.now;
  return (address) => order.load(address, began);
}

/** Follows a chain of fields, and any pointer that comes before one. */
export function alongFields(
  evaluation: Evaluation,
  start: Address,
  fields: readonly { name: string }[],
  load = read,
): Address {
  return fields.reduce((outer, { name }) => {
    const address = throughPointer(evaluation, outer, load);
    const shape = underlying(read(address).type);
    const members: readonly Member[] = shape.kind === 'struct' ? shape.fields : [];
    const index = members.findIndex((field) => field.name === name);
    return index < 0 ? stop() : within(address, index);
  }, start);
}

function addressOfElement(frame: Frame, { operand, indices: [index] }: Index): Address {
  const { evaluation } = frame;
  const shape = underlying(frame.typeOf(operand));
  if (shape.kind === 'slice') {
    const { target, offset, length } = evaluation.relyOn(evaluate(frame, operand), 'slice');
    const position = checkedIndex(frame, index, length);
    return within(target ?? stop('panic'), offset + position);
  }
  const load = loaderFor(frame);
  const array = throughPointer(evaluation, addressOf(frame, operand), load);
  return within(array, checkedIndex(frame, index, knownAs(read(array), 'aggregate').parts.length));
}

function checkedIndex(frame: Frame, index: Expr | undefined, length: number): number {
  const position = frame.evaluation.index(evaluateCount(frame, index ?? stop()));
  if (position >= 0 && position < length) return position;
  // A sample index need not fit, and the result is a sample already.
  return frame.evaluation.doubt !== undefined && length > 0 ? 0 : stop('panic');
}

function addressOfName(frame: Frame, expr: Expr): Address {
  const { evaluation, file } = frame;
  if (expr.kind === 'Ident' && expr.binding) {
    return (
      frame.variables.get(expr.binding) ??
      evaluation.environment.local(evaluation, file, expr, frame.outer)
    );
  }
  const entity = file.entityOf(expr);
  if (entity?.kind !== 'var') return stop();
  return evaluation.environment.global(evaluation, entity);
}

/** A value that has no address, such as a literal or a call's result, is given a new one. */
export function addressOf(frame: Frame, written: Expr): Address {
  const expr = unparen(written);
  const { evaluation, file } = frame;
  const isVariable = file.meaningOf(expr).mode === 'variable';
  if (expr.kind === 'Selector') {
    const selection = file.selectionOf(expr);
    if (selection?.member.kind === 'field') {
      const load = loaderFor(frame);
      const holder = evaluation.nested(() => addressOf(frame, expr.operand));
      return alongFields(evaluation, holder, [...selection.path, selection.member], load);
    }
    if (selection || file.meaningOf(expr).mode !== 'constant') return addressOfName(frame, expr);
  }
  if (expr.kind === 'Ident' && file.meaningOf(expr).mode !== 'constant')
    return addressOfName(frame, expr);
  if (expr.kind === 'Unary' && isVariable) return evaluation.follow(evaluate(frame, expr.operand));
  if (expr.kind === 'Index') {
    const { kind } = underlying(frame.typeOf(expr.operand));
    if (kind !== 'map' && kind !== 'basic')
      return evaluation.nested(() => addressOfElement(frame, expr));
  }
  return evaluation.allocate(evaluate(frame, expr));
}
