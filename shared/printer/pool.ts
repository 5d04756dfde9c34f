import { Printer } from './printer';

/** More are in use at once only in deep recursion, which is no reason to keep them all. */
const MAX_IDLE = 16;

const idle: Printer[] = [];

/** Pair it with `release` in a `finally`. */
export function acquire(): Printer {
  return idle.pop() ?? new Printer();
}

export function release(printer: Printer): void {
  printer.reset();
  if (idle.length < MAX_IDLE) idle.push(printer);
}
