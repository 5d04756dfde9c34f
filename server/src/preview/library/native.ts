import type { Type } from '../../types';
import type { Run } from '../run/run';
import type { Value } from '../values/value';

export interface NativeCall {
  readonly run: Run;
  /** The receiver first, then one for each parameter. */
  readonly args: readonly Value[];
  readonly results: readonly Type[];
}

/** A library function that the evaluator does itself. Undefined leaves the call to its source. */
export type Native = (call: NativeCall) => Value | undefined;

export type Natives = Readonly<Record<string, Native>>;
