/** Finds the values that an expression can have. It follows calls cheapest first, and never looks inside a text. */
import { followDeclaration, identityOfType, type ErrorTest, type Template } from '../../analysis';
import { remember } from '../../packages';
import { partitionPoint } from '../../syntax';
import type { Declared } from '../../types';
import type { Budget } from './limits';
import {
  unknownAt,
  type Bound,
  type Frame,
  type Inclusion,
  type Value,
  type Values,
  type Watcher,
} from './values';

interface Task {
  readonly cost: number;
  readonly run: () => void;
  readonly giveUp: () => void;
}

/** A value, and one way by which it arrives. */
export interface Arrival {
  readonly value: Value;
  /** What the branches on the way have found out about it. */
  readonly tests: readonly ErrorTest[];
  /** The sentinels that hold it. */
  readonly identities: readonly string[];
  readonly isRare: boolean;
}

type Way = Omit<Arrival, 'value'>;

/** Past so many ways into one set, the tests on a further one are forgotten. */
const MAX_WAYS = 6;

const isWithin = <Item>(some: readonly Item[], all: readonly Item[]) =>
  some.every((each) => all.includes(each));

const union = <Item>(some: readonly Item[], more: readonly Item[]) =>
  more.length === 0 ? some : [...new Set([...some, ...more])];

export class Flow {
  /** False when there may be other values, though no unknown one stands for them. */
  complete = true;
  /** It ran out of steps, so that a set may lack anything. */
  isCut = false;
  /** Calls of one function with the same arguments share a frame. */
  readonly frames = new Map<string, Frame>();
  readonly frameCounts = new Map<Declared, number>();

  private readonly evaluated = new Map<Frame, Map<Template, Values>>();
  private readonly steps: (() => void)[] = [];
  /** Dearest first. */
  private readonly tasks: Task[] = [];
  private readonly numbers = new Map<object, number>();

  constructor(readonly budget: Budget) {}

  evaluatedIn(frame: Frame): Map<Template, Values> {
    return remember(this.evaluated, frame, () => {
      this.read(frame.fn);
      return new Map();
    });
  }

  /** Names and places are taken from a function's text, so any edit to it must reach a check. */
  read(fn: Declared): void {
    if (this.budget.effort.isRecorded) followDeclaration(fn);
  }

  /** For keys. */
  numberOf(thing: object): number {
    return remember(this.numbers, thing, () => this.numbers.size);
  }

  add(values: Values, entry: Value | Inclusion): void {
    // One unknown stands for all of its type, or a set that is made from itself would never stop growing.
    if (entry.kind === 'data' && entry.bound.template.kind === 'unknown') {
      const type = identityOfType(entry.bound.within.type);
      if (values.unknownTypes.includes(type)) return;
      values.unknownTypes.push(type);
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

  /** Work within one function. It waits its turn, so that no chain of variables fills the stack. */
  soon(step: () => void): void {
    this.steps.push(step);
  }

  /** Work in another function. If it is not reached, `values` gets an unknown in place of `at`. */
  later(cost: number, values: Values, at: Bound, run: () => void): void {
    const giveUp = () => this.add(values, unknownAt(at));
    const position = partitionPoint(this.tasks, (task) => task.cost > cost);
    this.tasks.splice(position, 0, { cost, run, giveUp });
  }

  /** Does the work up to the next call. False when none is left. */
  advance(): boolean {
    for (const step of this.steps) {
      if (this.budget.take('steps')) step();
      else this.isCut = true;
    }
    this.steps.length = 0;
    const task = this.tasks.pop();
    if (this.budget.isSpent) task?.giveUp();
    else task?.run();
    return task !== undefined;
  }

  /** All that a set holds, in source order. */
  arrivalsIn(root: Values): Arrival[] {
    while (this.advance());
    const arrivals: Arrival[] = [];
    const waysInto = new Map<Values, Way[]>();
    const start: Way = { tests: [], identities: [], isRare: false };
    const pending: [Value | Inclusion, Way][] = [[{ kind: 'inclusion', values: root }, start]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [entry, outer] = next;
      if (entry.kind !== 'inclusion') {
        arrivals.push({ ...outer, value: entry });
        continue;
      }
      const known = remember(waysInto, entry.values, () => []);
      const telling = entry.tests?.filter(({ kind }) => kind !== 'non-nil') ?? [];
      const way: Way = {
        tests: known.length < MAX_WAYS ? union(outer.tests, telling) : [],
        identities: union(outer.identities, entry.identity === undefined ? [] : [entry.identity]),
        isRare: outer.isRare || entry.isRare === true,
      };
      const covers = ({ tests, identities }: Way) =>
        isWithin(tests, way.tests) && isWithin(way.identities, identities);
      if (known.some(covers)) continue;
      known.push(way);
      for (const each of entry.values.entries.toReversed()) pending.push([each, way]);
    }
    return arrivals;
  }

  private attach(watcher: Watcher, values: Values): void {
    if (watcher.seen.has(values)) return;
    watcher.seen.add(values);
    values.watchers.push(watcher);
    for (const entry of values.entries) this.show(watcher, entry);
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
