import { MAX_RUNE, RUNE_SELF } from '../byte-string';
import { currentRelease, noteGuess } from '../release';
import { PRINTABLE_RUNS as UNICODE_15 } from './printable-runs-15';
import { PRINTABLE_RUNS as UNICODE_17 } from './printable-runs-17';

const FIRST_WITH_UNICODE_17 = 27;

/** Of the unprintable runes, these are assigned already, so no later Unicode makes them printable. */
const NEVER_PRINTABLE = /[\p{Cc}\p{Cf}\p{Co}\p{Cs}\p{Z}\p{Noncharacter_Code_Point}]/u;

/** Each rune at which printability flips, in order. Decoded when a rune beyond ASCII first asks. */
function flipsOf(runs: string): () => readonly number[] {
  let flips: number[] | undefined;
  let rune = 0;
  return () => (flips ??= runs.split(/\s/).map((run) => (rune += parseInt(run, 36))));
}

const [flipsIn15, flipsIn17] = [flipsOf(UNICODE_15), flipsOf(UNICODE_17)];

/** `strconv.IsPrint`, by Go's version of Unicode and not the JavaScript engine's. */
export function isPrint(rune: number): boolean {
  if (rune < RUNE_SELF) return rune >= 0x20 && rune < 0x7f;
  const flips = currentRelease() < FIRST_WITH_UNICODE_17 ? flipsIn15() : flipsIn17();
  let low = 0;
  let high = flips.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((flips[middle] ?? 0) <= rune) low = middle + 1;
    else high = middle;
  }
  if (low % 2 === 1) return true;
  if (rune <= MAX_RUNE && !NEVER_PRINTABLE.test(String.fromCodePoint(rune))) noteGuess();
  return false;
}
