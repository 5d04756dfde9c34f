/** Adjusts V8 from within, since it is the editor or the shell that writes the command line. */
import { setFlagsFromString } from 'node:v8';

const FOR_THE_ENGINE = [
  // With its usual inlining the optimizer takes a third of a check's time, and keeps the memory it took.
  '--max-inlined-bytecode-size-cumulative=100',
  // Most of the analysis is merely warm, and compiling it costs more than it gives back.
  '--interrupt-budget=300000',
  // Headers live long and bodies die at once, but the same code builds both.
  '--no-allocation-site-pretenuring',
  // What ran only at the start would be gone by the time that the code cache is written.
  '--no-flush-bytecode',
];

/** A server stays all day and mostly waits, so memory counts for more than throughput. */
const FOR_A_SMALL_HEAP = [
  // A keystroke makes little garbage, so the young generation need not grow.
  '--semi-space-growth-factor=1',
  // Each version of a document is a large string, which only a full collection frees.
  '--heap-growing-percent=60',
];

/** V8 renames and drops flags, and complains of one that it does not know. This is Node 20's. */
const MEASURED_V8 = '11.3.';

type Use = 'command' | 'server';

export function flagsFor(use: Use, v8Version: string): readonly string[] {
  if (!v8Version.startsWith(MEASURED_V8)) return [];
  return use === 'server' ? [...FOR_THE_ENGINE, ...FOR_A_SMALL_HEAP] : FOR_THE_ENGINE;
}

export function tuneRuntime(use: Use): void {
  for (const flag of flagsFor(use, process.versions.v8)) setFlagsFromString(flag);
}
