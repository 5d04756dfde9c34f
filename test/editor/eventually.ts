import { setTimeout as sleep } from 'node:timers/promises';

/** Long enough for an editor that is still starting on a busy machine. */
const PATIENCE_MS = 30_000;
const POLL_MS = 50;

/** Tries again until the check stops throwing, or throws its last error. */
export async function eventually<T>(
  check: () => T | PromiseLike<T>,
  patienceMs = PATIENCE_MS,
): Promise<T> {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(POLL_MS);
    }
  }
}
