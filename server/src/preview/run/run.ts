/** The bounds of one evaluation, the memory that it may write to, and how far it can be trusted. */
import { knownAs, withPart } from '../values/memory';
import { SHARES_MEMORY } from '../values/sharing';
import { stop } from '../values/stop';
import {
  doubted,
  newPlace,
  type Cell,
  type Doubt,
  type Known,
  type Place,
  type Value,
} from '../values/value';

/** A few milliseconds. Formatting a `time.Duration` takes about 500. */
const MAX_STEPS = 25_000;
/** What is already a sample is not worth as much. */
const SAMPLE_STEP_COST = 8;
/** Nested expressions, statements, calls and variables. Far from the end of the stack. */
const MAX_DEPTH = 300;
const ELEMENTS_PER_STEP = 32;

export class Run {
  /** Set once the path taken, or the place used, hung on a sample. */
  doubt: Doubt | undefined;
  /** The same, but never cleared between expressions. */
  everDoubted: Doubt | undefined;
  private depth: number;

  constructor(
    /** The nesting of the run that needs this one's result. */
    readonly startDepth = 0,
    private readonly budget = { steps: MAX_STEPS },
  ) {
    this.depth = startDepth;
  }

  get stepsTaken(): number {
    return MAX_STEPS - this.budget.steps;
  }

  /** For the value of a variable, which is kept and so has steps of its own. */
  forVariable(): Run {
    return new Run(this.depth + 1);
  }

  /** For a method that the printer calls. It can write to nothing that exists already. */
  forMethod(): Run {
    return new Run(this.depth + 1, this.budget);
  }

  /** Takes one step, one level further in. */
  nested<T>(action: () => T): T {
    this.spend(1);
    if (this.depth >= MAX_DEPTH) stop('depth');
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
  follow(pointer: Value | undefined): Place {
    return this.relyOn(pointer, 'pointer').target ?? stop('panic');
  }

  allocate(value: Value): Place {
    return newPlace(value, this);
  }

  mayWrite(cell: Cell): boolean {
    return cell.owner === this && !cell.sealed;
  }

  write({ cell, path }: Place, value: Value): void {
    if (!this.mayWrite(cell)) stop();
    // Whatever is stored there leaks too.
    this.distrust(cell.leaked);
    if (cell.value.kind === 'parts') this.spendOnCopy(cell.value.parts.length);
    cell.value = withPart(cell.value, path, value);
    for (let other = cell.overlaps; other; other = other.overlaps) {
      other.value = doubted(other.value, SHARES_MEMORY);
    }
    cell.overlaps = undefined;
  }
}
