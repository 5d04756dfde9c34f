/** The record of a summary that was read, and whether it still holds after edits to function bodies. */
import type { PackageHandle } from '../../packages';

/** It holds no tree or text, so it may outlive the package that it is about. */
export interface Reading {
  /** Its subject's name. Only an edit to code that has this word in it can reach it directly. */
  readonly name: string;
  readonly package: PackageHandle | undefined;
  /** Equal for equal answers. */
  readonly fingerprint: () => string;
  /** It was told less than its callees know, because they lead back to it. */
  isOnCycle: boolean;
  /** The summaries that it was made from. */
  readings: readonly Reading[];
  /** When it was last known to hold. */
  verifiedAt: number;
  /** The same question about today's code. Undefined if the subject cannot be found again. */
  readonly askAgain: () => Reading | undefined;
}

let clock = 0;

export const tick = (): number => ++clock;

const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

/** The edits to function bodies, and to the comments between them, within one revision. */
export class BodyEdits {
  private readonly editedAt = new Map<string, number>();
  private lastEdit = 0;
  /** What has been found out since the last edit. */
  private outdated = new WeakSet<Reading>();

  get wordCount(): number {
    return this.editedAt.size;
  }

  /** `text` is all of what was edited, as it was or as it is. */
  add(text: string): void {
    this.lastEdit = tick();
    this.outdated = new WeakSet();
    for (const word of text.match(WORD) ?? []) this.editedAt.set(word, this.lastEdit);
  }

  /** Whether each would get the same answer today. Only those that an edit reached are asked. */
  leaveAlone(readings: readonly Reading[]): boolean {
    return readings.every((reading) => {
      this.verify(reading);
      return !this.outdated.has(reading);
    });
  }

  private isSettled(reading: Reading): boolean {
    const isSafe = reading.verifiedAt > this.lastEdit || reading.package?.stale !== true;
    return isSafe || this.outdated.has(reading);
  }

  /** Callees first, in a loop: a chain of calls may be of any length. */
  private verify(root: Reading): void {
    const pending = [root];
    for (let reading = pending.at(-1); reading; reading = pending.at(-1)) {
      const unsettled = this.isSettled(reading)
        ? undefined
        : reading.readings.filter((each) => !this.isSettled(each));
      if (unsettled?.length) {
        for (const each of unsettled) pending.push(each);
        continue;
      }
      pending.pop();
      if (unsettled) this.settle(reading);
    }
  }

  private settle(reading: Reading): void {
    const isReached =
      reading.isOnCycle ||
      (this.editedAt.get(reading.name) ?? 0) > reading.verifiedAt ||
      // A callee that is now on a cycle may have drawn this one into it.
      reading.readings.some((each) => each.isOnCycle || this.outdated.has(each));
    const fresh = isReached ? reading.askAgain() : reading;
    if (fresh !== reading && fresh?.fingerprint() !== reading.fingerprint()) {
      this.outdated.add(reading);
      return;
    }
    reading.readings = fresh.readings;
    reading.isOnCycle = fresh.isOnCycle;
    reading.verifiedAt = tick();
  }
}
