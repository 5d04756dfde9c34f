/** Adjusts V8 from within, since it is the editor or the shell that writes the command line. */
import { setFlagsFromString } from 'node:v8';

const FOR_THE_ENGINE = [
  // With its usual inlining the optimizer takes a third of a check's time, and keeps the memory it took.
  '--max-inlined-bytecode-size-cumulative=100',
  // Headers live long and bodies die at once, but the same code builds both.
  '--no-allocation-site-pretenuring',
];

/** A server stays all day and mostly waits, so memory counts for more than throughput. */
const FOR_A_SMALL_HEAP = [
  // A keystroke makes little garbage, so the young generation need not grow.
  '--semi-space-growth-factor=1',
  // Each version of a document is a large string, which only a full collection frees.
  '--heap-growing-percent=60',
];

export function tuneRuntime(use: 'command' | 'server'): void {
  const flags = use === 'server' ? [...FOR_THE_ENGINE, ...FOR_A_SMALL_HEAP] : FOR_THE_ENGINE;
  for (const flag of flags) setFlagsFromString(flag);
}
