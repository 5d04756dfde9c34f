/** Whether a method hands on its receiver just as it got it, so that a next round goes the same way. */
import {
  changesBefore,
  changesBetween,
  initializerOf,
  isMadeOf,
  isNilConstant,
  readableFunction,
  Summary,
  testsFrom,
  testsOf,
  valueOf,
} from '../../../analysis';
import { blockDominates, writesOf, type BasicBlock, type Define, type Value } from '../../../ir';
import { unparen, type Binding, type Call, type Expr } from '../../../syntax';
import type { Declared, FileTypes, Verdict } from '../../../types';

/** Copies of copies are followed this far. */
const MAX_COPIES = 8;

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

/** `x == nil`, which no callee can make come out differently. */
function testsForNil({ condition }: BasicBlock, receiver: Binding): boolean {
  const [test] = condition ? testsOf(condition, true) : [];
  return (
    isNilConstant(test?.right) &&
    test?.left.op === 'local' &&
    test.left.variable.binding === receiver
  );
}

/** Whether the next round could take another way, given another receiver. */
export function branchesBefore(file: FileTypes, call: Call, receiver: Binding): boolean {
  const at = valueOf(file, call);
  const isBranch = (block: BasicBlock) =>
    block.successors.length > 1 && !testsForNil(block, receiver);
  return !at || !!at.fn.closure || at.fn.blocks.slice(0, at.block.index).some(isBranch);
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
  if (!branchesBefore(file, call, receiver)) return true;
  return variables.every((variable) => changesBefore(file, variable, call).length === 0);
}

/** `flags &^= bit`, which leaves nothing to do for a second round. */
function isMask({ operands: [value], variable }: Define): boolean {
  const [own, mask] = value.operands;
  const isReceiver = (each: Value | undefined) =>
    each?.op === 'local' && each.variable === variable;
  const masks = value.op === 'operation' && ['&', '&^', '|'].includes(value.operator);
  return masks && isReceiver(own) && !!mask && !isMadeOf(mask, isReceiver);
}

/**
 * For a value receiver that the method changes: whether the next round gets to this call all the
 * same. It does if nothing can turn it away, or if the changes only mask bits, and all come first.
 * `unknown` is for masks beside a change through the receiver's address.
 */
export function isReachedAgain(file: FileTypes, call: Call, receiver: Binding): Verdict {
  const at = valueOf(file, call);
  const variable = at?.fn.unit.variables.get(receiver);
  if (!at || !variable || at.fn.closure || receiver.mentionedInBadCode) return 'no';
  if (isUnconditional(file, call, receiver)) return 'yes';
  const masks = variable.definitions.slice(1).filter(({ index }) => index < at.index);
  const others = writesOf(file, receiver).filter(
    ({ kind, target }) => kind !== 'whole' && target.start < call.start,
  );
  const last = masks.at(-1);
  if (!last || !masks.every(isMask) || others.some(({ kind }) => kind !== 'address')) return 'no';
  // Each mask is a detour of its own, after which the next round goes on as this one does.
  const isDetour = ({ block }: Define) => {
    const [next] = block.successors;
    const skips = (other: BasicBlock) => other.instructions.length === 0 || other === block;
    return (
      blockDominates(block, at.block) ||
      (!!next &&
        block.successors.length === 1 &&
        next.predecessors.length <= 2 &&
        next.predecessors.every(skips))
    );
  };
  const isTurnedAway = [...testsFrom(at.block)].some(
    ({ condition }) => condition.index < last.index,
  );
  if (isTurnedAway || !masks.every(isDetour)) return 'no';
  return others.length === 0 ? 'yes' : 'unknown';
}

/** Whether a call is made in every run that gets past the tests for a nil receiver. */
function isUnconditional(file: FileTypes, call: Call, receiver: Binding): boolean {
  const at = valueOf(file, call);
  if (at?.op !== 'call' || at.timing === 'go' || branchesBefore(file, call, receiver)) return false;
  return [...testsFrom(at.block)].every(({ holds }) => !holds);
}

/** Helpers between a String method and the one that prints are stacked this deep at most. */
const MAX_METHOD_CALLS = 4;

const callsOnReceiver: Summary<Declared, boolean, { name: string; depth: number }> = new Summary({
  compute(method: Declared, { name, depth }: { name: string; depth: number }): boolean {
    const { file, declaration } = method;
    const receiver = readableFunction(method)?.node.receiver?.names[0]?.binding;
    if (!receiver) return false;
    return declaration.calls().some((call) => {
      const { callee } = call;
      if (callee.kind !== 'Selector' || !isUnconditional(file, call, receiver)) return false;
      if (!isUnchangedReceiver(file, call, callee.operand, receiver)) return false;
      const next = file.calleeOf(call);
      if (next?.kind !== 'func' || next.declaration.receiverType !== declaration.receiverType)
        return false;
      if (next.name === name) return true;
      return depth > 1 && callsOnReceiver.of(next, { name, depth: depth - 1 });
    });
  },
  unknown: false,
});

/** Whether a method is sure to call another of its type's, on the receiver that it was given. */
export const alwaysCallsMethod = (method: Declared, name: string): boolean =>
  callsOnReceiver.of(method, { name, depth: MAX_METHOD_CALLS });
