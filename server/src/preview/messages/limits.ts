/** Where tracing ends. All is counted in steps, whether or not they are cached, so that the same question always gets the same answer. */

/** More than anyone reads in a list. */
export const MAX_MESSAGES = 50;

export interface Effort {
  /** Calls that are followed. A function counts once for each different set of arguments. */
  readonly calls: number;
  /** The source of the packages that they lie in, which is what a first question waits for. */
  readonly sourceBytes: number;
  /** Once so many errors are found, those still to come would not make the list. */
  readonly errors: number;
  /** Those that are read for the implementations of one method, or the callers of one function. */
  readonly packages: number;
}

/** For the whole list, which the user has asked for. */
export const THOROUGH: Effort = { calls: 600, sourceBytes: 6 << 20, errors: 150, packages: 16 };
/** For the first few, which a hover or a hint shows unasked and must not wait for. */
export const QUICK: Effort = { calls: 60, sourceBytes: 1 << 20, errors: 50, packages: 4 };

/** Ends generated code, such as a table of thousands of errors, in a few milliseconds. */
export const MAX_STEPS = 40_000;
/** A function that calls itself with other arguments is followed this many times. */
export const MAX_RECURSION = 2;
/** Texts within texts. Far below the stack's size. */
export const MAX_NESTING = 200;
/** A text that doubles at each step ends here. */
export const MAX_MESSAGE_BYTES = 4 << 10;

/** What makes a message less likely to be the one that is met. The cheapest is followed and listed first. */
export const COST = {
  call: 1,
  /** Times the logarithm of the number of alternatives. */
  choice: 0.4,
  leavingUserCode: 2.5,
  /** An implementation or a store that is found by its name, not by following the value. */
  guess: 1,
  usualError: 1,
  /** The answer to a mistake in the program, such as a nil argument. */
  defensive: 3,
  untraced: 5,
  perByte: 0.01,
} as const;
