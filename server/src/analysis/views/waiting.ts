/** The signs that whoever was given a view has done with it. */
import { lastName, unparen, walk, type Expr, type Node } from '../../syntax';
import { calleeName, coreType, isNamed, type FileTypes } from '../../types';
import { holderOf, isZeroLiteral } from '../aliases';
import { waits, type AccessPath } from '../effects';
import { closureCalledBy, type Test } from '../flow';
import { isStandardCall } from '../library';

/** A timer or a cancelled context says nothing of the other goroutine. */
function isGivingUp(file: FileTypes, channel: Expr): boolean {
  if (channel.kind === 'Call' && calleeName(file, channel) === 'context.Context.Done') return true;
  const shape = coreType(file.typeOf(channel));
  return shape.kind === 'chan' && isNamed(shape.element, 'time', 'Time');
}

/** Whether evaluating a node may block until another goroutine has done something. */
export function mayWait(file: FileTypes, node: Node, needsProof = false): boolean {
  if (node.kind === 'Unary' && node.operator === '<-') {
    return !isGivingUp(file, unparen(node.operand));
  }
  const { parent } = node;
  const isRangedOver = parent?.kind === 'Range' && parent.operand === node;
  if (isRangedOver && coreType(file.typeOf(parent.operand)).kind === 'chan') return true;
  if (node.kind !== 'Call' || parent?.kind === 'Go' || closureCalledBy(file, node)) return false;
  const verdict = waits(file, node);
  // The standard library cannot know of the program's goroutines, unless it is told to wait.
  return verdict === 'yes' || (verdict === 'unknown' && !needsProof && !isStandardCall(file, node));
}

/**
 * Where the last wait starts that the graph can bypass but the program may not, because it is in a
 * loop or depends on a flag: `for range workers { <-done }`.
 */
export function lastDoubtfulWait(file: FileTypes, body: Node, needsProof = false): number {
  let last = -1;
  walk(body, (node) => {
    for (let outer = node.parent; outer; outer = outer.parent) {
      const onFlag = outer.kind === 'If' && outer.condition.kind !== 'Selector';
      if (!onFlag && outer.kind !== 'For' && outer.kind !== 'Range') continue;
      if (outer.start > last && mayWait(file, node, needsProof)) last = outer.start;
      break;
    }
    return true;
  });
  return last;
}

function measured(expr: Expr): Expr | undefined {
  return expr.kind === 'Call' && lastName(expr) === 'len' ? expr.args[0] : undefined;
}

/** What a branch has found to be nil or empty. */
export function emptiedBy(file: FileTypes, { expr, equals, holds }: Test): AccessPath | undefined {
  let empty: Expr | undefined;
  if (equals && holds) {
    if (equals.kind === 'Ident' && equals.name === 'nil') empty = expr;
    else if (isZeroLiteral(equals)) empty = measured(expr);
  } else if (!holds && expr.kind === 'Binary' && expr.operator === '>') {
    empty = isZeroLiteral(expr.right) ? measured(expr.left) : undefined;
  }
  return empty && holderOf(file, empty);
}
