/** Changes to a call's operands. */
import { isAmong } from '../../../../../shared/kinds';
import { isNotNil } from '../../../analysis';
import type { Operand, PrintCall } from '../../../calls';
import {
  canDrop,
  hasEffects,
  prefixExpression,
  remove,
  removeArguments,
  replace,
  wrapExpression,
  type Edit,
  type Fix,
} from '../../../edits';
import { commentsIn, textOf, unparen, type Expr } from '../../../syntax';
import { BASIC, isError, underlying, type Type } from '../../../types';
import type { Change } from './changes';
import { operandAt } from './format-call';
import { operandText } from './wording';

/** An operand written another way, and the type that it then has. */
export interface Rewriting {
  readonly title: string;
  readonly edits: readonly Edit[];
  readonly type: Type;
  /** It follows a pointer, or calls a function, that may be nil. */
  readonly mayPanic?: boolean;
}

export const PANICS_ON_NIL = ' (panics if it is nil)';

/** For a fault that has this one fix. */
export const soleFix = (rewriting: Rewriting | undefined): Fix[] =>
  rewriting
    ? [{ title: rewriting.title, edits: rewriting.edits, preferred: !rewriting.mayPanic }]
    : [];

export function rewriteOperand(
  call: PrintCall,
  position: number,
  rewrite: (call: PrintCall, operand: Operand) => Rewriting | undefined,
): Change | undefined {
  const operand = operandAt(call, position);
  const rewriting = operand.ofTuple ? undefined : rewrite(call, operand);
  if (!rewriting) return undefined;
  const after = call.operands.map((each) => (each === operand ? rewriting : each));
  const { title, edits, mayPanic = false } = rewriting;
  return { title, operands: { edits, after }, mayPanic };
}

/** Takes away a leading `&` or `*`. */
function withoutOperator(expr: Expr, operator: '&' | '*'): Edit[] | undefined {
  const inner = unparen(expr);
  if (inner.kind !== 'Unary' || inner.operator !== operator) return undefined;
  return [remove({ start: inner.start, end: inner.start + 1 })];
}

export function dereferenced(call: PrintCall, operand: Operand): Rewriting | undefined {
  const shape = underlying(operand.type);
  if (shape.kind !== 'pointer') return undefined;
  const bare = withoutOperator(operand.expr, '&');
  if (bare) return { title: 'Remove the &', edits: bare, type: shape.element };
  const mayPanic = !isNotNil(call.file, operand.expr);
  const title = `Dereference ${operandText(call, operand)}${mayPanic ? PANICS_ON_NIL : ''}`;
  return { title, edits: prefixExpression(operand.expr, '*'), type: shape.element, mayPanic };
}

export function addressed(call: PrintCall, operand: Operand): Rewriting | undefined {
  const { expr } = operand;
  const isAddressable =
    unparen(expr).kind === 'CompositeLit' || call.file.meaningOf(expr).mode === 'variable';
  if (!isAddressable) return undefined;
  const bare = withoutOperator(expr, '*');
  const title = bare ? 'Remove the *' : `Pass &${operandText(call, operand)}`;
  const type: Type = { kind: 'pointer', element: operand.type };
  return { title, edits: bare ?? prefixExpression(expr, '&'), type };
}

/** `err.Error()` to `err`. */
export function withoutErrorCall(call: PrintCall, { expr }: Operand): Rewriting | undefined {
  if (expr.kind !== 'Call' || expr.args.length > 0 || expr.callee.kind !== 'Selector')
    return undefined;
  const { operand: receiver, member } = expr.callee;
  const type = call.file.typeOf(receiver);
  const tail = { start: receiver.end, end: expr.end };
  if (member.name !== 'Error' || isError(type) !== 'yes') return undefined;
  if (commentsIn(call.file.source, tail).length > 0) return undefined;
  return { title: 'Remove the call of Error', edits: [remove(tail)], type };
}

/** A number as one of another type. A constant is left alone, as it might not fit. */
export function convertedTo(name: 'int' | 'rune' | 'float64') {
  return (call: PrintCall, operand: Operand): Rewriting | undefined => {
    const { file } = call;
    const { expr } = operand;
    const shape = underlying(operand.type);
    const isNumber = shape.kind === 'basic' && isAmong(shape.category, 'integer', 'float');
    const isConvertible =
      isNumber &&
      file.meaningOf(expr).mode !== 'constant' &&
      // In `float64(1 << n)` the 1 would become a float, which cannot be shifted.
      !/<<|>>/.test(textOf(file.source, expr)) &&
      file.lookup(name, expr)?.kind === 'predeclared';
    if (!isConvertible) return undefined;
    const title = `Convert ${operandText(call, operand)} to ${name}`;
    return { title, edits: wrapExpression(expr, name), type: BASIC[name] };
  };
}

export function removeOperands(call: PrintCall, from: number, count: number): Change | undefined {
  const { file, node, operands } = call;
  const removed = operands.slice(from, from + count);
  const [first] = removed;
  const exprs = removed.map(({ expr }) => expr);
  if (!first || first.ofTuple || !canDrop(file, exprs)) return undefined;
  const after = operands.toSpliced(from, count);
  // A format that is not constant must not be left without operands.
  if (after.length === 0 && call.format?.text.constant === false) return undefined;
  const position = node.args.indexOf(first.expr);
  const edits = removeArguments(file, node, position, position + count);
  const what = count === 1 ? `the operand ${operandText(call, first)}` : `${count} operands`;
  return { title: `Remove ${what}`, operands: { edits, after } };
}

export function swapOperands(call: PrintCall, first: number, second: number): Change | undefined {
  const { file } = call;
  const [a, b] = [operandAt(call, first), operandAt(call, second)];
  const [aText, bText] = [textOf(file.source, a.expr), textOf(file.source, b.expr)];
  if (a.expr === b.expr || `${aText}${bText}`.includes('\n')) return undefined;
  // A call between the two could change what either reads.
  const span = call.operands.slice(Math.min(first, second), Math.max(first, second) + 1);
  if (span.some(({ expr }) => hasEffects(file, expr))) return undefined;
  return {
    title: `Swap ${operandText(call, a)} and ${operandText(call, b)}`,
    operands: {
      edits: [replace(a.expr, bText), replace(b.expr, aText)],
      after: call.operands.with(first, b).with(second, a),
    },
  };
}
