/** The form as text, for contributors. */
import { textOf } from '../syntax';
import type { BasicBlock, Func, Instruction, Phi, Unit, Value } from './model';
import { versionOf } from './variables';

/** A mention stands for its version, if it has one. */
function versionOrSelf(value: Value): Value {
  return (value.op === 'local' && versionOf(value)) || value;
}

function nameOf(written: Value): string {
  const value = versionOrSelf(written);
  if (value.op === 'name') return textOf(value.file.source, value.node).replace(/\s+/g, ' ');
  if (value.op === 'bool') return String(value.isTrue);
  if (!('variable' in value) || !value.variable) return `t${value.index}`;
  const { name } = value.variable.binding;
  if (value.op === 'local') return `[${name}]`;
  if (value.op === 'define') return `${name}.${value.variable.definitions.indexOf(value)}`;
  return `${name}.${value.op === 'phi' ? `b${value.block.index}` : 'entry'}`;
}

function detailOf(instruction: Instruction): string {
  switch (instruction.op) {
    case 'field':
      return instruction.node.member.name;
    case 'operation':
      return instruction.operator;
    case 'parameter':
      return String(instruction.input);
    case 'extract':
    case 'element':
      return String(instruction.position);
    case 'call':
      return instruction.timing === 'now' ? '' : instruction.timing;
    case 'closure':
      return `f${instruction.fn.unit.functions.indexOf(instruction.body)}`;
    case 'hasType':
      return textOf(instruction.file.source, instruction.node);
    default:
      return '';
  }
}

const HAS_NO_VALUE: readonly Instruction['op'][] = ['store', 'send', 'runDefers', 'return'];

function lineOf(instruction: Instruction): string[] {
  const { op, operands } = instruction;
  if (op === 'name' || op === 'local' || op === 'bool') return [];
  const words = [op === 'define' ? '' : op, detailOf(instruction), operands.map(nameOf).join(', ')];
  const text = words.filter((word) => word !== '').join(' ');
  return [HAS_NO_VALUE.includes(op) ? `  ${text}` : `  ${nameOf(instruction)} = ${text}`];
}

/** The φ-nodes that some mention of a variable needs. */
export function phisOf({ instructions }: Unit): Phi[] {
  const versions = new Set(instructions.filter(({ op }) => op === 'local').map(versionOrSelf));
  for (const { op, operands } of versions) {
    if (op === 'phi') for (const operand of operands) versions.add(operand);
  }
  return [...versions].filter((each) => each.op === 'phi');
}

function linesOf(block: BasicBlock, phis: readonly Phi[]): string[] {
  const { index, predecessors, successors, condition, instructions } = block;
  const names = (blocks: readonly BasicBlock[]) => blocks.map((each) => `b${each.index}`).join(' ');
  const jump = condition ? `if ${nameOf(condition)}` : 'jump';
  return [
    `b${index}:${predecessors.length > 0 ? ` from ${names(predecessors)}` : ''}`,
    ...[...phis.filter((phi) => phi.block === block), ...instructions].flatMap(lineOf),
    ...(successors.length > 0 ? [`  ${jump} ${names(successors)}`] : []),
  ];
}

/** `x.1` is a definition of `x`, `x.b3` its φ-node in block 3, and `[x]` a variable in memory. */
export function printUnit(unit: Unit): string {
  const phis = phisOf(unit);
  const printFunction = ({ blocks }: Func, position: number) => [
    `f${position}`,
    ...blocks.filter(({ isReachable }) => isReachable).flatMap((block) => linesOf(block, phis)),
  ];
  return `${unit.functions.flatMap(printFunction).join('\n')}\n`;
}
