/** Statistics, and the rows that the benchmark prints. */

export function percentile(samples: readonly number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] ?? NaN;
}

export const median = (samples: readonly number[]): number => percentile(samples, 0.5);

export async function millisecondsOf(action: () => unknown): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

export const duration = (ms: number): string =>
  ms >= 1000 ? `${(ms / 1000).toPrecision(3)} s` : `${Number(ms.toPrecision(3))} ms`;

export const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`;

/** What was measured, what it is compared with, ours, and the ratio. */
export type Row = readonly [work: string, peer: string, ours: string, ratio: string];

export const ratio = (of: number, to: number): string => `${(of / to).toFixed(1)}×`;

/** The peer's median, ours, and how many times faster ours is. */
export const against = (work: string, peer: readonly number[], ours: readonly number[]): Row => [
  work,
  duration(median(peer)),
  duration(median(ours)),
  ratio(median(peer), median(ours)),
];

/** What is measured, and on what. */
export interface Subjects {
  readonly cli: string;
  /** `GOROOT/src`. */
  readonly source: string;
  readonly module?: string;
  readonly baseline?: string;
}
