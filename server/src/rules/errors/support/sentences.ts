/** Reading and comparing the words of the error graph's nodes. */
import { decodeUtf8 } from '../../../../../shared/byte-string';
import {
  causesOf,
  isErrorHole,
  isHole,
  passedOnBy,
  type Budget,
  type ErrorHole,
  type Level,
  type Part,
} from '../../../messages';

/** Wrappers without words, such as one that adds a stack, are seldom nested deeper. */
const MAX_WORDLESS = 3;
const MAX_QUOTED = 160;

/** A level, with each node that has no words replaced by its causes. */
export function wordedCausesOf(hole: ErrorHole, budget: Budget, depth = MAX_WORDLESS): Level {
  const own = causesOf(hole, budget);
  const levels = own.nodes.map((node): Level => {
    const inner = depth > 0 && passedOnBy(node);
    return inner ? wordedCausesOf(inner, budget, depth - 1) : { ...own, nodes: [node] };
  });
  return {
    nodes: levels.flatMap(({ nodes }) => nodes),
    complete: [own, ...levels].every(({ complete }) => complete),
    hasUntraced: [own, ...levels].some(({ hasUntraced }) => hasUntraced),
  };
}

export const sentenceOf = (parts: readonly Part[]): string =>
  parts
    .map((part) =>
      isErrorHole(part) ? '…' : isHole(part) ? `‹${part.unknown}›` : decodeUtf8(part.text),
    )
    .join('');

/** On one line, and with no control character of the user's. */
export function quoted(sentence: string): string {
  const line = Array.from(sentence.replace(/\p{C}+/gu, ' ').trim());
  return `"${line.slice(0, MAX_QUOTED).join('')}${line.length > MAX_QUOTED ? '…' : ''}"`;
}

/** The stretches between colons, each without its quotes. */
export const clausesOf = (sentence: string): string[] =>
  sentence.split(/:\s(?![^‹]*›)/).map((each) => each.replace(/["'`]/g, '').trim());

/** A clause's words alone, whether it is written as a format or with holes. */
export const wordsOf = (clause: string): string =>
  clause
    .replace(/%[^a-z%]*[a-z]|‹[^›]*›|\\./gi, ' ')
    .toLowerCase()
    .replace(/['`]/g, '')
    .replace(/[^a-z\d\x80-\uffff]+/g, ' ')
    .trim();

const FAILURE = /^(?:failed to|unable to|cannot|could not|couldnt|cant|error) /;

/** `near` is the same but for a word of failure, or with more words after it. Both come from `wordsOf`. */
export function likenessOf(outer: string, inner: string): 'same' | 'near' | undefined {
  if (outer === '' || inner === '') return undefined;
  if (outer === inner) return 'same';
  const [deed, innerDeed] = [outer.replace(FAILURE, ''), inner.replace(FAILURE, '')];
  const goesOn = deed.includes(' ') && innerDeed.startsWith(`${deed} `);
  return deed === innerDeed || goesOn ? 'near' : undefined;
}
