/** Following a call into the function that it runs. */
import {
  DECLARED,
  isErrorType,
  textsOfResult,
  textsStoredThrough,
  type CallTemplate,
} from '../../analysis';
import { isStringType, type Declared } from '../../types';
import { addOptions, evaluate } from './evaluate';
import { frameFor } from './frames';
import { addByContract, addFromLibrary, isOpaque } from './library';
import { COST } from './limits';
import type { Trace } from './trace';
import { partOf, unknownAt, Values, type Bound, type FunctionValue } from './values';

export function costOfEntering(trace: Trace, fn: Declared, { frame }: Bound): number {
  const leaves = trace.isUserCode(frame.fn.file.package) && !trace.isUserCode(fn.file.package);
  return frame.cost + COST.call + (leaves ? COST.leavingUserCode : 0);
}

/** Adds what a function returns when it is called with these arguments. */
export function enter(
  trace: Trace,
  values: Values,
  at: Bound,
  callee: FunctionValue,
  call: Omit<CallTemplate, 'kind' | 'callee'>,
  cost: number,
): void {
  const { fn, id } = callee;
  const stored = call.through === undefined ? undefined : textsStoredThrough(fn, id, call.through);
  const template = stored ? undefined : textsOfResult(fn, id, call.result);
  const choices =
    template?.kind === 'either'
      ? template.options.filter((each) => each.template.kind !== 'nil').length
      : 1;
  const frame = frameFor(
    trace,
    callee,
    at,
    call,
    cost + COST.choice * Math.log(Math.max(1, choices)),
  );
  if (!frame) {
    trace.complete = false;
    trace.add(values, unknownAt(at));
    return;
  }
  if (template) {
    trace.include(values, evaluate(trace, { ...at, template, frame }));
    return;
  }
  const before = call.args[call.through ?? 0];
  if (before && !stored?.replacesEvery) trace.include(values, evaluate(trace, partOf(at, before)));
  addOptions(trace, values, { ...at, frame }, stored?.options ?? []);
}

function addResultsOf(
  trace: Trace,
  values: Values,
  at: Bound,
  call: CallTemplate,
  callee: FunctionValue,
): void {
  const { fn, id } = callee;
  if (id === DECLARED && addFromLibrary(trace, values, at, call, fn)) return;
  const { type } = at.within;
  const isText = isStringType(type) && !isErrorType(type);
  const home = fn.file.package;
  // The standard library's string functions are loops over bytes, whose templates say nothing.
  const isComputing = isText && home.source.standard && home !== at.frame.fn.file.package;
  if (isComputing || isOpaque(fn)) {
    trace.add(values, unknownAt(at));
    return;
  }
  const results = isText ? new Values() : values;
  if (isText) trace.add(values, { kind: 'computed', text: results, at });
  // A text helps to spell a message that has been found, which is worth more than finding another.
  const cost = isText || call.through !== undefined ? at.frame.cost : costOfEntering(trace, fn, at);
  trace.later(cost, results, at, () => enter(trace, results, at, callee, call, cost));
}

export function addResults(trace: Trace, values: Values, at: Bound, call: CallTemplate): void {
  let isOpen = false;
  trace.watch(evaluate(trace, partOf(at, call.callee)), (callee) => {
    if (callee.kind === 'function') {
      addResultsOf(trace, values, at, call, callee);
      return;
    }
    if (isOpen) return;
    isOpen = true;
    const template = callee.kind === 'data' ? callee.bound.template : undefined;
    if (template?.kind === 'member' && addByContract(trace, values, at, template.member)) return;
    trace.add(values, unknownAt(at));
  });
}
