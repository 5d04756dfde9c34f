/** Turns the words of a source text into strings that are shared and keep no file alive. */
import { KEYWORDS, Token } from './token';

export interface Word {
  readonly text: string;
  readonly token: Token;
}

/** A power of two. A word takes over its slot, so the cache never grows. */
const CACHE_SLOTS = 1 << 13;
/** From this length on, V8 makes a slice a view that keeps the whole text alive. */
const SHORTEST_VIEW = 13;

const NO_WORD: Word = { text: '', token: Token.Illegal };
const cache = new Array<Word>(CACHE_SLOTS).fill(NO_WORD);

export function detachedSlice(text: string, start: number, end: number): string {
  if (end - start < SHORTEST_VIEW) return text.slice(start, end);
  return [text.slice(start, start + 1), text.slice(start + 1, end)].join('');
}

function isWrittenAt(word: string, text: string, start: number): boolean {
  for (let i = 0; i < word.length; i++) {
    if (word.charCodeAt(i) !== text.charCodeAt(start + i)) return false;
  }
  return true;
}

export function wordAt(text: string, start: number, end: number, hash: number): Word {
  const slot = hash & (CACHE_SLOTS - 1);
  const cached = cache[slot] ?? NO_WORD;
  if (cached.text.length === end - start && isWrittenAt(cached.text, text, start)) return cached;
  const name = detachedSlice(text, start, end);
  return (cache[slot] = { text: name, token: KEYWORDS.get(name) ?? Token.Name });
}

export function isExported(name: string): boolean {
  const first = name.charAt(0);
  return first < '\x80' ? first >= 'A' && first <= 'Z' : /^\p{Lu}/u.test(name);
}
