/** The order in which messages are listed. */
import { spanOf } from '../../analysis';
import { isUntraced, type Spelling } from './spellings';
import type { Trace } from './trace';

function groupOf(trace: Trace, spelling: Spelling): number {
  const { site, via, isTraced } = spelling;
  if (!isTraced) return 2;
  const isOwn = site && !via && !isUntraced(spelling) && trace.isUserCode(site.owner.file.package);
  return isOwn ? 0 : 1;
}

/** The usual errors of one library function are alike, wherever it is called. */
function originOf({ site, via }: Spelling): string {
  return via ?? (site ? `${site.owner.file.source.path} ${spanOf(site).start}` : '');
}

/**
 * Those that end in the user's own words come first. Within each group every origin gives its best
 * before any gives its second. `spellings` come likeliest first, and keep that order otherwise.
 */
export function inOrderOfReading(trace: Trace, spellings: readonly Spelling[]): Spelling[] {
  const counts = new Map<string, number>();
  const keyed = spellings.map((spelling) => {
    const round = counts.get(originOf(spelling)) ?? 0;
    counts.set(originOf(spelling), round + 1);
    return { spelling, group: groupOf(trace, spelling), round, isForeign: Number(!spelling.isOwn) };
  });
  return keyed
    .sort((a, b) => a.group - b.group || a.round - b.round || a.isForeign - b.isForeign)
    .map(({ spelling }) => spelling);
}
