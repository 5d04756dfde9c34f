import { setFlagsFromString } from 'node:v8';

/** V8 trades memory for throughput. A server that stays all day and mostly waits wants the reverse. */
const FLAGS = [
  // A keystroke makes little garbage, so the young generation need not grow.
  '--semi-space-growth-factor=1',
  // Each version of a document is a large string, which only a full collection frees.
  '--heap-growing-percent=20',
  // The optimizer's threads keep the memory that their largest function took.
  '--max-inlined-bytecode-size-cumulative=200',
];

/** Set from within, since it is the editor that writes the command line. */
export function favourSmallHeap(): void {
  for (const flag of FLAGS) setFlagsFromString(flag);
}
