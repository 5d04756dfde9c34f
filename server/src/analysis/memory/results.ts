/** Which inputs a function's result may share memory with. */
import { encloses, type Func } from '../../ir';
import type { Call } from '../../syntax';
import { coreType, type Declared, type FileTypes } from '../../types';
import { formOf, functionAt } from '../form';
import { libraryFunctionOf, type LibraryFunction } from '../library';
import { depthFor, depthFrom, MAX_CALL_DEPTH, Summary } from '../summaries';
import { isBuiltIn } from '../values';
import { COPY, draftOf, isSameAlias, isWhole } from './alias';
import { inputsOf, isInSight, targetOf } from './inputs';
import type { InputTransfer, Results } from './model';
import { holdsReferences, resultType } from './paths';
import { PointsTo } from './points-to';

const NOT_KNOWN: Results = { transfers: [], complete: false, fresh: false, pooled: false };
const FRESH: Results = { transfers: [], complete: true, fresh: true, pooled: false };

/** A result with more is a large object, of which nobody asks about each part. */
const MAX_TRANSFERS = 24;

function listedResults({ results, yields }: LibraryFunction, result: number): Results {
  const transfers = results.filter((each) => each.result === result);
  const fresh = !yields && transfers.every(({ into }) => into !== '');
  return { transfers, complete: yields !== 'unknown', fresh, pooled: yields === 'pooled' };
}

function resultsOfBody(fn: Func, result: number, depth: number): Results {
  const finder = new PointsTo('value', depth - 1);
  for (const { operands } of fn.returns) if (operands[result]) finder.trace(operands[result], COPY);
  const transfers: InputTransfer[] = [];
  let [complete, fresh, pooled] = [true, true, false];
  for (const origin of finder.origins) {
    const { kind, value, alias } = origin;
    if (kind === 'fresh' || (kind === 'variable' && encloses(fn, origin.variable.fn))) continue;
    const isItself = isWhole(alias);
    fresh &&= !isItself;
    pooled ||= kind === 'pooled' && isItself;
    if (value.op !== 'parameter' || value.fn !== fn || transfers.length >= MAX_TRANSFERS) {
      complete &&= kind === 'pooled' && isItself;
    } else if (!transfers.some((each) => each.input === value.input && isSameAlias(each, alias))) {
      transfers.push(Object.assign(draftOf(alias), { input: value.input, result }));
    }
  }
  const mayBeMade = finder.origins.some(
    ({ value, alias }) => isWhole(alias) && isBuiltIn(value, 'make'),
  );
  return { transfers, complete, fresh, pooled, mayBeMade };
}

const summary = new Summary<Declared, Results, { result: number; depth: number }>({
  compute(declared, { result, depth }) {
    const fn = formOf(declared);
    return fn ? resultsOfBody(fn, result, depth) : NOT_KNOWN;
  },
  unknown: NOT_KNOWN,
});

export function resultsOf(fn: Declared, result = 0, depth = MAX_CALL_DEPTH): Results {
  const listed = libraryFunctionOf(fn);
  if (listed) return listedResults(listed, result);
  const signature = coreType(fn.meaning.get().type);
  const type = signature.kind === 'signature' ? signature.results[result]?.type : undefined;
  if (type && !holdsReferences(type)) return FRESH;
  return depth > 0 ? summary.of(fn, { result, depth: depthFor(fn, depth) }) : NOT_KNOWN;
}

/** Only what all of them do is certain. */
function anyOf(all: readonly Results[]): Results {
  const [first] = all;
  if (!first || all.length === 1) return first ?? NOT_KNOWN;
  const isInAll = (one: InputTransfer) =>
    all.every(({ transfers }) =>
      transfers.some((each) => each.input === one.input && isSameAlias(each, one)),
    );
  return {
    transfers: all
      .flatMap(({ transfers }) => transfers)
      .map((each) => ({ ...each, certain: each.certain && isInAll(each) })),
    complete: all.every(({ complete }) => complete),
    fresh: all.every(({ fresh }) => fresh),
    pooled: all.some(({ pooled }) => pooled),
  };
}

export function resultsOfCall(
  file: FileTypes,
  call: Call,
  result = 0,
  depth = MAX_CALL_DEPTH,
): Results {
  if (!holdsReferences(resultType(file.typeOf(call), result))) return FRESH;
  const target = targetOf(file, call);
  if ('name' in target) return listedResults(target, result);
  if (!target.complete) return NOT_KNOWN;
  const found = anyOf(
    target.functions.map((callee) => {
      if (callee.kind !== 'literal')
        return resultsOf(callee, result, depthFrom(file, callee, depth));
      const fn = depth > 0 && isInSight(file, call, callee) && functionAt(file, callee.node);
      return fn ? resultsOfBody(fn, result, Math.min(depth, 2)) : NOT_KNOWN;
    }),
  );
  // The receiver of a method value is not among the call's operands.
  const hidesReceiver =
    found.transfers.some(({ input }) => input === 'receiver') &&
    !inputsOf(file, call)[0]?.selection;
  return hidesReceiver ? { ...found, complete: false } : found;
}
