/** Shares packages out among threads, and hands the results back in order. */
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { PackageMatch } from '../features';
import { Checker, type Job } from './checker';
import type { PackageResult } from './results';

/** Each thread compiles the engine and loads the dependencies anew, which only this many files repay. */
const FILES_PER_THREAD = 400;

/** Each thread has a heap of its own, so more would cost more memory than the time is worth. */
const MAX_THREADS = 4;

interface Assignment {
  readonly job: Job;
  readonly matches: readonly PackageMatch[];
  /** One shared number: the index of the first match that no thread has taken. */
  readonly next: Int32Array;
}

type Delivery = readonly [index: number, result: PackageResult];

function checkNext(checker: Checker, { matches, next }: Assignment): Delivery | undefined {
  const index = Atomics.add(next, 0, 1);
  const match = matches[index];
  return match && [index, checker.checkPackage(match)];
}

export function serveAsWorker(): void {
  const assignment = workerData as Assignment;
  const checker = new Checker(assignment.job);
  for (let done; (done = checkNext(checker, assignment));) parentPort?.postMessage(done);
}

function threadsFor(matches: readonly PackageMatch[]): number {
  const files = matches.reduce((sum, each) => sum + each.named.length + each.candidates.length, 0);
  const repaid = Math.floor(files / FILES_PER_THREAD);
  return Math.max(1, Math.min(repaid, matches.length, availableParallelism(), MAX_THREADS));
}

/** Where results wait for their turn. */
class Inbox {
  private readonly results = new Map<number, PackageResult>();
  private error: Error | undefined;
  private wake: (() => void) | undefined;

  readonly put = ([index, result]: Delivery): void => {
    this.results.set(index, result);
    this.wake?.();
  };

  readonly fail = (error: Error): void => {
    this.error = error;
    this.wake?.();
  };

  take(index: number): PackageResult | undefined {
    if (this.error) throw this.error;
    const result = this.results.get(index);
    this.results.delete(index);
    return result;
  }

  nextArrival(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }
}

/** One result for each match. The calling thread works too. */
export async function* checkAll(
  checker: Checker,
  matches: readonly PackageMatch[],
): AsyncGenerator<PackageResult> {
  const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const assignment: Assignment = { job: checker.job, matches, next };
  const inbox = new Inbox();
  const workers = Array.from({ length: threadsFor(matches) - 1 }, () =>
    new Worker(__filename, { workerData: assignment })
      .on('message', inbox.put)
      .on('error', inbox.fail),
  );
  try {
    for (let index = 0; index < matches.length; index++) {
      let result;
      while (!(result = inbox.take(index))) {
        const done = checkNext(checker, assignment);
        if (done) inbox.put(done);
        await (done ? nextTurn() : inbox.nextArrival());
      }
      yield result;
    }
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}
