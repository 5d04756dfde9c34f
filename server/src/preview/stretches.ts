/** Tells the certain parts of an output from the made-up and the unknown ones. */
import { asByteString } from '../../../shared/byte-string';
import type { Piece, Stretch } from './model';
import { sourceIn, splitAtPlaceholders } from './samples/placeholders';

export const certain = (bytes: string): Stretch[] =>
  bytes === '' ? [] : [{ kind: 'certain', bytes: asByteString(bytes), source: '' }];

/** `source` is that of the operand which printed it. */
export function stretchesOfSample(bytes: string, source: string): Stretch[] {
  const parts = splitAtPlaceholders(bytes);
  const isQuoted = parts.length === 3 && parts[0] === '"' && parts[2] === '"';
  return parts.flatMap((part, position): Stretch[] => {
    if (position % 2 === 1) {
      const own = isQuoted ? sourceIn(part).replace(/\\(["\\])/g, '$1') : sourceIn(part);
      return [{ kind: 'unknown', bytes: part, source: own }];
    }
    return isQuoted || part === '' ? certain(part) : [{ kind: 'madeUp', bytes: part, source }];
  });
}

/** Those of the pieces, with what `between` makes of the text around them. */
export function stretchesOfCall(
  bytes: string,
  pieces: readonly Piece[],
  between: (bytes: string) => Stretch[],
): Stretch[] {
  const all = pieces.flatMap(({ span, stretches }, position) => [
    ...between(bytes.slice(pieces[position - 1]?.span.end ?? 0, span.start)),
    ...stretches,
  ]);
  const joined: Stretch[] = [];
  for (const stretch of [...all, ...between(bytes.slice(pieces.at(-1)?.span.end ?? 0))]) {
    const last = joined.at(-1);
    if (last?.kind !== 'certain' || stretch.kind !== 'certain') joined.push(stretch);
    else joined.splice(-1, 1, ...certain(last.bytes + stretch.bytes));
  }
  return joined;
}
