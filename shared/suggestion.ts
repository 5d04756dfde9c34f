/** "Did you mean", for a name that is not among the valid ones. */

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows: number[][] = [];
  const at = (i: number, j: number) => rows[i]?.[j] ?? Infinity;
  for (let i = 0; i <= a.length; i++) {
    const row: number[] = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1),
        Math.min(at(i - 1, j), at(i, j - 1), isSwap ? at(i - 2, j - 2) : Infinity) + 1,
      );
    }
  }
  return at(a.length, b.length);
}

const plain = (name: string) => name.toLowerCase().replace(/[-_ ]/g, '');

/** Such as ` (did you mean "errorf"?)`, or nothing if no choice is close. */
export function didYouMean(written: unknown, choices: readonly string[]): string {
  if (typeof written !== 'string') return '';
  const name = plain(written);
  let best: string | undefined;
  let least = Math.max(1, Math.floor(name.length / 3)) + 1;
  for (const choice of choices) {
    const other = plain(choice);
    const isAbbreviation = name.length >= 3 && other.startsWith(name);
    if (!isAbbreviation && Math.abs(other.length - name.length) >= least) continue;
    const distance = isAbbreviation && other !== name ? 1 : editDistance(name, other);
    if (distance < least) [best, least] = [choice, distance];
  }
  return best === undefined ? '' : ` (did you mean "${best}"?)`;
}
