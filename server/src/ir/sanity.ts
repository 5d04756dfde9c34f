/** Checks what every analysis takes for granted about the form. */
import type { BasicBlock, Instruction, Unit, Value } from './model';
import { blockDominates, dominates, immediateDominator } from './order';
import { phisOf } from './print';
import { versionAt } from './variables';

function* faultsOfBlock(block: BasicBlock): Generator<string> {
  const { predecessors, successors, condition, isReachable, index } = block;
  if (successors.some((next) => !next.predecessors.includes(block))) yield 'an edge has one end';
  if (!isReachable) {
    if (predecessors.length + successors.length > 0) yield 'it has edges, but is not reached';
    return;
  }
  if (condition && successors.length !== 2) yield 'a condition needs two successors';
  const dominator = immediateDominator(block);
  if (index > 0 && !(dominator && predecessors.every((each) => blockDominates(dominator, each))))
    yield 'a path leads around its dominator';
  if (block.instructions.some((each) => each.block !== block)) yield 'it holds a stray instruction';
}

const isAvailable = (value: Value, user: Instruction): boolean =>
  value.op === 'entry' || (value.fn === user.fn && dominates(value, user));

function* faultsOfInstruction(instruction: Instruction): Generator<string> {
  const { block, operands } = instruction;
  if (instruction.op === 'phi') {
    const arrives = (operand: Value, position: number) =>
      operand.op === 'entry' ||
      blockDominates(operand.block, block.predecessors[position] ?? block);
    if (operands.length !== block.predecessors.length) yield 'it lacks an operand for some edge';
    if (!operands.every(arrives)) yield 'an operand does not dominate its edge';
    return;
  }
  if (!operands.every((each) => isAvailable(each, instruction)))
    yield 'an operand does not dominate it';
  if (!operands.every((each) => each.users.includes(instruction)))
    yield 'an operand does not list it as a user';
  if (instruction.op !== 'local') return;
  const { variable } = instruction;
  const version = versionAt(variable, instruction);
  if (!isAvailable(version, instruction)) yield 'its version does not dominate it';
  if (version.op === 'entry' && variable.fn === instruction.fn) yield 'it is read before it is set';
}

/** Empty for all code that compiles. */
export function faultsOf(unit: Unit): string[] {
  const faults: string[] = [];
  unit.functions.forEach(({ blocks }, position) => {
    for (const block of blocks) {
      for (const fault of faultsOfBlock(block))
        faults.push(`f${position} b${block.index}: ${fault}`);
    }
  });
  for (const instruction of [...unit.instructions, ...phisOf(unit)]) {
    for (const fault of instruction.block.isReachable ? faultsOfInstruction(instruction) : [])
      faults.push(`${instruction.op} at offset ${instruction.node.start}: ${fault}`);
  }
  return faults;
}
