/** Statements that give variables, fields and elements a value. */
import {
  unparen,
  type ArithmeticOperator,
  type Assign,
  type Expr,
  type IncDec,
  type ValueSpec,
} from '../../syntax';
import { intConstant, underlying, type Type } from '../../types';
import { applyBinary } from '../values/arithmetic';
import { assignTo } from '../values/conversion';
import { keyOf } from '../values/equality';
import { read, tableOf } from '../values/memory';
import { stop } from '../values/stop';
import type { Value } from '../values/value';
import { constantAs, zeroOf } from '../values/zero';
import { setEntry } from './builtins';
import { evaluate, evaluateCount, evaluateSeveral } from './expressions';
import type { Frame } from './frame';
import { addressOf } from './addresses';
import { OPEN_ORDER } from './order';

/** The left side of an assignment, with its operands evaluated. */
export interface Target {
  /** Undefined for `_`. */
  readonly type: Type | undefined;
  get(): Value;
  set(value: Value): void;
}

export function targetOf(frame: Frame, written: Expr): Target {
  const { evaluation } = frame;
  const expr = unparen(written);
  if (expr.kind === 'Ident' && expr.name === '_') {
    return { type: undefined, get: () => stop(), set: () => undefined };
  }
  const type = frame.typeOf(expr);
  if (expr.kind === 'Ident' && expr.binding?.ident === expr) {
    return { type, get: () => stop(), set: (value) => frame.declare(expr, assignTo(value, type)) };
  }
  const shape = expr.kind === 'Index' ? underlying(frame.typeOf(expr.operand)) : undefined;
  if (expr.kind !== 'Index' || shape?.kind !== 'map') {
    const address = addressOf(frame, expr);
    return {
      type,
      get: () => read(address),
      set: (value) => evaluation.write(address, assignTo(value, type)),
    };
  }
  const map = evaluation.relyOn(evaluate(frame, expr.operand), 'map');
  const key = evaluate(frame, expr.indices[0] ?? stop(), shape.key);
  return {
    type,
    get() {
      evaluation.distrust(tableOf(map)?.doubt);
      return tableOf(map)?.entries.get(keyOf(key).key)?.[1] ?? zeroOf(type);
    },
    set: (value) => setEntry(evaluation, map, key, assignTo(value, type)),
  };
}

/** One value for each type, from as many expressions or from one that stands for several. */
export function valuesFor(
  frame: Frame,
  exprs: readonly Expr[],
  types: readonly (Type | undefined)[],
): readonly Value[] {
  if (exprs.length === types.length) return exprs.map((expr, i) => evaluate(frame, expr, types[i]));
  const values = exprs.length === 1 && exprs[0] ? evaluateSeveral(frame, exprs[0]) : stop();
  return values.length === types.length ? values : stop();
}

function assignAll(frame: Frame, targets: readonly Target[], exprs: readonly Expr[]): void {
  const values = valuesFor(
    frame,
    exprs,
    targets.map((target) => target.type),
  );
  targets.forEach((target, position) => target.set(values[position] ?? stop()));
}

export function declareVariables(frame: Frame, { names, values }: ValueSpec): void {
  const targets = names.map((name) => targetOf(frame, name));
  if (values.length > 0) assignAll(frame, targets, values);
  else for (const target of targets) if (target.type) target.set(zeroOf(target.type));
}

function update(frame: Frame, written: Expr, operator: ArithmeticOperator, operand?: Expr): void {
  const target = targetOf(frame, written);
  const type = target.type ?? stop();
  const before = target.get();
  let right: Value;
  if (!operand) right = constantAs(type, intConstant(1)) ?? stop();
  else if (operator === '<<' || operator === '>>') right = evaluateCount(frame, operand);
  else right = evaluate(frame, operand, type);
  const left = target.get();
  if (left !== before && left.doubt === undefined) frame.evaluation.distrust(OPEN_ORDER);
  target.set(applyBinary(left, operator, right, frame.file.package));
}

export function executeAssignment(frame: Frame, statement: Assign | IncDec): void {
  if (statement.kind === 'IncDec') {
    update(frame, statement.target, statement.operator === '++' ? '+' : '-');
    return;
  }
  const { targets, operator, values } = statement;
  if (operator === '=' || operator === ':=') {
    const resolved = targets.map((target) => targetOf(frame, target));
    assignAll(frame, resolved, values);
  } else {
    const arithmetic = operator.slice(0, -1) as ArithmeticOperator;
    update(frame, targets[0] ?? stop(), arithmetic, values[0] ?? stop());
  }
}
