/** One question's work: the calls still to be followed, cheapest first, and what is left of its bounds. */
import { partitionPoint } from '../../syntax';
import type { Package } from '../../types';
import { MAX_STEPS, type Effort } from './limits';
import {
  unknownAt,
  Values,
  type Bound,
  type Frame,
  type Inclusion,
  type Value,
  type Watcher,
} from './values';

interface Task {
  readonly cost: number;
  readonly run: () => void;
  readonly giveUp: () => void;
}

const sizes = new WeakMap<Package, number>();

function sizeOf(owner: Package): number {
  let size = sizes.get(owner);
  size ??= owner.source.files().reduce((sum, { text }) => sum + text.length, 0);
  sizes.set(owner, size);
  return size;
}

const DEPENDENCY = /\/vendor\/|@v\d/;

export class Trace {
  complete = true;
  /** It has read packages that import its own, whose edits its own does not hear of. */
  hasReadImporters = false;
  /** Calls of one function with the same arguments share a frame. */
  readonly frames = new Map<string, Frame>();
  /** The text of each value that is an error of some declared type. */
  readonly errorTexts = new Map<Value, Values>();
  /** Sees each value that is printed. */
  printer: Watcher | undefined;

  private readonly steps: (() => void)[] = [];
  private stepsTaken = 0;
  /** Dearest first. */
  private readonly tasks: Task[] = [];
  private readonly packages = new Set<string>();
  private readonly numbers = new Map<object, number>();
  private readonly left: { -readonly [Key in keyof Effort]: number };

  constructor(
    readonly home: Package,
    readonly effort: Effort,
    /** False to leave a hole for each error. */
    readonly followsErrors = true,
  ) {
    this.left = { ...effort };
    this.packages.add(home.importPath);
  }

  isUserCode({ importPath, source }: Package): boolean {
    if (importPath === this.home.importPath) return true;
    return !source.standard && !DEPENDENCY.test(source.directory);
  }

  /** For keys. */
  numberOf(thing: object): number {
    let number = this.numbers.get(thing);
    if (number === undefined) this.numbers.set(thing, (number = this.numbers.size));
    return number;
  }

  setOf(...entries: (Value | Inclusion)[]): Values {
    const values = new Values();
    values.entries.push(...entries);
    return values;
  }

  add(values: Values, entry: Value | Inclusion): void {
    // One unknown stands for all, or a set that is made from itself would never stop growing.
    if (entry.kind === 'data' && entry.bound.template.kind === 'unknown') {
      if (values.hasUnknown) return;
      values.hasUnknown = true;
    }
    values.entries.push(entry);
    for (const watcher of values.watchers) this.show(watcher, entry);
  }

  include(values: Values, others: Values): void {
    this.add(values, { kind: 'inclusion', values: others });
  }

  /** Shows each value that the set has or gets. */
  watch(values: Values, onValue: Watcher['onValue']): void {
    this.attach({ seen: new Set(), onValue }, values);
  }

  attach(watcher: Watcher, values: Values): void {
    if (watcher.seen.has(values)) return;
    watcher.seen.add(values);
    values.watchers.push(watcher);
    for (const entry of values.entries) this.show(watcher, entry);
  }

  /** Work within one function. It waits its turn, so that no chain of variables fills the stack. */
  soon(step: () => void): void {
    this.steps.push(step);
  }

  /** Work in another function. If it is not reached, `values` gets an unknown in place of `at`. */
  later(cost: number, values: Values, at: Bound, run: () => void): void {
    const giveUp = () => {
      this.complete = false;
      this.add(values, unknownAt(at));
    };
    this.tasks.splice(
      partitionPoint(this.tasks, (task) => task.cost > cost),
      0,
      { cost, run, giveUp },
    );
  }

  countCall(owner: Package): void {
    this.left.calls--;
    this.countPackage(owner);
  }

  countPackage(owner: Package): void {
    if (this.packages.has(owner.importPath)) return;
    this.packages.add(owner.importPath);
    this.left.sourceBytes -= sizeOf(owner);
  }

  countError(): void {
    this.left.errors--;
  }

  get isSpent(): boolean {
    const { calls, sourceBytes, errors } = this.left;
    return calls <= 0 || sourceBytes <= 0 || errors <= 0 || this.stepsTaken > MAX_STEPS / 2;
  }

  get isCut(): boolean {
    return this.stepsTaken > MAX_STEPS;
  }

  run(): void {
    for (;;) {
      for (const step of this.steps) {
        if (++this.stepsTaken <= MAX_STEPS) step();
        else this.complete = false;
      }
      this.steps.length = 0;
      const task = this.tasks.pop();
      if (!task) return;
      if (this.isSpent) task.giveUp();
      else task.run();
    }
  }

  private show(watcher: Watcher, entry: Value | Inclusion): void {
    this.soon(() => {
      if (entry.kind === 'inclusion') this.attach(watcher, entry.values);
      else if (!watcher.seen.has(entry)) {
        watcher.seen.add(entry);
        watcher.onValue(entry);
      }
    });
  }
}
