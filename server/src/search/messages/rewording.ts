/** Fits a template to a message from a release that worded it a little differently. */
import type { Template } from '../matching';
import { closesClause, evidenceIn, opensClause } from './evidence';

interface Word {
  readonly text: string;
  readonly weight: number;
  readonly start: number;
  readonly end: number;
}

/** In words that are not common: what must agree, and the share of it that may differ. */
const MIN_AGREEMENT = 2.3;
const MAX_DIFFERENCE = 0.25;
/** The words that a phrase may have gained or lost. */
const MAX_SHIFT = 2;
/** Of a message, and of a phrase. */
const MAX_WORDS = 200;
const MAX_PHRASE = 40;

export const wordsOf = (text: string): Word[] =>
  Array.from(
    text.slice(0, 10 * MAX_WORDS).matchAll(/[\p{L}\d]+(?:[-'][\p{L}\d]+)*/gu),
    ({ 0: word, index }) => ({
      text: word.toLowerCase().replace(/[-']/g, ''),
      weight: Math.min(1, evidenceIn(word)),
      start: index,
      end: index + word.length,
    }),
  ).slice(0, MAX_WORDS);

/** The weight of the words that only one of them has, for each start of `given`. */
function differences(phrase: readonly Word[], given: readonly Word[]): number[] {
  let total = 0;
  let row = [0, ...given.map(({ weight }) => (total += weight))];
  for (const word of phrase) {
    const next = [(row[0] ?? 0) + word.weight];
    given.forEach(({ text, weight }, at) => {
      const apart = Math.min((row[at + 1] ?? 0) + word.weight, (next[at] ?? 0) + weight);
      next.push(text === word.text ? Math.min(apart, row[at] ?? 0) : apart);
    });
    row = next;
  }
  return row;
}

/** The template with its longest text as the message words it, if they differ but little. */
export function reworded(
  template: Template,
  text: string,
  words: readonly Word[],
): Template | undefined {
  const [fixed = ''] = template
    .filter((part) => typeof part === 'string')
    .sort((a, b) => b.length - a.length);
  const phrase = wordsOf(fixed);
  const weight = phrase.reduce((sum, word) => sum + word.weight, 0);
  if (weight < MIN_AGREEMENT || phrase.length > MAX_PHRASE || text.includes(fixed))
    return undefined;
  const index = template.indexOf(fixed);
  const [before, after] = [fixed.slice(0, phrase[0]?.start), fixed.slice(phrase.at(-1)?.end)];
  const isLast = index === template.length - 1;
  let best: string | undefined;
  let least = weight * MAX_DIFFERENCE;
  words.forEach(({ start }, first) => {
    const opens = index === 0 ? opensClause(text, start) : text.endsWith(before, start);
    if (!opens) return;
    const given = words.slice(first, first + phrase.length + MAX_SHIFT);
    differences(phrase, given).forEach((difference, count) => {
      const end = given[count - 1]?.end;
      if (end === undefined || difference >= least) return;
      if (!(isLast ? closesClause(text, end) : text.startsWith(after, end))) return;
      const kept = (part: string, isThere: boolean) => (isThere ? part : '');
      least = difference;
      best =
        kept(before, text.endsWith(before, start)) +
        text.slice(start, end) +
        kept(after, text.startsWith(after, end));
    });
  });
  return best === undefined ? undefined : template.with(index, best);
}
