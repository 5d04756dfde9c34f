/** Whether a value is nil, or is not, on every path to a point. */
import {
  hasPath,
  isReturned,
  isSteadyAt,
  sourceOf,
  versionAt,
  versionOf,
  type BasicBlock,
  type Define,
  type Func,
  type Instruction,
  type Value,
} from '../../ir';
import {
  isNilLiteral,
  type Binding,
  type Call,
  type Expr,
  type Ident,
  type Node,
} from '../../syntax';
import { coreType, type Declared, type FileTypes, type Verdict } from '../../types';
import { formOf, valueOf } from '../form';
import { libraryCall } from '../library';
import { mayMatch } from '../prefilter';
import { agreementOf, Summary } from '../summaries';
import {
  guardsFrom,
  isNilConstant,
  termOf,
  testsAt,
  testsFrom,
  testsOnEdge,
  type Test,
} from './conditions';
import { explore } from './paths';
import { soleValueOf } from './variables';

export interface Nilness {
  readonly isNil: boolean;
  /** The test, assignment or declaration that settles it. */
  readonly since: Node;
}

/** Steps back through constructors and helpers: `flag.Int` takes five. */
const MAX_DEPTH = 6;

const isInterface = ({ type }: Value): boolean => coreType(type).kind === 'interface';

/** A nil pointer makes an interface that is not nil, so this stops where one is put into the other. */
export const unconverted = (value: Value): Value =>
  sourceOf(value, (define: Define) => {
    const [given] = define.operands;
    return !isNilConstant(given) && isInterface(define) !== isInterface(given);
  });

function settledBy(tests: Iterable<Test>, source: Value): Nilness | undefined {
  for (const { left, right, holds, condition } of tests) {
    if (isNilConstant(right) && unconverted(left) === source)
      return { isNil: holds, since: condition.node };
  }
  return undefined;
}

interface Question {
  /** How many calls may be looked into. */
  readonly depth: number;
  /** A value that is taken to be nil, or whose own results do not count. */
  readonly nil?: Value | undefined;
  readonly skipped?: Value | undefined;
}

function nilnessOfSource(source: Value, question: Question): Nilness | undefined {
  const { file, node } = source;
  const known = (isNil: boolean) => {
    const [user] = source.users;
    return { isNil, since: user?.op === 'define' ? user.target : node };
  };
  if (source === question.nil || source.op === 'zero' || isNilConstant(source)) return known(true);
  if (source.op === 'address' || source.op === 'composite' || source.op === 'closure')
    return known(false);
  if (question.depth === 0) return undefined;
  const call = source.op === 'extract' ? source.operands[0] : source;
  if (call.op === 'call') {
    const listed = libraryCall(file, call.node);
    if (listed) return listed.neverNil && known(false);
    const callee = file.calleeOf(call.node);
    if (callee?.kind !== 'func') return undefined;
    const result = source.op === 'extract' ? source.position : 0;
    const nilInput = call.operands.slice(1).findIndex((each) => unconverted(each) === question.nil);
    const isNil = resultIsNil.of(callee, { result, nilInput, depth: question.depth - 1 });
    return isNil === 'unknown' ? undefined : known(isNil === 'yes');
  }
  if (source.op !== 'name' && source.op !== 'field') return undefined;
  const entity = file.entityOf(source.node);
  if (entity?.kind === 'func' || entity?.kind === 'interfaceMethod') return known(false);
  const held = entity?.kind === 'var' ? soleValueOf(entity) : undefined;
  const value = held && valueOf(held.file, held.expr);
  const initial = value && nilnessOf(value, value, { depth: question.depth - 1 });
  return initial?.isNil === false ? known(false) : undefined;
}

/** Each way into a φ-node must agree, by a test on that way or by the value that it brings. */
export function nilnessOf(
  value: Value,
  at: Instruction,
  question: Question = { depth: 0 },
): Nilness | undefined {
  const first = unconverted(value);
  let found = settledBy(testsAt(at, first.block), first);
  const open = new Set(found ? [] : [first]);
  const agrees = (each: Nilness | undefined) => {
    found ??= each;
    return each !== undefined && each.isNil === found?.isNil;
  };
  const onEdge = (source: Value, from: BasicBlock, to: BasicBlock) =>
    settledBy(testsOnEdge(from, to), source) ?? settledBy(testsFrom(from, source.block), source);
  for (const source of open) {
    if (source.op !== 'phi') {
      const maker = source.op === 'extract' ? source.operands[0] : source;
      if (maker !== question.skipped && !agrees(nilnessOfSource(source, question)))
        return undefined;
      continue;
    }
    for (const [position, from] of source.block.predecessors.entries()) {
      const operand = unconverted(source.operands[position] ?? source);
      const tested = open.has(operand) ? undefined : onEdge(operand, from, source.block);
      if (!tested) open.add(operand);
      else if (!agrees(tested)) return undefined;
    }
  }
  return found;
}

/** The returns that can be reached while a parameter is nil. */
function returnsWhenNil(fn: Func, nil: Value | undefined): readonly Instruction[] | undefined {
  if (!nil) return fn.returns;
  const reached = new Set<Instruction>();
  const isComplete = explore(fn, {
    start: 0,
    takesEveryPath: true,
    step(state, instruction) {
      reached.add(instruction);
      return state;
    },
    branch: (state, from, to) =>
      settledBy(testsOnEdge(from, to), nil)?.isNil === false ? undefined : state,
  });
  return isComplete ? fn.returns.filter((each) => reached.has(each)) : undefined;
}

interface ResultQuestion {
  readonly result: number;
  /** The parameter that is nil, or -1. */
  readonly nilInput: number;
  readonly depth: number;
}

const resultIsNil: Summary<Declared, Verdict, ResultQuestion> = new Summary({
  compute(declared: Declared, { result, nilInput, depth }: ResultQuestion): Verdict {
    const fn = formOf(declared);
    const nil = fn?.blocks[0]?.instructions.find(
      (each) => each.op === 'parameter' && each.input === nilInput,
    );
    return agreementOf((fn && returnsWhenNil(fn, nil)) ?? [], (exit) => {
      const value = exit.operands[result];
      if (!value || (nil && unconverted(value) === nil && !isInterface(value))) return 'unknown';
      const found = nilnessOf(value, exit, { depth, nil });
      return found ? (found.isNil ? 'yes' : 'no') : 'unknown';
    });
  },
  unknown: 'unknown',
});

/** Whether a result is nil whenever a parameter is, as with `errors.Wrap`. No: it then never is. */
export const isNilWhenNil = (fn: Declared, result: number, nilInput: number): Verdict =>
  resultIsNil.of(fn, { result, nilInput, depth: MAX_DEPTH });

/** A prefilter: only a test can show it, or a variable that is given nothing, nil or another variable. */
export function mayBeKnownNil({ binding }: Ident): boolean {
  if (!binding || binding.role === 'result') return binding !== undefined;
  const mayShowIt = (mention: Ident) => {
    const { parent } = mention;
    if (!parent || parent.kind === 'Call' || parent.kind === 'Selector' || isReturned(mention))
      return false;
    if (parent.kind === 'Binary') return isNilLiteral(parent.right) || isNilLiteral(parent.left);
    return (
      !('values' in parent) ||
      parent.values.length === 0 ||
      parent.values.some(({ kind }) => kind !== 'Call')
    );
  };
  return mayMatch(
    (binding.role === 'var' && mayShowIt(binding.ident)) || binding.references.some(mayShowIt),
  );
}

/** With `firstRunOf`: on every path that has not been through that call before. */
export function nilnessAt(file: FileTypes, use: Ident, firstRunOf?: Call): Nilness | undefined {
  const value = isNilLiteral(use) ? undefined : valueOf(file, use);
  const skipped = firstRunOf && valueOf(file, firstRunOf);
  return value?.block.isReachable ? nilnessOf(value, value, { depth: 0, skipped }) : undefined;
}

/** Those that a test has found not to be nil, and that still hold that value. The nearest comes first. */
export function variablesNotNilAt(file: FileTypes, point: Expr): Binding[] {
  const at = valueOf(file, point);
  return (at ? [...testsAt(at)] : []).flatMap(({ left, right, holds }) => {
    if (!at || holds || !isNilConstant(right) || left.op !== 'local') return [];
    const { variable } = left;
    const isSame = isSteadyAt(variable, at) && versionAt(variable, at) === versionOf(left);
    return isSame ? variable.binding : [];
  });
}

/** A field that has been tested, with nothing since that could change one. */
function isGuardedField(field: Value): boolean {
  const term = termOf(field);
  const test = [...testsFrom(field.block)].find(
    ({ left, right }) => isNilConstant(right) && termOf(left) === term,
  );
  if (!test || test.holds) return false;
  const { left } = test;
  return !field.fn.unit.instructions.some(
    (each) =>
      (each.op === 'call' || each.op === 'store') &&
      each.fn === field.fn &&
      hasPath(left, each, [left]) &&
      hasPath(each, field, [left]),
  );
}

/** Of a pointer or a function. False where it is not known. */
export function isNotNil(file: FileTypes, operand: Expr): boolean {
  const value = valueOf(file, operand);
  if (!value) return false;
  const found = nilnessOf(value, value, { depth: MAX_DEPTH });
  return found ? !found.isNil : value.op === 'field' && isGuardedField(value);
}

/** Whether the nearest branch has compared a pointer with another, or found it to be nil. */
export function isIdentityTested(file: FileTypes, pointer: Expr): boolean {
  const value = valueOf(file, pointer);
  if (!value) return false;
  const term = termOf(value);
  const [nearest = []] = guardsFrom(value.block);
  return nearest.flat().some(({ relation, left, right, holds }) => {
    if (relation !== '==' || !right || (isNilConstant(right) && (!holds || nearest.length > 1)))
      return false;
    return termOf(left) === term || termOf(right) === term;
  });
}
