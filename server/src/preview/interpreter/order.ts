/**
 * Go runs the calls of an expression from left to right, but reads its variables whenever the
 * compiler likes. A value that a call before or after it changes is therefore in doubt.
 */
import type { Evaluation } from '../values/evaluation';
import { partOf, read } from '../values/memory';
import type { Address, Value } from '../values/value';

export const OPEN_ORDER = 'the order of evaluation is left to the compiler';

/** Of the expression that one frame is evaluating. */
export class EvaluationOrder {
  /** What it has read, and no call or condition has used yet. */
  private readonly unused: { readonly address: Address; readonly value: Value }[] = [];
  /** How many of the evaluation's writes came before it. */
  private settled: number;

  constructor(private readonly evaluation: Evaluation) {
    this.settled = this.now;
  }

  get now(): number {
    return this.evaluation.overwritten.length;
  }

  /** `began` is when the operands of the read were started on. Their writes do come before it. */
  load(address: Address, began: number): Value {
    const value = read(address);
    if (value.doubt !== undefined || !this.evaluation.mayWrite(address.cell)) return value;
    this.unused.push({ address, value });
    if (began > this.settled) this.checkEarlierCalls(address, value, began);
    return value;
  }

  private checkEarlierCalls({ cell, path }: Address, value: Value, began: number): void {
    const { evaluation, settled } = this;
    evaluation.spendOnCopy(began - settled);
    const first = evaluation.overwritten.slice(settled, began).find((each) => each.cell === cell);
    if (first && path.reduce(partOf, first.value) !== value) evaluation.distrust(OPEN_ORDER);
  }

  /** Makes a call, which uses up what its own operands read. */
  call<T>(action: () => T): T {
    const earlier = this.unused.length;
    const result = action();
    this.unused.length = earlier;
    this.evaluation.spendOnCopy(earlier);
    if (this.unused.some(({ address, value }) => read(address) !== value))
      this.evaluation.distrust(OPEN_ORDER);
    return result;
  }

  /** Does what starts only when all before it is done: a statement, or a condition. */
  sequenced<T>(action: () => T): T {
    const outer = this.settled;
    this.settled = this.now;
    const result = this.call(action);
    this.settled = outer;
    return result;
  }
}
