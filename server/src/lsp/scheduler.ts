import { setImmediate as nextTurn } from 'node:timers/promises';
import type { CancellationToken } from 'vscode-languageserver';

/**
 * Most urgent first: what the user asked for, the findings and then the hints that they are looking
 * at, other open documents, files that are not open, and what nobody needs yet.
 */
const PRIORITIES = ['asked', 'edited', 'hints', 'open', 'closed', 'idle'] as const;
export type Priority = (typeof PRIORITIES)[number];

/** How long a job may keep a hover waiting, give or take one step. */
const SLICE_MS = 4;

/**
 * The connection hands over one queued message for each turn of the event loop. This many turns
 * without a change show that a burst of edits is over, even with requests in between.
 */
const QUIET_TURNS = 3;

/** In milliseconds. `performance` would load nine modules of Node before the first finding. */
export const now = () => process.uptime() * 1000;

type Steps<T> = Generator<void, T, void>;

interface Job {
  readonly priority: Priority;
  /** Works for one slice of time. True when the job is over. */
  advance(): boolean;
}

/** Runs long work in slices between messages, and starts it anew whenever its input changes. */
export class Scheduler {
  private readonly jobs = new Set<Job>();
  private revision = 0;
  private working = false;

  /** A document, a file or a setting changed, so work that is under way no longer counts. */
  invalidate(): void {
    this.revision++;
  }

  /**
   * Resolves before any further message is handled, so the result is about the present state.
   * Undefined when cancelled.
   */
  run<T>(
    start: () => Steps<T>,
    priority: Priority,
    token?: CancellationToken,
  ): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      let attempt: { steps: Steps<T>; revision: number } | undefined;
      const advance = () => {
        if (token?.isCancellationRequested) {
          resolve(undefined);
          return true;
        }
        try {
          if (attempt?.revision !== this.revision) {
            attempt = { steps: start(), revision: this.revision };
          }
          const step = runSlice(attempt.steps);
          if (step.done) resolve(step.value);
          return step.done === true;
        } catch (error) {
          reject(error instanceof Error ? error : new Error(String(error)));
          return true;
        }
      };
      this.jobs.add({ priority, advance });
      if (!this.working) void this.work();
    });
  }

  private async work(): Promise<void> {
    this.working = true;
    while (this.jobs.size > 0) {
      await this.quiet();
      const job = this.mostUrgent();
      if (job?.advance()) this.jobs.delete(job);
    }
    this.working = false;
  }

  private async quiet(): Promise<void> {
    for (let turns = 0; turns < QUIET_TURNS;) {
      const { revision } = this;
      await nextTurn();
      turns = revision === this.revision ? turns + 1 : 0;
    }
  }

  private mostUrgent(): Job | undefined {
    for (const priority of PRIORITIES) {
      for (const job of this.jobs) if (job.priority === priority) return job;
    }
    return undefined;
  }
}

function runSlice<T>(steps: Steps<T>): IteratorResult<void, T> {
  const deadline = now() + SLICE_MS;
  for (;;) {
    const step = steps.next();
    if (step.done || now() >= deadline) return step;
  }
}
