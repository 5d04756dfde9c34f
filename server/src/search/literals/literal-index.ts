/** String literals by their words. */
import { remember } from '../../packages';
import type { ScannedLiteral } from './scan';

export interface LiteralPlace {
  readonly path: string;
  readonly offset: number;
}

/** One text, with every place where it is written. */
export interface Literal {
  readonly text: string;
  places: LiteralPlace[];
}

interface Entry extends Literal {
  /** The letters of its distinct words, but for those that may run into an operand. */
  required: number;
  /** Of the last look-up that met it. */
  lookUp: number;
  hits: number;
}

export interface Candidates {
  /** The text has all their words. */
  readonly whole: Literal[];
  /** The text has many of their words, as it would if it were cut short. Likeliest first. */
  readonly partial: Literal[];
}

/** Fewer letters in common are no sign of a message that was cut short. */
const MIN_PARTIAL_LETTERS = 10;
const MAX_PARTIAL = 60;

const DIRECTIVE = /%[-+# \d.*[\]]*[A-Za-z%]/g;
/** Stands for a directive while a literal is split into words. */
const OPERAND = '\0';

const isLetter = (code: number) => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;

/** A word is a run of ASCII letters, or one character of another script, which may have no blanks. */
function forEachWord(
  text: string,
  visit: (hash: number, start: number, end: number) => void,
): void {
  for (let at = 0; at < text.length;) {
    const start = at;
    let hash = text.charCodeAt(at++);
    if (isLetter(hash)) {
      for (; isLetter(text.charCodeAt(at)); at++)
        hash = (Math.imul(hash, 131) + text.charCodeAt(at)) & 0x3fffffff;
    } else if (hash < 0x80) continue;
    visit(hash, start, at);
  }
}

export class LiteralIndex {
  private readonly entries = new Map<string, Entry>();
  private readonly byWord = new Map<number, Entry[]>();
  private readonly byFile = new Map<string, Entry[]>();
  private readonly wordless: Entry[] = [];
  private lookUps = 0;

  /** Replaces all that is known of a file. */
  setFile(path: string, literals: readonly ScannedLiteral[]): void {
    for (const entry of new Set(this.byFile.get(path))) {
      entry.places = entry.places.filter((place) => place.path !== path);
    }
    const entries = literals.map(({ text, offset }) => {
      const entry = this.entries.get(text) ?? this.add(text);
      entry.places.push({ path, offset });
      return entry;
    });
    if (entries.length > 0) this.byFile.set(path, entries);
    else this.byFile.delete(path);
  }

  /** Where the formats are that have no word and so cannot be looked up, such as `%s: %w`. */
  wordlessPlaces(isWanted: (format: string) => boolean): LiteralPlace[] {
    return this.wordless.filter(({ text }) => isWanted(text)).flatMap(({ places }) => places);
  }

  candidatesFor(text: string): Candidates {
    const lookUp = ++this.lookUps;
    const words = new Map<number, number>();
    forEachWord(text, (hash, start, end) => words.set(hash, end - start));
    const met: Entry[] = [];
    for (const [hash, letters] of words) {
      for (const entry of this.byWord.get(hash) ?? []) {
        if (entry.lookUp !== lookUp) {
          entry.lookUp = lookUp;
          entry.hits = 0;
          met.push(entry);
        }
        entry.hits += letters;
      }
    }
    const whole: Entry[] = [];
    const partial: Entry[] = [];
    for (const entry of met) {
      if (entry.places.length === 0) continue;
      if (entry.hits >= entry.required) whole.push(entry);
      else if (entry.hits >= MIN_PARTIAL_LETTERS) partial.push(entry);
    }
    // A long text has many words by chance.
    const likelihood = ({ hits, required }: Entry) => hits * (1 + hits / required);
    partial.sort((a, b) => likelihood(b) - likelihood(a));
    return { whole, partial: partial.slice(0, MAX_PARTIAL) };
  }

  private add(slice: string): Entry {
    // A copy, because a slice would keep its whole file in memory.
    const text = ` ${slice}`.slice(1);
    const entry: Entry = { text, places: [], required: 0, lookUp: 0, hits: 0 };
    const fixed = text.includes('%') ? text.replace(DIRECTIVE, OPERAND) : text;
    forEachWord(fixed, (hash, start, end) => {
      const entries = remember(this.byWord, hash, () => []);
      if (entries.at(-1) === entry) return;
      entries.push(entry);
      if (fixed[start - 1] !== OPERAND && fixed[end] !== OPERAND) entry.required += end - start;
    });
    if (/%\+?[vw]/.test(text) && !/\p{L}/u.test(fixed)) this.wordless.push(entry);
    this.entries.set(text, entry);
    return entry;
  }
}
