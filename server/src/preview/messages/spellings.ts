/** One way in which a text can read, with what is needed to rank it and to rule it out. */
import { asByteString } from '../../../../shared/byte-string';
import type { ErrorTest, Site } from '../../analysis';
import { COST, MAX_MESSAGE_BYTES, MAX_MESSAGES } from './limits';
import type { Hole, Part } from './model';

export interface Spelling {
  readonly parts: readonly Part[];
  readonly cost: number;
  /** Where the innermost text is made. */
  readonly site: Site | undefined;
  readonly via?: string | undefined;
  /** It is, or has in it, the text of an error. */
  readonly hasError: boolean;
  /** Some of that text could be told. */
  readonly isTraced: boolean;
  /** Some of an error's text is written in the user's code. */
  readonly isOwn: boolean;
  /** The sentinels and the type that the error is. */
  readonly identities: readonly string[];
  /** Those of the errors that it wraps. */
  readonly wrapped: readonly string[];
  /** It may be or wrap others than those. */
  readonly isOpen: boolean;
  /** It stands for the errors of a call that leads back to itself. */
  readonly isRecursive?: boolean | undefined;
}

export const BLANK: Spelling = {
  parts: [],
  cost: 0,
  site: undefined,
  hasError: false,
  isTraced: false,
  isOwn: false,
  identities: [],
  wrapped: [],
  isOpen: false,
};

export const isHole = (part: Part): part is Hole => 'unknown' in part;

export const holeFor = (source: string, directive?: string): Spelling => ({
  ...BLANK,
  parts: [{ unknown: source, isError: false, ...(directive && { directive }) }],
});

export const untraced = (cost: number): Spelling => ({
  ...BLANK,
  parts: [{ unknown: 'err', isError: true }],
  cost,
  hasError: true,
  isOpen: true,
});

export const isUntraced = ({ parts }: Spelling): boolean =>
  parts.some((part) => isHole(part) && part.isError);
export const isBare = ({ parts }: Spelling): boolean => parts.length > 0 && parts.every(isHole);

export const lengthOf = ({ parts }: Pick<Spelling, 'parts'>): number =>
  parts.reduce((sum, part) => sum + (isHole(part) ? 0 : part.text.length), 0);

const CUT_SHORT: Hole = { unknown: '…', isError: false };
/** A text that doubles at each step may be all holes. */
const MAX_PARTS = 200;

export function joinParts(all: Iterable<Part>): Part[] {
  const parts: Part[] = [];
  let room = MAX_MESSAGE_BYTES;
  for (const part of all) {
    const last = parts.at(-1);
    if (!isHole(part)) room -= part.text.length;
    if (room < 0 || parts.length >= MAX_PARTS) return [...parts, CUT_SHORT];
    if (isHole(part) || !last || isHole(last)) {
      if (isHole(part) || part.text !== '') parts.push(part);
    } else parts[parts.length - 1] = { text: asByteString(last.text + part.text) };
  }
  return parts;
}

export function passes(spelling: Spelling, test: ErrorTest): boolean {
  if (!('target' in test)) return true;
  const { identities, wrapped, isOpen } = spelling;
  const isIt =
    identities.includes(test.target) || (test.kind === 'wraps' && wrapped.includes(test.target));
  if (isIt || !test.holds) return isIt === test.holds;
  return test.kind === 'wraps' ? isOpen : isBare(spelling);
}

export const scoreOf = (spelling: Spelling): number =>
  spelling.cost + COST.perByte * lengthOf(spelling) + (isUntraced(spelling) ? COST.untraced : 0);

const keys = new WeakMap<readonly Part[], string>();

/** Holes are alike, whatever they are called. */
function keyOf({ parts }: Spelling): string {
  let key = keys.get(parts);
  key ??= parts
    .map((part) => (isHole(part) ? (part.isError ? '\u0100' : '\u0101') : part.text))
    .join('');
  keys.set(parts, key);
  return key;
}

/** One more than are shown, to tell that there are more, and room for a branch to rule some out. */
const MAX_KEPT = MAX_MESSAGES + 14;

/** The best of several lists. Each gives its first before any gives many. */
export function merged(lists: readonly (readonly Spelling[])[]): readonly Spelling[] {
  const filled = lists.filter((list) => list.length > 0);
  const spread = filled.length > 1 ? COST.choice : 0;
  const scored = filled.flatMap((list) =>
    list.map((spelling, rank) => {
      const extra = spread * Math.log(1 + rank);
      return { spelling, extra, score: scoreOf(spelling) + extra };
    }),
  );
  const best = new Map<string, Spelling>();
  for (const { spelling, extra } of scored.sort((a, b) => a.score - b.score)) {
    const key = keyOf(spelling);
    const known = best.get(key);
    if (known?.isRecursive && !spelling.isRecursive) best.set(key, spelling);
    if (known || best.size >= MAX_KEPT) continue;
    best.set(key, extra === 0 ? spelling : { ...spelling, cost: spelling.cost + extra });
  }
  return [...best.values()];
}
