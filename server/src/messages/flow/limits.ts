/** Where a question ends. All is counted in steps, cached or not, so the same question always gets the same answer. */
import { memoized } from '../../../../shared/memo';
import type { Package } from '../../types';

export interface Effort {
  /** Calls that are followed. A function counts once for each different set of arguments. */
  readonly calls: number;
  /** The source of the packages that they lie in, which is what a first question waits for. */
  readonly sourceBytes: number;
  /** The errors that are put into words, likeliest first. */
  readonly errors: number;
  /** Those that are read for the implementations of one method, or the callers of one function. */
  readonly packages: number;
  /** Ends generated code, such as a table of thousands of errors. */
  readonly steps: number;
  /** It learns only what a check's recorder and cache can keep track of. */
  readonly isRecorded?: boolean;
}

export const EFFORT = {
  /** To tell whether more lies below a node. */
  glance: { calls: 8, sourceBytes: 1 << 19, errors: 30, packages: 2, steps: 2_000 },
  /** For a hover or a hint, which comes unasked. */
  quick: { calls: 60, sourceBytes: 1 << 20, errors: 80, packages: 4, steps: 20_000 },
  /** For a list or a search. */
  thorough: { calls: 600, sourceBytes: 6 << 20, errors: 240, packages: 16, steps: 60_000 },
  /** For a level of the tree. Its rows have no cap, but the calls that only pass an error on must end somewhere. */
  whole: { calls: 2_000, sourceBytes: 24 << 20, errors: 1e5, packages: 16, steps: 1e6 },
  rule: {
    calls: 30,
    sourceBytes: 1 << 20,
    errors: 60,
    packages: 4,
    steps: 5_000,
    isRecorded: true,
  },
} as const satisfies Record<string, Effort>;

const sizeOf = memoized((owner: Package) =>
  owner.source.files().reduce((sum, { text }) => sum + text.length, 0),
);

const DEPENDENCY = /\/vendor\/|@v\d/;

/** What is left of an effort. Several levels may share one. */
export class Budget {
  calls: number;
  errors: number;
  steps: number;
  private sourceBytes: number;
  private readonly packages = new Set<string>();

  /** `home` is the package that is asked about. What is spent here is also spent of `whole`. */
  constructor(
    readonly home: Package,
    readonly effort: Effort,
    private readonly whole?: Budget,
  ) {
    ({ calls: this.calls, errors: this.errors, steps: this.steps } = effort);
    this.sourceBytes = effort.sourceBytes;
    this.packages.add(home.importPath);
  }

  /** A budget of its own, for a side question. */
  beside(effort: Effort): Budget {
    return new Budget(this.home, { ...effort, isRecorded: this.effort.isRecorded ?? false });
  }

  /** A part of this one, so that one level leaves some for the others. */
  share(fraction: number): Budget {
    const { calls, errors } = this.effort;
    const part = { calls: calls * fraction, errors: errors * fraction };
    return new Budget(this.home, { ...this.effort, ...part }, this);
  }

  isUserCode({ importPath, source }: Package): boolean {
    if (importPath === this.home.importPath) return true;
    return !source.standard && !DEPENDENCY.test(source.directory);
  }

  /** The question starts in that package, so its source has been waited for. */
  waive(owner: Package): void {
    this.packages.add(owner.importPath);
  }

  countCall(owner: Package): void {
    this.calls--;
    this.countPackage(owner);
    this.whole?.countCall(owner);
  }

  countPackage(owner: Package): void {
    if (this.packages.has(owner.importPath)) return;
    this.packages.add(owner.importPath);
    this.sourceBytes -= sizeOf(owner);
    this.whole?.countPackage(owner);
  }

  /** False if there is none left. */
  take(what: 'steps' | 'errors'): boolean {
    return this[what]-- > 0 && (this.whole?.take(what) ?? true);
  }

  /** No more calls are followed. Half of the steps are kept for finishing those that were. */
  get isSpent(): boolean {
    const isOut = this.calls <= 0 || this.sourceBytes <= 0 || this.errors <= 0;
    return isOut || this.steps < this.effort.steps / 2 || (this.whole?.isSpent ?? false);
  }
}

/** A function that calls itself with other arguments is followed this many times, and then without them. */
export const MAX_RECURSION = 2;

/** What makes an error less likely to be the one that is met. The cheapest is followed and listed first. */
export const COST = {
  call: 1,
  /** Times the logarithm of the number of alternatives. */
  choice: 0.4,
  leavingUserCode: 2.5,
  /** An implementation or a store that is found by its name, not by following the value. */
  guess: 1,
  usualError: 1,
  /** The answer to a mistake in the program, such as a nil argument. */
  defensive: 3,
} as const;
