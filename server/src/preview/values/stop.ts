import type { Value } from './value';

/** Ends an evaluation whose outcome cannot be told. */
export class Stop extends Error {
  constructor(
    /** `panic` when the program would, and `depth` when less nesting might have let it finish. */
    readonly why: 'unsupported' | 'panic' | 'depth',
  ) {
    super(why);
  }
}

// Stopping is common, and making an error costs a stack trace.
const STOPS = {
  unsupported: new Stop('unsupported'),
  panic: new Stop('panic'),
  depth: new Stop('depth'),
};

export function stop(why: Stop['why'] = 'unsupported'): never {
  throw STOPS[why];
}

/** The result of an action, or why it stopped. */
export function attempt<T>(action: () => T): T | Stop {
  try {
    return action();
  } catch (error) {
    if (error instanceof Stop) return error;
    throw error;
  }
}

/** Code that does not compile can put any value anywhere. */
export function expectKind<Kind extends Value['kind']>(
  value: Value | undefined,
  kind: Kind,
): Value & { kind: Kind } {
  return value?.kind === kind ? (value as Value & { kind: Kind }) : stop();
}
