import assert from 'node:assert/strict';
import type { Span } from '../../shared/span';
import { Random } from '../support/mutate';

/** Runs a batch of cases that depends on the seed alone, and returns how many. A failure throws. */
export type Fuzzer = (random: Random) => number | Promise<number>;

export function assertWithin(text: string, spans: Iterable<Span>): void {
  for (const { start, end } of spans) {
    if (0 <= start && start <= end && end <= text.length) continue;
    assert.fail(`${start}–${end} is no span of a text of ${text.length} characters`);
  }
}

/** Names the input in any failure. */
export function onInput(input: string, action: () => void): void {
  try {
    action();
  } catch (cause) {
    throw new Error(`On this input:\n${input}`, { cause });
  }
}

/** Runs batches from a seed on, until there have been enough cases. */
export async function fuzz(fuzzer: Fuzzer, cases: number, firstSeed = 1): Promise<number> {
  let done = 0;
  for (let seed = firstSeed; done < cases; seed++) {
    try {
      done += await fuzzer(new Random(seed));
    } catch (cause) {
      throw new Error(`Seed ${seed} failed.`, { cause });
    }
  }
  return done;
}
