/** The bounds of one evaluation, the memory that it may write to, and how far it can be trusted. */
import type { Ident } from '../../syntax';
import type { Declared, FileTypes } from '../../types';
import { knownAs, withPart } from './memory';
import { SHARES_MEMORY } from './sharing';
import { stop, type Stop } from './stop';
import {
  withDoubt,
  newAddress,
  type Cell,
  type Doubt,
  type Known,
  type Address,
  type Value,
} from './value';

/** A few milliseconds. Formatting a `time.Duration` takes about 500. */
const MAX_STEPS = 25_000;
/** What is already a sample is not worth as much. */
const SAMPLE_STEP_COST = 8;
/** Nested expressions, statements, calls and variables. Far from the end of the stack. */
const MAX_DEPTH = 300;
const ELEMENTS_PER_STEP = 32;

/** Where an evaluation finds the variables that it did not declare itself. */
export interface Environment {
  /** A variable of the previewed function, as a mention finds it. Only a `writable` one can change. */
  local(evaluation: Evaluation, file: FileTypes, mention: Ident, writable: boolean): Address;
  global(evaluation: Evaluation, variable: Declared): Address;
}

/** Calls a method of a value by its name, as the printer and some intrinsics have to. */
export type MethodCaller = (
  evaluation: Evaluation,
  receiver: Value,
  name: string,
  args: readonly Value[],
) => Value;

export class Evaluation {
  /** Set once the path taken, or the address used, hung on a sample. */
  doubt: Doubt | undefined;
  /** The same, but never cleared between expressions. */
  everDoubted: Doubt | undefined;
  /** Each cell that it has written to, with what that held before, in the order of the writes. */
  readonly overwritten: { readonly cell: Cell; readonly value: Value }[] = [];
  /** In a `trial`, variables count as unchanged, and no result is used. */
  phase: 'untried' | 'trial' | 'tried' = 'untried';
  private depth: number;

  constructor(
    readonly environment: Environment,
    /** The nesting of the evaluation that needs this one's result. */
    private readonly startDepth = 0,
    private readonly budget = { steps: MAX_STEPS, deepest: startDepth },
  ) {
    this.depth = startDepth;
  }

  get stepsTaken(): number {
    return MAX_STEPS - this.budget.steps;
  }

  /** The nesting that it has needed, with that of the variables that it has read. */
  get height(): number {
    return this.budget.deepest - this.startDepth;
  }

  /** Whether a failure hangs on how deep this evaluation began, so that it must not be kept. */
  dependsOnCaller({ why }: Stop): boolean {
    return why === 'depth' && this.startDepth > 0;
  }

  /** A value that was kept costs the nesting that it took, or it would matter what was asked before. */
  reuse(height: number): void {
    this.reach(this.depth + 1 + height);
  }

  private reach(depth: number): void {
    if (depth > MAX_DEPTH) stop('depth');
    this.budget.deepest = Math.max(this.budget.deepest, depth);
  }

  /** For the value of a variable, which is kept and so has steps of its own. */
  forVariable(): Evaluation {
    return new Evaluation(this.environment, this.depth + 1);
  }

  /** Its steps are its own, but the nesting that it needs counts for this one too. */
  inTrial(action: (trial: Evaluation) => void): void {
    const trial = new Evaluation(this.environment, this.startDepth, { ...this.budget });
    [trial.phase, trial.depth] = ['trial', this.depth];
    try {
      action(trial);
    } finally {
      this.budget.deepest = trial.budget.deepest;
      if (trial.budget.steps < 0) this.budget.steps = trial.budget.steps;
    }
  }

  /** For a method that the printer calls. It can write to nothing that exists already. */
  forMethod(): Evaluation {
    const own = new Evaluation(this.environment, this.depth + 1, this.budget);
    own.phase = this.phase;
    return own;
  }

  /** Takes one step, one level further in. */
  nested<T>(action: () => T): T {
    this.spend(1);
    this.reach(this.depth + 1);
    this.depth++;
    try {
      return action();
    } finally {
      this.depth--;
    }
  }

  spendOnCopy(elements: number): void {
    this.spend(elements / ELEMENTS_PER_STEP);
  }

  private spend(steps: number): void {
    this.budget.steps -= this.doubt === undefined ? steps : steps * SAMPLE_STEP_COST;
    if (this.budget.steps < 0) stop();
  }

  distrust(doubt: Doubt | undefined): void {
    this.doubt ??= doubt;
    this.everDoubted ??= doubt;
  }

  /** A value on which it depends what happens next. */
  relyOn<Kind extends Known['kind']>(value: Value | undefined, kind: Kind) {
    const result = knownAs(value, kind);
    this.distrust(result.doubt);
    return result;
  }

  index(value: Value | undefined): number {
    return Number(this.relyOn(value, 'int').value);
  }

  /** Where a pointer points. */
  follow(pointer: Value | undefined): Address {
    return this.relyOn(pointer, 'pointer').target ?? stop('panic');
  }

  allocate(value: Value): Address {
    return newAddress(value, this);
  }

  mayWrite(cell: Cell): boolean {
    return cell.owner === this && !cell.sealed;
  }

  write({ cell, path }: Address, value: Value): void {
    if (!this.mayWrite(cell)) stop();
    // Whatever is stored there escapes too.
    this.distrust(cell.escaped);
    if (cell.value.kind === 'aggregate') this.spendOnCopy(cell.value.parts.length);
    this.overwritten.push({ cell, value: cell.value });
    cell.value = withPart(cell.value, path, value);
    for (let other = cell.overlaps; other; other = other.overlaps) {
      other.value = withDoubt(other.value, SHARES_MEMORY);
    }
    cell.overlaps = undefined;
  }
}
