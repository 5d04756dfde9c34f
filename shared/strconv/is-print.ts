import { RUNE_SELF } from '../byte-string';
import { PRINTABLE_RUNS } from './printable-runs';

/** Each rune at which printability flips, in order. Decoded when a rune beyond ASCII first asks. */
let flips: number[] | undefined;

function decodeFlips(): number[] {
  let rune = 0;
  return PRINTABLE_RUNS.split(/\s/).map((run) => (rune += parseInt(run, 36)));
}

/** `strconv.IsPrint`, by Go's version of Unicode and not the JavaScript engine's. */
export function isPrint(rune: number): boolean {
  if (rune < RUNE_SELF) return rune >= 0x20 && rune < 0x7f;
  flips ??= decodeFlips();
  let low = 0;
  let high = flips.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((flips[middle] ?? 0) <= rune) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}
