import { setImmediate as nextTurn } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Puts off Ctrl+C and its kin while files are written, so that no temporary one is left. The work asks
 * between files whether to go on, and the process then ends as the signal would have ended it.
 */
export async function holdingSignals<Result>(
  work: (isInterrupted: () => Promise<boolean>) => Result | Promise<Result>,
): Promise<Result> {
  let received: NodeJS.Signals | undefined;
  const note = (signal: NodeJS.Signals) => (received ??= signal);
  const isInterrupted = async () => {
    // Signals are delivered between two such turns.
    await nextTurn();
    await nextTurn();
    return received !== undefined;
  };
  for (const signal of SIGNALS) process.on(signal, note);
  try {
    return await work(isInterrupted);
  } finally {
    await isInterrupted();
    for (const signal of SIGNALS) process.off(signal, note);
    if (received) process.kill(process.pid, received);
  }
}
