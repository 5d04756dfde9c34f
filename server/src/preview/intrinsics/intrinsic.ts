import type { Type } from '../../types';
import type { MethodCaller, Evaluation } from '../values/evaluation';
import type { Value } from '../values/value';

export interface IntrinsicCall {
  readonly evaluation: Evaluation;
  /** The receiver first, then one for each parameter. */
  readonly args: readonly Value[];
  readonly results: readonly Type[];
  readonly callMethod: MethodCaller;
}

/** A library function that the evaluator does itself. Undefined leaves the call to its source. */
export type Intrinsic = (call: IntrinsicCall) => Value | undefined;

export type Intrinsics = Readonly<Record<string, Intrinsic>>;
