/** Which release of Go the printer imitates. They differ in their Unicode tables and in a few corners. */

/** The minor number of the newest release that fmtlens has been compared with. */
export const NEWEST_KNOWN_GO = 27;

/** What `fmtlens/core` prints as. */
let current = 26;
let guesses = 0;

export const currentRelease = (): number => current;

/** Runs a synchronous action in which all printing follows Go 1.`release`. */
export function asInRelease<Result>(release: number, action: () => Result): Result {
  const outer = current;
  current = release;
  try {
    return action();
  } finally {
    current = outer;
  }
}

/** Called for an answer that a release after the known ones may give otherwise. */
export function noteGuess(): void {
  if (current > NEWEST_KNOWN_GO) guesses++;
}

/** It grows while something is printed that cannot be called exact. */
export const countGuesses = (): number => guesses;

export const NEWER_GO = 'this Go may have a newer Unicode than fmtlens knows';
