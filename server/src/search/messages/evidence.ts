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
/** A number, a quoted string or the like, where the template expects one. */
const TYPED_VALUE = 0.4;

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

export const proseWordsIn = (text: string): number => text.match(PROSE_WORD)?.length ?? 0;

export interface Circumstances {
  /** The message, in which the alignment lies. */
  readonly text: string;
  /** Text before and after it that nothing accounts for. */
  readonly before: string;
  readonly after: string;
  /** It is the cause of a match, which makes chance less likely. */
  readonly isCause: boolean;
  hasCause(piece: Piece): boolean;
}

/** What a template with holes must show, and what each word of prose in a hole adds to that. */
const BASE_NEED = 1.2;
const NEED_PER_PROSE_WORD = 0.6;
/** Beyond this, text that agrees is no accident, whatever stands in the holes and around it. */
const CONVINCING = 4;
const NEED_WHEN_CUT = 2.5;
/** For text at either end that is set apart by punctuation, and for text that runs on. */
const NEED_WHEN_APART = 0.8;
const NEED_WHEN_RUN_ON = 2;

/** Positive or zero when the match is to be believed. */
export function margin({ pieces, isCut }: Alignment, circumstances: Circumstances): number {
  const { text, before, after, isCause } = circumstances;
  let [fixed, support, prose] = [0, isCause ? COMMON_WORD : 0, 0];
  for (const piece of pieces) {
    const covered = text.slice(piece.start, piece.end);
    if (!piece.hole) fixed += evidenceIn(covered);
    else if (circumstances.hasCause(piece)) support += 1;
    else if (piece.hole.shapes) support += TYPED_VALUE;
    else if (
      piece === pieces.at(-1) &&
      !isCut &&
      /(?:[:.-] |\n)$/.test(text.slice(0, piece.start).slice(-2))
    ) {
      // An error or a reason from elsewhere may say anything.
      prose += Math.min(1, proseWordsIn(covered) / 2);
    } else if (!/^["'`]$/.test(text.charAt(piece.start - 1))) {
      prose += Math.max(0, proseWordsIn(covered) - 1);
    }
  }
  const isWhole = !isCut && before === '' && after === '';
  // `%s: failed` fits too much, however well its causes do.
  const opensFreely = pieces[0]?.hole !== undefined && !pieces[0].hole.shapes;
  if (fixed === 0 || (opensFreely && fixed < (isWhole ? 1 : 2) && !isCause)) return -Infinity;
  const isExact = pieces.length === 1 && isWhole;
  let need = isExact ? 0 : (isCut ? NEED_WHEN_CUT : BASE_NEED) + NEED_PER_PROSE_WORD * prose;
  if (before !== '')
    need += /[^\p{L}\d\s]\s*$/u.test(before.slice(-8)) ? NEED_WHEN_APART : NEED_WHEN_RUN_ON;
  if (after !== '') need += /^\s*[^\p{L}\d\s]/u.test(after) ? NEED_WHEN_APART : NEED_WHEN_RUN_ON;
  return fixed + support - Math.min(need, CONVINCING + (isCut ? 1 : 0));
}
