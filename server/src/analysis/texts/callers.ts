/** The calls that fill a function's holes. */
import type { Declared } from '../../types';
import { callersInImporters, callersOf, type CallSite } from '../call-graph';
import { Summary } from '../summaries';
import { fingerprint, type Origin } from './model';
import { usesParameters } from './origins';
import { operandOf } from './sites';

/** Its template is the call. */
export type TextCaller = Origin;

export interface TextCallers {
  readonly calls: readonly TextCaller[];
  readonly complete: boolean;
}

function callerOf({ file, declaration, call }: CallSite): TextCaller {
  const template = operandOf(file.package.functionOf(declaration), call);
  return { template, usesParameters: usesParameters(call.args) };
}

const callers = new Summary<Declared, TextCallers>({
  compute(fn) {
    const { calls, complete } = callersOf(fn);
    return { calls: calls.map(callerOf), complete };
  },
  unknown: { calls: [], complete: false },
  fingerprint,
});

/** In its own package. */
export const textCallersOf = (fn: Declared): TextCallers => callers.of(fn);

/** In the first few of the user's packages that import it. For one request only. */
export const textCallersElsewhere = (fn: Declared, maxPackages: number): TextCaller[] =>
  Array.from(callersInImporters(fn, maxPackages), callerOf);
