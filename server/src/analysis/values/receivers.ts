/** Whether a method hands on its receiver just as it got it, so that a next round goes the same way. */
import {
  enclosingFunction,
  functionBody,
  someNode,
  unparen,
  type Binding,
  type Call,
  type Expr,
  type Node,
} from '../../syntax';
import type { Declared, FileTypes, Verdict } from '../../types';
import { readableFunction } from '../aliases';
import { changesBetween, initializerOf, writesOf, type Write } from '../definitions';
import { changesBefore } from '../effects';
import { Summary } from '../summaries';

/** Copies of copies are followed this far. */
const MAX_COPIES = 8;

const BRANCHES = new Set(['If', 'For', 'Range', 'Switch', 'TypeSwitch', 'Select', 'FuncLit']);

/** The variables from an operand back to the receiver, if it is that, its address, its pointee or a copy. */
export function variablesHolding(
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
export function branchesBefore(call: Call, receiver: Binding): boolean {
  const method = enclosingFunction(receiver.ident);
  const body = method && functionBody(method);
  const isBranch = (node: Node) => BRANCHES.has(node.kind) && !testsForNil(node, receiver);
  return !body || someNode(body, (node) => node.start < call.start && isBranch(node));
}

export function isUnchangedReceiver(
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

const MASKS = new Set(['&=', '&^=', '|=']);

/** `flags &^= bit`, which leaves nothing to do for a second round. */
function isMask({ kind, target, mention }: Write): boolean {
  const { parent } = target;
  if (kind !== 'whole' || parent?.kind !== 'Assign' || !MASKS.has(parent.operator)) return false;
  const isReceiver = (node: Node) => node.kind === 'Ident' && node.binding === mention.binding;
  return !parent.values.some((value) => someNode(value, isReceiver));
}

/**
 * For a value receiver that the method changes: whether the next round gets to this call all the
 * same. It does if nothing can turn it away, or if the changes only mask bits, and all come first.
 * `unknown` is for masks beside a change through the receiver's address.
 */
export function isReachedAgain(file: FileTypes, call: Call, receiver: Binding): Verdict {
  const method = enclosingFunction(call);
  const body = method?.kind === 'FuncDecl' ? functionBody(method) : undefined;
  if (!body || receiver.mentionedInBadCode) return 'no';
  const isBefore = (test: (node: Node) => boolean) =>
    someNode(body, (node) => node.start < call.start && test(node));
  if (!isBefore(({ kind }) => BRANCHES.has(kind)))
    return isUnconditional(call, receiver) ? 'yes' : 'no';

  const writes = writesOf(file, receiver).filter(({ target }) => target.start < call.start);
  const direct = writes.filter(({ kind }) => kind !== 'address');
  const lastChange = writes.at(-1)?.target.start ?? 0;
  const mayTurnAway = (node: Node) =>
    (node.kind === 'Return' && node.start < lastChange) ||
    node.kind === 'Branch' ||
    (BRANCHES.has(node.kind) && node.start < lastChange && node.end > call.start) ||
    (node.kind === 'If' && !!node.else && node.start < lastChange);
  if (direct.length === 0 || !direct.every(isMask) || isBefore(mayTurnAway)) return 'no';
  const isInSwitch = ({ target }: Write) => target.parent?.parent?.kind === 'CaseClause';
  if (direct.some(isInSwitch)) return 'no';
  return direct.length === writes.length ? 'yes' : 'unknown';
}

/** Whether a call is made in every run that gets past the tests for a nil receiver. */
function isUnconditional(call: Call, receiver: Binding): boolean {
  for (let node = call.parent; node; node = node.parent) {
    if (node.kind === 'If' || node.kind === 'Go') return false;
    if (node.kind === 'Binary' && (node.operator === '&&' || node.operator === '||')) return false;
  }
  return !branchesBefore(call, receiver);
}

/** Helpers between a String method and the one that prints are stacked this deep at most. */
const MAX_METHOD_CALLS = 4;

const callsOnReceiver: Summary<Declared, boolean, string> = new Summary({
  compute(method, which) {
    const [name, depth] = which.split(' ');
    const { file, declaration } = method;
    const receiver = readableFunction(method)?.node.receiver?.names[0]?.binding;
    if (!receiver) return false;
    return declaration.calls().some((call) => {
      const { callee } = call;
      if (callee.kind !== 'Selector' || !isUnconditional(call, receiver)) return false;
      if (!isUnchangedReceiver(file, call, callee.operand, receiver)) return false;
      const next = file.calleeOf(call);
      if (next?.kind !== 'func' || next.declaration.receiverType !== declaration.receiverType)
        return false;
      if (next.name === name) return true;
      return Number(depth) > 1 && callsOnReceiver.of(next, `${name} ${Number(depth) - 1}`);
    });
  },
  unknown: false,
});

/** Whether a method is sure to call another of its type's, on the receiver that it was given. */
export const alwaysCallsMethod = (method: Declared, name: string): boolean =>
  callsOnReceiver.of(method, `${name} ${MAX_METHOD_CALLS}`);
