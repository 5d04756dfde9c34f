/** Following a call into the function that it runs. */
import {
  DECLARED,
  isErrorType,
  textsOf,
  textsOfResult,
  textsStoredThrough,
  type CallTemplate,
} from '../../analysis';
import { isStringType, type Declared, type Type } from '../../types';
import { addOptions, evaluate } from './evaluate';
import { frameFor } from './frames';
import { STAND_INS } from './intrinsics';
import { addByContract, addFromLibrary, isOpaque } from './library';
import { COST, type Budget } from './limits';
import { Flow } from './flow';
import {
  partOf,
  unknownAt,
  Values,
  withType,
  type Bound,
  type Frame,
  type FunctionValue,
} from './values';

function costOfEntering(flow: Flow, fn: Declared, { frame }: Bound): number {
  const leaves =
    flow.budget.isUserCode(frame.fn.file.package) && !flow.budget.isUserCode(fn.file.package);
  return frame.cost + COST.call + (leaves ? COST.leavingUserCode : 0);
}

/** Adds what a function returns when it is called with these arguments. */
function enter(
  flow: Flow,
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
    flow,
    callee,
    at,
    call,
    cost + COST.choice * Math.log(Math.max(1, choices)),
  );
  if (template) {
    flow.include(values, evaluate(flow, { ...at, template, frame }));
    return;
  }
  const before = call.args[call.through ?? 0];
  if (before && !stored?.replacesEvery) flow.include(values, evaluate(flow, partOf(at, before)));
  addOptions(flow, values, { ...at, frame }, stored?.options ?? []);
}

function addResultsOf(
  flow: Flow,
  values: Values,
  at: Bound,
  call: CallTemplate,
  callee: FunctionValue,
): void {
  const { fn, id } = callee;
  if (id === DECLARED && addFromLibrary(flow, values, at, call, callee)) return;
  const { type } = at.within;
  const isText = isStringType(type) && !isErrorType(type);
  const home = fn.file.package;
  // The standard library's string functions are loops over bytes, whose templates say nothing.
  const isComputing = isText && home.source.standard && home !== at.frame.fn.file.package;
  if (isComputing || isOpaque(fn)) {
    flow.add(values, unknownAt(at));
    return;
  }
  const results = isText ? new Values() : values;
  if (isText) flow.add(values, { kind: 'computed', text: results, at });
  // A text helps to spell a message that has been found, which is worth more than finding another.
  const cost = isText || call.through !== undefined ? at.frame.cost : costOfEntering(flow, fn, at);
  flow.later(cost, results, at, () => enter(flow, results, at, callee, call, cost));
}

export function addResults(flow: Flow, values: Values, at: Bound, call: CallTemplate): void {
  let isOpen = false;
  flow.watch(evaluate(flow, partOf(at, call.callee)), (callee) => {
    if (callee.kind === 'function') {
      addResultsOf(flow, values, at, call, callee);
      return;
    }
    if (isOpen) return;
    isOpen = true;
    const template = callee.kind === 'data' ? callee.bound.template : undefined;
    const standIn = template?.kind === 'missing' ? STAND_INS.get(template.name) : undefined;
    if (standIn) {
      const args = call.args.map((each) => partOf(at, each));
      for (const value of standIn(at, args, call.spread)) flow.add(values, value);
      return;
    }
    if (template?.kind === 'member' && addByContract(flow, values, at, template.member)) return;
    flow.add(values, unknownAt(at));
  });
}

/** What a method without parameters, such as `Error` or `Unwrap`, returns. */
export function resultOfMethod(flow: Flow, fn: Declared, receiver: Bound, type: Type): Bound {
  const callee = { kind: 'function', fn, id: DECLARED, receiver } as const;
  const frame = frameFor(flow, callee, receiver, { args: [], spread: false }, receiver.frame.cost);
  return withType({ ...receiver, frame }, textsOfResult(fn, DECLARED, 0), type);
}

/** The frame of a declared function at one of its calls. */
export function frameOfCall(fn: Declared, at: Bound, budget: Budget): Frame | undefined {
  const call = at.template.kind === 'operand' ? textsOf(at.template).template : undefined;
  const callee = { kind: 'function', fn, id: DECLARED } as const;
  return call?.kind === 'call'
    ? frameFor(new Flow(budget), callee, at, call, at.frame.cost)
    : undefined;
}
