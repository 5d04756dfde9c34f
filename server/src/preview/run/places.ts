/** Where the value of an expression is kept. */
import { unparen, type Expr, type Ident, type Index } from '../../syntax';
import { underlying, type Member } from '../../types';
import { knownAs, read } from '../values/memory';
import { adopt } from '../values/sharing';
import { stop } from '../values/stop';
import { within, type Place, type Value } from '../values/value';
import { valueOfGlobal } from '../variables/globals';
import { valueOfLocal } from '../variables/locals';
import { mayWrite, useOf } from '../variables/uses';
import { evaluate, evaluateCount } from './expressions';
import type { Frame } from './frame';
import type { Run } from './run';

/** The place itself or, if it holds a pointer, where that points. */
export function throughPointer(run: Run, place: Place): Place {
  const value = read(place);
  return underlying(value.type).kind === 'pointer' ? run.follow(value) : place;
}

/** Follows a chain of fields, and any pointer that comes before one. */
export function alongFields(run: Run, start: Place, fields: readonly { name: string }[]): Place {
  return fields.reduce((outer, { name }) => {
    const place = throughPointer(run, outer);
    const shape = underlying(read(place).type);
    const members: readonly Member[] = shape.kind === 'struct' ? shape.fields : [];
    const index = members.findIndex((field) => field.name === name);
    return index < 0 ? stop() : within(place, index);
  }, start);
}

/** What puts a variable in doubt may also undo a later write through a pointer to it. */
function variablePlace(value: Value, owner: Run | undefined, identity: object): Place {
  return { cell: { value, owner, identity, leaked: value.doubt }, path: [] };
}

/** A variable of the previewed function. Where the mention may write to it, it gets a copy. */
function outerVariable(frame: Frame, ident: Ident): Place {
  const { run, file } = frame;
  const value = valueOfLocal(file, ident, run);
  const writes = frame.outer && value.kind !== 'unknown' && mayWrite(useOf(file, ident));
  return variablePlace(
    writes ? adopt(value, run) : value,
    writes ? run : undefined,
    ident.binding ?? ident,
  );
}

function elementPlace(frame: Frame, { operand, indices: [index] }: Index): Place {
  const { run } = frame;
  const shape = underlying(frame.typeOf(operand));
  if (shape.kind === 'slice') {
    const { target, offset, length } = run.relyOn(evaluate(frame, operand), 'slice');
    const position = checkedIndex(frame, index, length);
    return within(target ?? stop('panic'), offset + position);
  }
  const array = throughPointer(run, locate(frame, operand));
  return within(array, checkedIndex(frame, index, knownAs(read(array), 'parts').parts.length));
}

function checkedIndex(frame: Frame, index: Expr | undefined, length: number): number {
  const position = frame.run.index(evaluateCount(frame, index ?? stop()));
  if (position >= 0 && position < length) return position;
  // A sample index need not fit, and the result is a sample already.
  return frame.run.doubt !== undefined && length > 0 ? 0 : stop('panic');
}

function placeOfName(frame: Frame, expr: Expr): Place {
  if (expr.kind === 'Ident' && expr.binding) {
    return frame.variables.get(expr.binding) ?? outerVariable(frame, expr);
  }
  const entity = frame.file.entityOf(expr);
  if (entity?.kind !== 'var') return stop();
  return variablePlace(valueOfGlobal(entity, frame.run), undefined, entity);
}

/** A value that has no place, such as a literal or a call's result, is given a new one. */
export function locate(frame: Frame, written: Expr): Place {
  const expr = unparen(written);
  const { run, file } = frame;
  const isVariable = file.meaningOf(expr).mode === 'variable';
  if (expr.kind === 'Selector') {
    const selection = file.selectionOf(expr);
    if (selection?.member.kind === 'field') {
      const holder = run.nested(() => locate(frame, expr.operand));
      return alongFields(run, holder, [...selection.path, selection.member]);
    }
    if (selection || file.meaningOf(expr).mode !== 'constant') return placeOfName(frame, expr);
  }
  if (expr.kind === 'Ident' && file.meaningOf(expr).mode !== 'constant')
    return placeOfName(frame, expr);
  if (expr.kind === 'Unary' && isVariable) return run.follow(evaluate(frame, expr.operand));
  if (expr.kind === 'Index') {
    const { kind } = underlying(frame.typeOf(expr.operand));
    if (kind !== 'map' && kind !== 'basic') return run.nested(() => elementPlace(frame, expr));
  }
  return run.allocate(evaluate(frame, expr));
}
