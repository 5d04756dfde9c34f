/**
 * Which thread checks which package. Neighbours in the list lie in one tree and import much the same,
 * so each thread works through a stretch of its own, and loads only that stretch's dependencies.
 */

/** One number for each package, in memory that all threads see: 1 once it is taken. */
export type Claims = Int32Array;

export const newClaims = (count: number): Claims =>
  new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));

/** Where each thread starts, so that the stretches weigh about the same. */
export function startsOf(weights: readonly number[], threads: number): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const starts: number[] = [];
  let before = 0;
  weights.forEach((weight, index) => {
    if (starts.length < threads && before >= (total * starts.length) / threads) starts.push(index);
    before += weight;
  });
  return starts;
}

function middleOfLongestGap(claims: Claims): number | undefined {
  let [best, bestLength, length] = [0, 0, 0];
  for (let index = 0; index < claims.length; index++) {
    length = Atomics.load(claims, index) === 0 ? length + 1 : 0;
    if (length > bestLength) [best, bestLength] = [index - ((length - 1) >> 1), length];
  }
  return bestLength > 0 ? best : undefined;
}

/** One thread's packages. At the end of its stretch it takes half of the longest that is left. */
export function* shareOf(claims: Claims, start: number): Generator<number, void> {
  for (let at: number | undefined = start; at !== undefined; at = middleOfLongestGap(claims)) {
    while (at < claims.length && Atomics.exchange(claims, at, 1) === 0) yield at++;
  }
}
