/** Whether a method prints its receiver just as it got it, so that the next round goes the same way. */
import { changesBefore, changesBetween, initializerOf } from '../../../analysis';
import {
  enclosingFunction,
  functionBody,
  someNode,
  unparen,
  type Binding,
  type Call,
  type Expr,
  type Node,
} from '../../../syntax';
import type { FileTypes } from '../../../types';

/** Copies of copies are followed this far. */
const MAX_COPIES = 8;

const BRANCHES = new Set(['If', 'For', 'Range', 'Switch', 'TypeSwitch', 'Select', 'FuncLit']);

/** The variables from an operand back to the receiver, if it is that, its address, its pointee or a copy. */
function variablesHolding(
  file: FileTypes,
  operand: Expr,
  receiver: Binding,
): Binding[] | undefined {
  const variables: Binding[] = [];
  let expr: Expr | undefined = operand;
  for (let step = 0; expr && step < MAX_COPIES; step++) {
    expr = unparen(expr);
    if (expr.kind === 'Unary' && (expr.operator === '&' || expr.operator === '*')) {
      expr = expr.operand;
    } else if (expr.kind === 'Ident' && expr.binding) {
      variables.push(expr.binding);
      if (expr.binding === receiver) return variables;
      expr = initializerOf(file.local(expr.binding))?.expr;
    } else {
      return undefined;
    }
  }
  return undefined;
}

/** `if x == nil`, which no callee can make come out differently. */
function testsForNil(node: Node, receiver: Binding): boolean {
  if (node.kind !== 'If' || node.condition.kind !== 'Binary') return false;
  const { left, right } = node.condition;
  const isNil = right.kind === 'Ident' && right.name === 'nil';
  return isNil && left.kind === 'Ident' && left.binding === receiver;
}

/** Whether the next round could take another way, given another receiver. */
function branchesBefore(call: Call, receiver: Binding): boolean {
  const method = enclosingFunction(receiver.ident);
  const body = method && functionBody(method);
  const isBranch = (node: Node) => BRANCHES.has(node.kind) && !testsForNil(node, receiver);
  return !body || someNode(body, (node) => node.start < call.start && isBranch(node));
}

export function printsUnchangedReceiver(
  file: FileTypes,
  call: Call,
  operand: Expr,
  receiver: Binding,
): boolean {
  const variables = variablesHolding(file, operand, receiver);
  const isAssigned = (variable: Binding) =>
    variable.mentionedInBadCode ||
    changesBetween(file, variable, variable.ident, call, 'reachable') === 'yes';
  if (!variables || variables.some(isAssigned)) return false;
  if (!branchesBefore(call, receiver)) return true;
  return variables.every((variable) => changesBefore(file, variable, call).length === 0);
}
