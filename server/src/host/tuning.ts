/** Adjusts V8 from within, since it is the editor or the shell that writes the command line. */
import { setFlagsFromString } from 'node:v8';

const FOR_THE_ENGINE = [
  // With its usual inlining the optimizer takes a third of a check's time, and keeps the memory it took.
  '--max-inlined-bytecode-size-cumulative=100',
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

type Use = 'command' | 'server';

/** Most of the analysis is merely warm, and compiling it costs more than it gives back. */
const OPTIMIZE_LATE = '--invocation-count-for-turbofan=10000';

/** V8 renames and drops flags, and complains of one that it does not know. So only these get any. */
const BY_V8: Readonly<Record<string, Record<Use, readonly string[]>>> = {
  // Node 20
  '11.3': { command: ['--interrupt-budget=300000'], server: ['--interrupt-budget=300000'] },
  // Node 22
  '12.4': { command: [], server: [OPTIMIZE_LATE, '--heap-growing-percent=30'] },
  // Node 24. Its middle compiler holds 10 MB, and makes no edit quicker.
  '13.6': { command: [], server: [OPTIMIZE_LATE, '--heap-growing-percent=30', '--no-maglev'] },
};

export function flagsFor(use: Use, v8Version: string): readonly string[] {
  const own = BY_V8[v8Version.split('.', 2).join('.')];
  if (!own) return [];
  return [...FOR_THE_ENGINE, ...(use === 'server' ? FOR_A_SMALL_HEAP : []), ...own[use]];
}

export function tuneRuntime(use: Use): void {
  for (const flag of flagsFor(use, process.versions.v8)) setFlagsFromString(flag);
}
