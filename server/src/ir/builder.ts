/** Makes blocks and instructions. It knows nothing of Go's statements. */
import { remember } from '../../../shared/memo';
import { appended, type Binding, type Draft, type Expr, type Ident, type Node } from '../syntax';
import { BASIC, typesOfRange, UNKNOWN, type FileTypes, type Type } from '../types';
import type {
  BasicBlock,
  Closure,
  Define,
  Func,
  Input,
  Instruction,
  Mention,
  Return,
  Timing,
  Unit,
  Value,
  Variable,
} from './model';

const NONE: readonly never[] = [];

type WithOp<Op, Each = Instruction> = Each extends { op: infer Own }
  ? Op extends Own
    ? Each
    : never
  : never;

type Details<Op> = Omit<WithOp<Op>, keyof Return | 'body'>;

/** All instructions have one shape, which keeps the code that reads them fast. */
class AnyInstruction {
  users: readonly Instruction[] = NONE;
  variable: Variable | undefined = undefined;
  target: Ident | undefined = undefined;
  input: Input = 0;
  position = 0;
  operator = '';
  timing: Timing = 'now';
  isOptional = false;
  isTrue = false;
  body: Func | undefined = undefined;
  private knownType: Type | undefined = undefined;

  constructor(
    readonly op: Instruction['op'],
    readonly node: Node,
    public operands: readonly Value[],
    readonly block: BasicBlock,
    readonly index: number,
  ) {}

  get fn(): Func {
    return this.block.fn;
  }

  get file(): FileTypes {
    return this.block.fn.file;
  }

  get type(): Type {
    return (this.knownType ??= typeOf(this as Instruction));
  }
}

function typeOf(value: Instruction): Type {
  const { file } = value;
  switch (value.op) {
    case 'local':
    case 'define':
    case 'phi':
    case 'entry':
      return value.variable ? file.local(value.variable.binding).meaning.get().type : BASIC.bool;
    case 'zero':
    case 'parameter':
      return value.users[0]?.type ?? UNKNOWN;
    case 'extract': {
      const { type } = value.operands[0];
      if (type.kind === 'tuple') return type.slots[value.position]?.type ?? UNKNOWN;
      if (value.operands[0].op === 'call') return UNKNOWN;
      return value.position === 0 ? type : BASIC.bool;
    }
    case 'element':
      return typesOfRange(value.operands[0].type)[value.position] ?? UNKNOWN;
    case 'operation':
      if (value.node.kind === 'Assign' || value.node.kind === 'IncDec')
        return value.operands[0].type;
      return value.operator === '==' ? BASIC.bool : file.typeOf(value.node as Expr);
    case 'bool':
    case 'next':
    case 'hasType':
      return BASIC.bool;
    case 'store':
    case 'send':
    case 'return':
    case 'runDefers':
    case 'unknown':
      return UNKNOWN;
    default:
      return file.typeOf(value.node as Expr);
  }
}

/** For those that are made on demand, and stand in no block's list. */
export function detachedInstruction<Op extends 'phi' | 'entry'>(
  op: Op,
  block: BasicBlock,
  variable: Variable | undefined,
): Draft<WithOp<Op>> {
  const node = variable?.binding.ident ?? block.fn.node;
  const made = new AnyInstruction(op, node, NONE, block, block.start - 0.5);
  made.variable = variable;
  return made as unknown as Draft<WithOp<Op>>;
}

export interface OpenBlock extends Draft<BasicBlock> {
  instructions: Instruction[];
  predecessors: readonly OpenBlock[];
  successors: readonly OpenBlock[];
}

export class UnitBuilder implements Unit {
  readonly functions: Func[] = [];
  readonly variables = new Map<Binding, Draft<Variable>>();
  readonly instructions: Instruction[] = [];
  private index: Map<Node, Instruction> | undefined;

  constructor(
    readonly file: FileTypes,
    /** Whether a call that ends a block is known never to return. */
    readonly neverReturns: (call: WithOp<'call'>['node']) => boolean,
  ) {}

  get byNode(): ReadonlyMap<Node, Instruction> {
    if (this.index) return this.index;
    const index = (this.index = new Map<Node, Instruction>());
    for (const each of this.instructions) {
      if (!index.has(each.node) && each.op !== 'bool') index.set(each.node, each);
      if (each.op === 'define' && !index.has(each.target)) index.set(each.target, each);
    }
    return index;
  }
}

export class FunctionBuilder implements Func {
  readonly file: FileTypes;
  readonly blocks: OpenBlock[] = [];
  returns: Return[] = [];
  current: OpenBlock;
  notes: Func['notes'] = undefined;

  constructor(
    readonly unit: UnitBuilder,
    readonly node: Func['node'],
    readonly closure: Closure | undefined,
    readonly timing: Timing,
  ) {
    this.file = unit.file;
    unit.functions.push(this);
    this.begin((this.current = this.newBlock()));
  }

  newBlock(): OpenBlock {
    return {
      fn: this,
      index: -1,
      start: 0,
      instructions: [],
      predecessors: NONE,
      successors: NONE,
      condition: undefined,
      isReachable: false,
      notes: undefined,
    };
  }

  /** Goes on in a block that only edges lead to. With none, what follows cannot be reached. */
  begin(block = this.newBlock()): void {
    block.index = this.blocks.push(block) - 1;
    block.start = this.unit.instructions.length;
    this.current = block;
  }

  link(to: OpenBlock): void {
    this.current.successors = appended(this.current.successors, to);
  }

  /** Goes on in a block that the current one flows into. */
  enter(block: OpenBlock): void {
    this.link(block);
    this.begin(block);
  }

  /** Ends the current block. Call `begin` next. */
  branch(condition: Value, yes: OpenBlock, no: OpenBlock): void {
    this.current.condition = condition;
    this.current.successors = [yes, no];
  }

  emit<Op extends Instruction['op']>(
    op: Op,
    node: Node,
    operands: readonly Value[] = NONE,
    details?: Details<Op>,
  ): WithOp<Op> {
    const { instructions } = this.unit;
    const made = new AnyInstruction(op, node, operands, this.current, instructions.length);
    if (details) Object.assign(made, details);
    const instruction = made as Instruction;
    for (const operand of operands) {
      (operand as Draft<Value>).users = appended(operand.users, instruction);
    }
    instructions.push(instruction);
    this.current.instructions.push(instruction);
    return instruction as WithOp<Op>;
  }

  private variableOf(binding: Binding): Draft<Variable> {
    return remember(this.unit.variables, binding, () => ({
      binding,
      fn: this,
      definitions: NONE,
      mentions: NONE,
      isAssignedInClosure: false,
      exposures: undefined,
    }));
  }

  mention(binding: Binding, node: Node): Mention {
    const variable = this.variableOf(binding);
    const mention = this.emit('local', node, NONE, { variable });
    variable.mentions = appended(variable.mentions, mention);
    return mention;
  }

  define(binding: Binding, target: Ident, value: Value, node: Node): Define {
    const variable = this.variableOf(binding);
    const define = this.emit('define', node, [value], { variable, target });
    variable.definitions = appended(variable.definitions, define);
    variable.isAssignedInClosure ||= variable.fn !== this;
    return define;
  }

  /** Finds what can be reached, and gives only that its edges. */
  finish(): void {
    const pending = this.blocks.slice(0, 1);
    for (let block = pending.pop(); block; block = pending.pop()) {
      if (block.isReachable) continue;
      block.isReachable = true;
      // A `goto` may name a label that is never written.
      if (block.successors.some(({ index }) => index < 0)) block.successors = NONE;
      for (const next of block.successors) pending.push(next);
    }
    for (const block of this.blocks) {
      if (!block.isReachable) block.successors = NONE;
      for (const next of block.successors) next.predecessors = appended(next.predecessors, block);
    }
    this.returns = this.returns.filter(({ block }) => block.isReachable);
  }
}
