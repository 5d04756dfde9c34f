/** Which values are the zero result of a call or a lookup that is known to have failed. */
import {
  originalOf,
  pathsFrom,
  sourceOf,
  type BasicBlock,
  type Component,
  type Value,
} from '../../ir';
import type { Expr, Ident, Node } from '../../syntax';
import { coreType, isError, type Declared, type FileTypes, type Verdict } from '../../types';
import { formOf, valueOf } from '../form';
import { libraryCall, libraryFunctionOf } from '../library';
import { depthFor, Summary } from '../summaries';
import {
  constantOf,
  guardsFrom,
  isMadeOf,
  isNilConstant,
  testsAt,
  testsFrom,
  testsOnEdge,
  truthOf,
  type Test,
} from './conditions';
import { nilnessOf } from './nil';

export interface FailedResult {
  /** The call, map lookup, type assertion or receive. */
  readonly source: Expr;
  /** The one failure after which the result is not the zero value. */
  readonly exception: string | undefined;
  /** The variable that was given the `err` or `ok`, where that is written. */
  readonly status: Ident | undefined;
}

/** Helpers that only pass on another's outcome are stacked two or three deep. */
const MAX_DEPTH = 4;
/** The pairs of a result and a status that one `return` may stand for. */
const MAX_WAYS = 64;

/** The `err` or `ok` that came with a result. */
function statusOf(result: Component): Value | undefined {
  const status = result.operands[0].users.at(-1);
  return status === result ? undefined : status;
}

/** Whether a test has found that a status is false, or is an error. */
function showsFailure({ relation, left, right, holds }: Test, status: Value): boolean {
  if (relation === '==') return !holds && isNilConstant(right) && sourceOf(left) === status;
  const source = sourceOf(left);
  if (relation !== 'true') return false;
  if (!holds) return source === status;
  const [, error, target] = source.operands;
  if (source.op !== 'call' || !error || sourceOf(error) !== status) return false;
  return !isNilConstant(target) && libraryCall(source.file, source.node)?.testsError !== undefined;
}

function isZeroWhenFailed({ operands: [maker], position }: Component, depth: number): Verdict {
  if (maker.op !== 'call') return 'yes';
  const callee = maker.file.calleeOf(maker.node);
  return callee?.kind === 'func' ? zeroOnFailure(callee, position, depth) : 'unknown';
}

function isZero(value: Value): boolean {
  if (value.op === 'zero' || isNilConstant(value) || truthOf(value) === false) return true;
  if (value.op === 'composite') {
    const { kind } = coreType(value.type);
    return value.operands.length === 0 && (kind === 'struct' || kind === 'array');
  }
  const raw = value.node.kind === 'BasicLit' ? value.node.raw : undefined;
  return raw === '0' || raw === '0.0' || raw === '""' || raw === '``';
}

/** One way to a `return`, with what it gives and what is known on it. */
interface Way {
  readonly result: Value;
  readonly status: Value;
  readonly block: BasicBlock;
  readonly tests: readonly Test[];
}

/** Splits a way at the later of its φ-nodes. Empty if it has none. */
function waysInto({ result, status, tests }: Way): Way[] {
  const [phi] = [result, status].filter(({ op }) => op === 'phi').sort((a, b) => b.index - a.index);
  return (phi?.block.predecessors ?? []).map((block, position) => {
    const pick = (value: Value) =>
      value.op === 'phi' && value.block === phi?.block
        ? sourceOf(value.operands[position] ?? value)
        : value;
    const known = [...tests, ...testsOnEdge(block, phi?.block ?? block), ...testsFrom(block)];
    return { result: pick(result), status: pick(status), block, tests: known };
  });
}

/** `success` where the way is no failure, and undefined where it must be split to tell. */
function judge({ result, status, tests }: Way, depth: number): Verdict | 'success' | undefined {
  const isBoolean = isError(status.type) !== 'yes' && !isNilConstant(status);
  const isFine = ({ relation, left, right, holds }: Test) =>
    holds && sourceOf(left) === status && (isBoolean ? relation === 'true' : isNilConstant(right));
  if ((isBoolean ? truthOf(status) : isZero(status)) || tests.some(isFine)) return 'success';
  const isTestedNil = ({ left, right, holds }: Test) =>
    holds && isNilConstant(right) && sourceOf(left) === result;
  if (isZero(result) || tests.some(isTestedNil)) return 'yes';
  const own = result.op === 'extract' ? statusOf(result) : undefined;
  if (result.op === 'extract' && own) {
    const hasFailed = own === status || tests.some((test) => showsFailure(test, own));
    if (hasFailed) return isZeroWhenFailed(result, depth - 1);
  }
  if (result.op === 'phi' || status.op === 'phi') return undefined;
  const isOther = result.node.kind !== 'Ident' && result.op !== 'field' && constantOf(result);
  const fails = isZero(status) || nilnessOf(status, status, { depth: 1 })?.isNil === false;
  return isOther && fails ? 'no' : 'unknown';
}

const summary = new Summary<Declared, Verdict, { result: number; depth: number }>({
  compute(declared, { result: position, depth }) {
    const verdicts = new Set<Verdict | 'success'>();
    for (const { operands, block } of formOf(declared)?.returns ?? []) {
      const [result, status] = [operands[position], operands.at(-1)];
      if (!result || !status) return 'unknown';
      const tests = [...testsFrom(block)];
      const ways: Way[] = [{ result: sourceOf(result), status: sourceOf(status), block, tests }];
      for (const way of ways) {
        const verdict = ways.length > MAX_WAYS ? 'unknown' : judge(way, depth);
        if (verdict) verdicts.add(verdict);
        else ways.push(...waysInto(way));
      }
    }
    if (verdicts.has('no')) return 'no';
    return verdicts.has('yes') && !verdicts.has('unknown') ? 'yes' : 'unknown';
  },
  unknown: 'unknown',
});

function zeroOnFailure(fn: Declared, result: number, depth: number): Verdict {
  const listed = libraryFunctionOf(fn);
  if (listed?.zeroOnFailure) return listed.zeroOnFailure === true ? 'yes' : 'unknown';
  return depth > 0 ? summary.of(fn, { result, depth: depthFor(fn, depth) }) : 'unknown';
}

/** Whenever its last result is an error that is not nil, or is false. */
export const isZeroOnFailure = (fn: Declared, result: number): Verdict =>
  zeroOnFailure(fn, result, MAX_DEPTH);

/** Defined where a value comes from a call or lookup that is known to have failed. */
export function failureBehind(value: Value) {
  const result = sourceOf(value);
  const status = result.op === 'extract' ? statusOf(result) : undefined;
  if (result.op !== 'extract' || !status) return undefined;
  const hasFailed = [...testsAt(value, result.block)].some((test) => showsFailure(test, status));
  return hasFailed ? { result, status } : undefined;
}

/** Defined when, on every path to a mention, its variable holds the zero result of one failure. */
export function failedResultAt(file: FileTypes, use: Ident): FailedResult | undefined {
  const mention = valueOf(file, use);
  const failure = mention && failureBehind(mention);
  if (!failure) return undefined;
  const { result, status } = failure;
  const [maker] = result.operands;
  const [holder] = status.users;
  const found = {
    source: maker.node as Expr,
    exception: undefined,
    status: holder?.op === 'define' ? holder.target : undefined,
  };
  if (maker.op !== 'call') return found;
  const shape = coreType(status.type);
  const isStatus =
    (shape.kind === 'basic' && shape.category === 'bool') || isError(status.type) === 'yes';
  const zero = libraryCall(file, maker.node)?.zeroOnFailure;
  if (typeof zero === 'object') return { ...found, exception: zero.unless };
  const isSure = isStatus && isZeroWhenFailed(result, MAX_DEPTH) === 'yes';
  return isSure ? found : undefined;
}

/** Whether a branch since the failure, on the way to a mention, asks about the same value. */
export function isTestedBefore(file: FileTypes, use: Ident): boolean {
  const mention = valueOf(file, use);
  const source = mention && sourceOf(mention);
  if (!mention || !source) return false;
  const isAbout = ({ condition }: Test) => isMadeOf(condition, (each) => each === source);
  return [...guardsFrom(mention.block, source.block)].flat(2).some(isAbout);
}

/** The mentions that may go on to read the value that a variable, or the one that it copies, has here. */
export function laterUsesOf(file: FileTypes, use: Ident): Node[] {
  const mention = valueOf(file, use);
  const original = valueOf(file, originalOf(use));
  if (!mention || original?.op !== 'local') return [];
  const { mentions, definitions } = original.variable;
  const isLater = pathsFrom(mention, definitions);
  return mentions.filter((each) => each !== mention && isLater(each)).map(({ node }) => node);
}
