/** Shares packages out among threads, and hands the results back in order. */
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { Checker, type Keepable, type Outcome, type SetUp, type Task } from './checker';
import { portionsOf, threadsRepaidBy, type Portion } from './portions';
import { newClaims, shareOf, startsOf, type Claims } from './shares';

/** Each thread has a heap of its own, so more would cost more memory than the time is worth. */
const MAX_THREADS = 4;

interface Assignment {
  readonly setUp: SetUp;
  readonly tasks: readonly Task[];
  readonly claims: Claims;
  readonly start: number;
}

type Delivery =
  | { readonly index: number; readonly result: Outcome }
  /** A thread's last word. */
  | { readonly keepable: readonly Keepable[] };

function* work(checker: Checker, { tasks, claims, start }: Assignment): Generator<Delivery, void> {
  for (const index of shareOf(claims, start)) {
    const task = tasks[index];
    if (task) yield { index, result: checker.checkPackage(task) };
  }
  yield { keepable: checker.keepable() };
}

export function serveAsWorker(): void {
  const assignment = workerData as Assignment;
  const checker = new Checker(assignment.setUp);
  for (const delivery of work(checker, assignment)) parentPort?.postMessage(delivery);
}

function startsFor(portions: readonly Portion[]): number[] {
  const count = Math.min(threadsRepaidBy(portions), availableParallelism(), MAX_THREADS);
  return startsOf(
    portions.map(({ bytes }) => bytes + 1),
    Math.max(1, count),
  );
}

/** The threads of one run. The calling thread works too, while it waits for a result. */
export class Threads {
  private readonly workers: readonly Worker[];
  private readonly ownWork: Generator<Delivery, void>;
  private readonly portionsOfTask: number[][] = [];
  private readonly results = new Map<number, Outcome>();
  private readonly lastWords: (readonly Keepable[])[] = [];
  private error: Error | undefined;
  private wake: (() => void) | undefined;

  constructor(checker: Checker, whole: readonly Task[]) {
    const tasks = portionsOf(whole);
    tasks.forEach(({ of }, index) => (this.portionsOfTask[of] ??= []).push(index));
    const [start = 0, ...others] = startsFor(tasks);
    const assignment = { setUp: checker.setUp, tasks, claims: newClaims(tasks.length), start };
    this.ownWork = work(checker, assignment);
    this.workers = others.map((each) =>
      new Worker(__filename, { workerData: { ...assignment, start: each } })
        .on('message', (delivery: Delivery) => this.receive(delivery))
        .on('error', (error) => {
          this.error = error;
          this.wake?.();
        }),
    );
  }

  resultOf(task: number): Promise<Outcome> {
    return this.workUntil(() => {
      const indexes = this.portionsOfTask[task] ?? [];
      const outcomes = indexes.flatMap((index) => this.results.get(index) ?? []);
      const [first] = outcomes;
      if (!first || outcomes.length < indexes.length) return undefined;
      return { selection: first.selection, files: outcomes.flatMap(({ files }) => files) };
    });
  }

  /** What the cache may keep, once all the work is done. */
  keepable(): Promise<Keepable[]> {
    const { lastWords, workers } = this;
    return this.workUntil(() => (lastWords.length > workers.length ? lastWords.flat() : undefined));
  }

  stop(): void {
    for (const worker of this.workers) void worker.terminate();
  }

  private async workUntil<Found>(look: () => Found | undefined): Promise<Found> {
    for (;;) {
      if (this.error) throw this.error;
      const found = look();
      if (found !== undefined) return found;
      const step = this.ownWork.next();
      if (!step.done) this.receive(step.value);
      await (step.done ? new Promise<void>((resolve) => (this.wake = resolve)) : nextTurn());
    }
  }

  private receive(delivery: Delivery): void {
    if ('keepable' in delivery) this.lastWords.push(delivery.keepable);
    else this.results.set(delivery.index, delivery.result);
    this.wake?.();
  }
}
