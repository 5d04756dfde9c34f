/** Whether the text that agrees is enough to believe a match. */
import type { Alignment, Piece } from '../matching';

/** Half of all messages have these, so agreeing on one says little. */
const COMMON_WORDS = new Set(
  `a an and are as at bad be by can cannot could couldn did do does err error errors expected fail failed failure
  for found from get got has have in invalid is it must no not of on or s t the this to unable unexpected
  unknown unsupported want warning was when while with`.split(/\s+/),
);
const COMMON_WORD = 0.3;
/** A character of a script without blanks. */
const IDEOGRAPH = 0.5;

const WORD = /\p{Ideographic}|[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\d]+/gu;
/** A word as in a sentence, unlike a name, a path or a number. */
const PROSE_WORD = /(?<=^|\s)\p{L}[\p{Ll}']*(?=[:,;.]?(?:\s|$))/gu;

/** Counted in words that are not common. */
export function evidenceIn(fixedText: string): number {
  let evidence = 0;
  for (const word of fixedText.toLowerCase().match(WORD) ?? []) {
    if (word.length === 1 && word > '\u0e00') evidence += IDEOGRAPH;
    else evidence += word.length === 1 || COMMON_WORDS.has(word) ? COMMON_WORD : 1;
  }
  return evidence;
}

/** Outside quotes, since what they hold is a value. */
export const proseWordsIn = (text: string): number =>
  text.replace(/"[^"]*"/g, '').match(PROSE_WORD)?.length ?? 0;

export const hasClauses = (text: string): boolean => text.includes(': ') && proseWordsIn(text) > 2;

export const opensClause = (text: string, at: number): boolean =>
  /(?:^|[^\p{L}\d\s]\s*)$/u.test(text.slice(Math.max(0, at - 3), at));
export const closesClause = (text: string, at: number): boolean =>
  /^\s?(?:$|[^\p{L}\d\s])/u.test(text.slice(at, at + 2));

export interface Circumstances {
  /** The message, in which the alignment lies. */
  readonly text: string;
  /** Text before and after it that nothing accounts for. */
  readonly before: string;
  readonly after: string;
  /** It is in the user's own code, or the cause of a match. Either makes chance less likely. */
  readonly isExpected: boolean;
  readonly isCause: boolean;
  hasCause(piece: Piece): boolean;
}

/** In words that are not common, as `evidenceIn` counts. */
const SUPPORT = { expected: 0.45, cause: 1, typedValue: 0.4 } as const;
const NEED = {
  whole: 1,
  cut: 2.5,
  /** A hole takes any text, so each word of a sentence in one is a reason to doubt. */
  proseWord: 0.6,
  /** An error or a reason from elsewhere may say anything. */
  untracedError: 0.3,
  /** For other text at either end: set apart by punctuation, or running on. */
  apart: 0.8,
  runOn: 2,
  /** Beyond this, text that agrees is no accident, whatever stands in the holes and around it. */
  atMost: 4,
  atMostWhenCut: 5,
  /** For words after a string that would have to hold a whole chain of errors. */
  afterClauses: 5,
} as const;

function doubtAbout(piece: Piece, { pieces, isCut }: Alignment, text: string): number {
  const opening = text.slice(Math.max(0, piece.start - 2), piece.start);
  if (/["'`]$/.test(opening)) return 0;
  const words = text.slice(piece.start, piece.end).match(PROSE_WORD)?.length ?? 0;
  if (words < 2) return 0;
  const isReason = piece === pieces.at(-1) && /(?:[:.=-] |\n)$/.test(opening);
  const isError = piece.hole?.operand.isError === true && piece !== pieces[0];
  return (isReason || isError) && !isCut ? NEED.untracedError : NEED.proseWord * (words - 1);
}

const doubtAboutRest = (rest: string, isApart: RegExp): number =>
  rest === '' ? 0 : isApart.test(rest) ? NEED.apart : NEED.runOn;

export function isBelievable(alignment: Alignment, circumstances: Circumstances): boolean {
  const { pieces, isCut } = alignment;
  const { text, before, after, isCause, isExpected } = circumstances;
  const fixed = pieces.reduce(
    (sum, { hole, start, end }) => sum + (hole ? 0 : evidenceIn(text.slice(start, end))),
    0,
  );
  // Most phrases are a string somewhere, so one does not vouch for common words.
  const vouches = ({ hole }: Piece) => hole?.operand.isError === true || fixed >= 1;
  let support = isExpected ? SUPPORT.expected : 0;
  let need: number = isCut ? NEED.cut : NEED.whole;
  for (const piece of pieces) {
    if (!piece.hole) continue;
    if (circumstances.hasCause(piece)) support += vouches(piece) ? SUPPORT.cause : 0;
    else if (piece.hole.shapes) support += SUPPORT.typedValue;
    else need += doubtAbout(piece, alignment, text);
  }
  if (fixed === 0) return false;
  const isWhole = !isCut && before === '' && after === '';
  if (isWhole && pieces.length === 1) return true;
  // `%s failed` fits too much, however well its causes do.
  const opensFreely = pieces[0]?.hole !== undefined && !pieces[0].hole.shapes;
  if (opensFreely && !isCause && fixed < (isWhole ? (isExpected ? 0.5 : 1) : 2)) return false;
  const opening =
    opensFreely && !pieces[0]?.hole?.operand.isError
      ? text.slice(alignment.start, pieces[0]?.end)
      : '';
  if (hasClauses(opening) && fixed < NEED.afterClauses) return false;
  need += doubtAboutRest(before.slice(-4), /[^\p{L}\d\s]\s*$/u);
  need += doubtAboutRest(after, /^\s*[^\p{L}\d\s]/u);
  return fixed + support >= Math.min(need, isCut ? NEED.atMostWhenCut : NEED.atMost);
}
