/** What the branches on the way to a point have found out, however their conditions were written. */
import { rememberCyclic } from '../../../../shared/memo';
import {
  immediateDominator,
  noteOn,
  sourceOf,
  type BasicBlock,
  type Call,
  type Instruction,
  type Phi,
  type Value,
} from '../../ir';
import { isNilLiteral, textOf, type Expr } from '../../syntax';
import { integerValueOf, type Constant } from '../../types';

export interface Test {
  /** `true` is of a boolean alone. For `type`, the condition's node is the type. */
  readonly relation: '==' | '<' | 'true' | 'type';
  /** As written. In `==`, a constant stands on the right. */
  readonly left: Value;
  readonly right: Value | undefined;
  readonly holds: boolean;
  /** The comparison, or else the boolean. */
  readonly condition: Value;
}

/** All the tests of one of the alternatives hold. There are several after `||` or a list of cases. */
export type Guard = readonly (readonly Test[])[];

/** Only generated code has more branches between a value and its use, or more ways into one. */
const MAX_DOMINATORS = 400;
const MAX_ALTERNATIVES = 24;
/** Flags that are made from flags. */
const MAX_FLAG_DEPTH = 4;
const MAX_TERM_DEPTH = 8;

const isExpr = (value: Value): value is Value & { node: Expr } =>
  value.op === 'name' ||
  value.op === 'field' ||
  value.op === 'call' ||
  (value.op === 'operation' && (value.node.kind === 'Binary' || value.node.kind === 'Unary'));

/** Through variables too. */
export function constantOf(value: Value): Constant | undefined {
  const source = sourceOf(value);
  return isExpr(source) ? source.file.constantOf(source.node) : undefined;
}

export const isNilConstant = (value: Value | undefined): boolean =>
  value?.op === 'name' && isNilLiteral(value.node);

export const isInteger = (value: Value | undefined, integer: number): boolean =>
  value !== undefined && integerValueOf(constantOf(value)) === BigInt(integer);

/** Of a value that is known to be a boolean. It resolves no type. */
export function truthOf(value: Value): boolean | undefined {
  if (value.op === 'bool') return value.isTrue;
  if (value.op === 'zero') return false;
  const name = value.op === 'name' && value.node.kind === 'Ident' && value.node.name;
  return name === 'true' ? true : name === 'false' ? false : undefined;
}

/** Narrows where a test holds, and leaves the other calls in the type where it does not. */
export type SomeCall = Call & { readonly isOfOneKind: true };

export function isBuiltIn(value: Value | undefined, ...names: string[]): value is SomeCall {
  const callee = value?.op === 'call' ? value.operands[0].node : undefined;
  if (callee?.kind !== 'Ident' || !names.includes(callee.name)) return false;
  return value?.file.entityOf(callee)?.kind === 'predeclared';
}

/** A flag that only one way can have set says that this way was taken. */
function testsOfFlag(flag: Phi, holds: boolean, depth: number): Test[] {
  const ways = flag.operands.flatMap((operand, position) =>
    truthOf(sourceOf(operand)) === !holds ? [] : [{ operand, position }],
  );
  const [only, another] = ways;
  const from = only && !another ? flag.block.predecessors[only.position] : undefined;
  // What a test found in an earlier round is not true of this round's values.
  if (!only || !from || from.index >= flag.block.index) return [];
  const own = testsOf(only.operand, holds, depth + 1);
  const earlier = testsFrom(from, immediateDominator(flag.block));
  return [...own, ...testsOnEdge(from, flag.block), ...earlier];
}

/** The alternatives of a guard that is one named condition, as in `bad := a || b; if bad`. */
export function spelledOut(guard: Guard): Guard {
  const [tests, another] = guard;
  const test = another ? undefined : tests?.at(-1);
  const flag = test?.relation === 'true' ? sourceOf(test.left) : undefined;
  if (!test || flag?.op !== 'phi' || flag.variable) return guard;
  return flag.block.predecessors.flatMap((from, position) => {
    const operand = flag.operands[position];
    if (!operand || truthOf(sourceOf(operand)) === !test.holds) return [];
    const earlier = testsFrom(from, immediateDominator(flag.block));
    return [[...testsOf(operand, test.holds), ...testsOnEdge(from, flag.block), ...earlier]];
  });
}

/** What follows from the outcome of a condition, with `!`, flags and named conditions taken apart. */
export function testsOf(condition: Value, holds: boolean, depth = 0): Test[] {
  const test = (relation: Test['relation'], left: Value, right?: Value, isTrue = holds) => [
    { relation, left, right, holds: isTrue, condition: source },
  ];
  const source = sourceOf(condition);
  if (truthOf(source) !== undefined) return [];
  if (source.op === 'hasType') return test('type', source.operands[0]);
  if (source.op === 'phi' && depth < MAX_FLAG_DEPTH)
    return [...testsOfFlag(source, holds, depth), ...test('true', condition)];
  const [a, b] = source.operands;
  if (source.op !== 'operation') return test('true', condition);
  if (source.operator === '!') return testsOf(a, !holds, depth);
  if (!b) return test('true', condition);
  switch (source.operator) {
    case '==':
    case '!=': {
      const isEqual = holds === (source.operator === '==');
      const [left, right] = a.op === 'name' && b.op !== 'name' ? [b, a] : [a, b];
      const truth = right.op === 'name' ? truthOf(right) : undefined;
      if (truth !== undefined) return testsOf(left, truth === isEqual, depth);
      return test('==', left, right, isEqual);
    }
    case '<':
    case '>=':
      return test('<', a, b, holds === (source.operator === '<'));
    case '>':
    case '<=':
      return test('<', b, a, holds === (source.operator === '>'));
    default:
      return test('true', condition);
  }
}

const newOutcomes = () => new Map<boolean, readonly Test[]>();

export function testsOnEdge(from: BasicBlock, to: BasicBlock): readonly Test[] {
  const { condition, successors } = from;
  if (!condition || condition.op === 'next' || successors[0] === successors[1]) return [];
  const holds = to === successors[0];
  // A flag in a loop may lead back to its own test.
  return rememberCyclic(noteOn(from, newOutcomes), holds, [], () => testsOf(condition, holds));
}

function* dominatorsOf(from: BasicBlock, until: BasicBlock | undefined): Generator<BasicBlock> {
  let block: BasicBlock | undefined = from;
  for (let steps = 0; block && block !== until && steps < MAX_DOMINATORS; steps++) {
    yield block;
    block = immediateDominator(block);
  }
}

/** Those that hold on every path into a block, nearest first, as far up as `until`. */
export function* testsFrom(from: BasicBlock, until?: BasicBlock): Generator<Test> {
  for (const block of dominatorsOf(from, until)) {
    const [only, another] = block.predecessors;
    if (only && !another) yield* testsOnEdge(only, block);
  }
}

/** The same for a point. In a closure, it goes on from where that is made. */
export function* testsAt(at: Instruction, until?: BasicBlock): Generator<Test> {
  for (let point: Instruction | undefined = at; point; point = point.fn.closure) {
    yield* testsFrom(point.block, until);
    if (point.fn === until?.fn) return;
  }
}

function guardOf(block: BasicBlock): Guard | undefined {
  const { predecessors } = block;
  const [only, another] = predecessors;
  if (!only || predecessors.length > MAX_ALTERNATIVES) return undefined;
  if (!predecessors.every(({ condition, index }) => condition && index < block.index))
    return undefined;
  const above = immediateDominator(block);
  const guard = another
    ? predecessors.map((each) => [...testsOnEdge(each, block), ...testsFrom(each, above)])
    : [testsOnEdge(only, block)];
  return guard.every((tests) => tests.length > 0) ? guard : undefined;
}

/** All that decides whether a block of its function runs, nearest first. */
export function* guardsFrom(from: BasicBlock, until?: BasicBlock): Generator<Guard> {
  for (const block of dominatorsOf(from, until)) {
    const guard = noteOn(block, guardOf);
    if (guard) yield guard;
  }
}

/** Whether a term is made of its operands' terms, and not of the instruction itself. */
export const isSpelledOut = (value: Value): boolean =>
  value.op === 'name' ||
  value.op === 'field' ||
  value.op === 'deref' ||
  value.op === 'index' ||
  value.op === 'operation' ||
  isBuiltIn(value, 'len', 'cap');

/** Equal for values that are written alike from the same variables. Memory may have changed between them. */
export function termOf(value: Value, resolve = (each: Value) => sourceOf(each), depth = 0): string {
  const source = resolve(value);
  if (source.op === 'name') return textOf(source.file.source, source.node);
  if (depth > MAX_TERM_DEPTH || !isSpelledOut(source)) {
    const variable = 'variable' in source ? source.variable?.binding.ident.start : '';
    return source.op === 'local' ? `<${variable}>` : `<${variable} ${source.index}>`;
  }
  const name = source.op === 'field' ? source.node.member.name : source.op;
  const operands = source.operands.map((each) => termOf(each, resolve, depth + 1));
  return `${source.op === 'operation' ? source.operator : name}(${operands.join()})`;
}

/** The slice, map or pointer that a test has found to be nil or empty. */
export function emptiedBy({ relation, left, right, holds }: Test): Value | undefined {
  const measured = (value: Value | undefined) => {
    const source = value && sourceOf(value);
    return isBuiltIn(source, 'len') ? source.operands[1] : undefined;
  };
  if (relation === '==' && holds) {
    if (isNilConstant(right)) return left;
    return measured(left) && isInteger(right, 0) ? measured(left) : undefined;
  }
  if (relation !== '<') return undefined;
  if (holds) return measured(left) && isInteger(right, 1) ? measured(left) : undefined;
  return measured(right) && isInteger(left, 0) ? measured(right) : undefined;
}

/** Whether a test holds of some operand of a value, through variables and operators. */
export function isMadeOf(root: Value, test: (value: Value) => boolean): boolean {
  const values = new Set([root]);
  for (const value of values) {
    if (test(value)) return true;
    if (values.size > MAX_DOMINATORS) break;
    values.add(sourceOf(value));
    if (value.op !== 'phi' || !value.variable)
      for (const operand of value.operands) values.add(operand);
  }
  return false;
}
