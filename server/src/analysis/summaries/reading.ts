/** The record of a summary that was read, and whether it still holds after edits to function bodies. */
import type { PackageHandle } from '../../packages';

/** It holds no tree or text, so it may outlive the package that it is about. */
export interface Reading {
  /** Its subject's name. Only an edit to code that has this word in it can reach it directly. */
  readonly name: string;
  /** It is about a function and read no other body, so an edit to a caller cannot reach it. */
  isOwnBodyOnly: boolean;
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

/** Settles what a reading was made from before itself. In a loop: a chain of calls may be of any length. */
function calleesFirst(
  root: Reading,
  isDone: (reading: Reading) => boolean,
  settle: (reading: Reading) => void,
): void {
  const pending = [root];
  for (let reading = pending.at(-1); reading; reading = pending.at(-1)) {
    const { length } = pending;
    if (!isDone(reading)) {
      for (const each of reading.readings) if (!isDone(each)) pending.push(each);
      if (pending.length > length) continue;
      settle(reading);
    }
    pending.pop();
  }
}

/** The edits to function bodies, and to the comments between them, within one revision. */
export class BodyEdits {
  /** When code with each word in it was last edited. */
  private readonly mentionEditedAt = new Map<string, number>();
  /** When a declaration of each name was last edited. */
  private readonly declarationEditedAt = new Map<string, number>();
  private lastEdit = 0;
  /** What has been found out since the last edit. */
  private outdated = new WeakSet<Reading>();
  private inDoubt = new WeakSet<Reading>();

  get wordCount(): number {
    return this.mentionEditedAt.size;
  }

  /** `text` is all of what was edited, as it was and as it is. It belongs to the declarations of `names`. */
  add(text: string, names: readonly string[]): void {
    this.lastEdit = tick();
    this.outdated = new WeakSet();
    this.inDoubt = new WeakSet();
    for (const word of text.match(WORD) ?? []) this.mentionEditedAt.set(word, this.lastEdit);
    for (const name of names) {
      this.mentionEditedAt.set(name, this.lastEdit);
      this.declarationEditedAt.set(name, this.lastEdit);
    }
  }

  /** Whether each would get the same answer today. Only those that an edit reached are asked. */
  leaveAlone(readings: readonly Reading[]): boolean {
    return readings.every((reading) => {
      if (!this.isSettled(reading)) calleesFirst(reading, this.isSettled, this.settle);
      return !this.outdated.has(reading);
    });
  }

  /** Whether it is certain to hold. Nothing is asked again, so a running summary may call this. */
  cannotReach(root: Reading): boolean {
    calleesFirst(
      root,
      (reading) => this.isSettled(reading) || this.inDoubt.has(reading),
      (reading) => {
        const holds = !this.isReached(reading) && reading.readings.every(this.isSettled);
        if (holds) reading.verifiedAt = tick();
        else this.inDoubt.add(reading);
      },
    );
    return this.isSettled(root) && !this.outdated.has(root);
  }

  private readonly isSettled = (reading: Reading): boolean => {
    const isSafe = reading.verifiedAt > this.lastEdit || reading.package?.stale !== true;
    return isSafe || this.outdated.has(reading);
  };

  private isReached(reading: Reading): boolean {
    const editedAt = reading.isOwnBodyOnly ? this.declarationEditedAt : this.mentionEditedAt;
    return (
      reading.isOnCycle ||
      (editedAt.get(reading.name) ?? 0) > reading.verifiedAt ||
      // A callee that is now on a cycle may have drawn this one into it.
      reading.readings.some((each) => each.isOnCycle || this.outdated.has(each))
    );
  }

  private readonly settle = (reading: Reading): void => {
    const fresh = this.isReached(reading) ? reading.askAgain() : reading;
    if (fresh !== reading && fresh?.fingerprint() !== reading.fingerprint()) {
      this.outdated.add(reading);
      return;
    }
    reading.readings = fresh.readings;
    reading.isOnCycle = fresh.isOnCycle;
    reading.isOwnBodyOnly = fresh.isOwnBodyOnly;
    reading.verifiedAt = tick();
  };
}
