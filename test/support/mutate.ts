/** Seeded ways to break Go text, as typing and pasting do. */
import type { Span } from '../../shared/span';

export interface Edit extends Span {
  readonly text: string;
}

/** The same seed always gives the same numbers. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  /** A whole number from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * bound);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }
}

const FRAGMENTS = [
  ...'( ) [ ] { } " \' ` /* */ // , ; : . ... := = <- * & + ~ | ! \\ % %d %[2]*v %w _ x 0x 1e'.split(
    ' ',
  ),
  ...'func if else for range switch select case default type var const import package struct'
    .split(' ')
    .map((keyword) => `${keyword} `),
  ...['interface{', 'map[', 'chan ', 'go ', 'defer ', 'return ', '.(type)', 'func() {', '\nfunc '],
  ...['fmt.Printf("%', 'fmt.Errorf("%w", ', 'fmt.Sprint(', 'if x {\n', '\n}\n'],
  ...['\n', '\r\n', '\t', ' ', '\0', '\ufeff', 'é', '世', '😀'],
];

const MAX_SHORT_RUN = 8;
const MAX_LONG_RUN = 200;

function randomSpan(random: Random, text: string, maxLength: number): Span {
  const start = random.below(text.length + 1);
  return { start, end: Math.min(start + 1 + random.below(maxLength), text.length) };
}

function randomLine(random: Random, text: string): Span {
  const start = text.lastIndexOf('\n', random.below(text.length)) + 1;
  return { start, end: text.indexOf('\n', start) + 1 || text.length };
}

/** Types a fragment, deletes some text or a line, or pastes a piece of the text elsewhere in it. */
export function randomEdit(random: Random, text: string): Edit {
  const short = randomSpan(random, text, MAX_SHORT_RUN);
  const long = randomSpan(random, text, MAX_LONG_RUN);
  const caret = { start: short.start, end: short.start };
  const fragment = random.pick(FRAGMENTS);
  return random.pick([
    { ...caret, text: fragment },
    { ...caret, text: fragment },
    { ...short, text: fragment },
    { ...short, text: '' },
    { ...long, text: '' },
    { ...randomLine(random, text), text: '' },
    { ...caret, text: text.slice(long.start, long.end) },
  ]);
}

export function applyEdit(text: string, edit: Edit): string {
  return text.slice(0, edit.start) + edit.text + text.slice(edit.end);
}

export function mutate(random: Random, text: string, edits: number): string {
  let result = text;
  for (let i = 0; i < edits; i++) result = applyEdit(result, randomEdit(random, result));
  return result;
}

/** The text as it was at each moment while it was typed, or at every `step`th one. */
export function* prefixes(text: string, step = 1): Generator<string> {
  for (let length = 0; length <= text.length; length += step) yield text.slice(0, length);
}
