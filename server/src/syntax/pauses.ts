/**
 * Lets any request give way to others. What takes long in one is loading, parsing and summaries, and
 * all that is cached: so it is abandoned when its time is up, and later run again over the caches.
 */

/** In milliseconds. */
export type Clock = () => number;

/** Most requests are over sooner, and so run only once. */
const SLICE_MS = 25;

/** Far more than the largest workspace needs. It ends a request whose caches keep being dropped. */
const MAX_ATTEMPTS = 2_000;

/** Each repeats all the steps so far, which may be many. */
const MAX_RESTARTS = 40;

const PAUSE = new Error('The work goes on after a pause.');

interface Attempt {
  readonly clock: Clock;
  readonly startedAt: number;
  /** How long the attempt before took to get to new work. Undefined for the first. */
  readonly earlierReplay: number | undefined;
  replay: number | undefined;
  deadline: number;
}

let current: Attempt | undefined;

export const isPause = (error: unknown): boolean => error === PAUSE;

/** Whether the running work rests on what was cached before a pause. */
export const isResumed = (): boolean => current?.earlierReplay !== undefined;

/** Call it just after something new is cached, so that each attempt gets further than the last. */
export function mayPause(): void {
  if (!current) return;
  const now = current.clock();
  if (current.replay === undefined) {
    current.replay = now - current.startedAt;
    // At least half of the time goes to new work. The lesser figure leaves out one slow load.
    const replay = Math.min(current.replay, current.earlierReplay ?? 0);
    current.deadline = current.startedAt + replay + Math.max(SLICE_MS, replay);
  }
  if (now >= current.deadline) throw PAUSE;
}

function during<Result>(attempt: Attempt | undefined, work: () => Result): Result {
  const outer = current;
  current = attempt;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** For work that cannot be run twice. */
export const withoutPause = <Result>(work: () => Result): Result => during(undefined, work);

function newAttempt(clock: Clock, earlierReplay: number | undefined): Attempt {
  const startedAt = clock();
  return { clock, startedAt, earlierReplay, replay: undefined, deadline: startedAt + SLICE_MS };
}

/**
 * Runs `work` until it gets to its end, and yields at each pause. It must change nothing but
 * caches, and those only by finished values. Without a clock it runs once.
 */
export function* resumable<Result>(
  clock: Clock | undefined,
  work: () => Result,
): Generator<void, Result, void> {
  let earlierReplay: number | undefined;
  for (let count = 0; clock && count < MAX_ATTEMPTS; count++) {
    const attempt = newAttempt(clock, earlierReplay);
    try {
      return during(attempt, work);
    } catch (error) {
      if (!isPause(error)) throw error;
    }
    earlierReplay = attempt.replay;
    yield;
  }
  return work();
}

/** The same for work that has steps of its own. It is begun anew only where one of them is too long. */
export function* resumableSteps<Result>(
  clock: Clock | undefined,
  start: () => Generator<void, Result, void>,
): Generator<void, Result, void> {
  let earlierReplay: number | undefined;
  for (let count = 0; clock && count < MAX_RESTARTS; count++) {
    const steps = start();
    for (let isCut = false; !isCut;) {
      const attempt = newAttempt(clock, earlierReplay);
      try {
        const step = during(attempt, () => steps.next());
        if (step.done) return step.value;
      } catch (error) {
        if (!isPause(error)) throw error;
        [isCut, earlierReplay] = [true, attempt.replay];
      }
      yield;
    }
  }
  return yield* start();
}
