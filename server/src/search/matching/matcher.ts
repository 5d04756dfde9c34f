/** Lays a template over a text. Each pair of part and position is tried once, within a budget. */
import type { Span } from '../../../../shared/span';
import type { Hole, Template } from './template';

/** The stretch of a text to match, and what may happen at its ends. */
export interface Window extends Span {
  readonly text: string;
  /** Other text may stand before and after the template. */
  readonly isLoose?: boolean;
  /** Where a logger's own prefix ends. A hole that opens the template starts there. */
  readonly bodyStart?: number;
  /** The text may lack the template's start, or its end. */
  readonly mayLackStart?: boolean;
  readonly mayLackEnd?: boolean;
}

/** What one part of the template covers. Without a hole it is fixed text. */
export interface Piece extends Span {
  readonly hole: Hole | undefined;
}

export interface Alignment extends Span {
  readonly pieces: readonly Piece[];
  /** The characters of fixed text that agree, plus what the holes are worth. */
  readonly score: number;
  readonly isCut: boolean;
}

/** Shared by all the matching for one message. Once it is spent, nothing more matches. */
export interface Budget {
  steps: number;
}

export type Worth = (hole: Hole, span: Span) => number;

/** Of the ways to fill a hole that let the rest match, only the shortest few are compared. */
const MAX_FILLINGS = 6;
/** In a loose window, the places at which a template is tried. */
const MAX_STARTS = 48;
/** Scanning this many characters counts as one step. */
const CHARACTERS_PER_STEP = 64;
/** Before another hole a value takes all that it can, unless that is more than this. */
const LONG_VALUE = 200;
/** Decides between ways that agree on the same text. */
const EDGE_BONUS = 0.01;

/** The rest of an alignment, from some part on. */
interface Tail {
  readonly piece: Piece | undefined;
  readonly next: Tail | undefined;
  readonly score: number;
  readonly isCut: boolean;
}

const WORD_CHARACTER = /[A-Za-z\d]/;

/** One step, and more for the characters that it scans. False once the budget is spent. */
export const spend = (budget: Budget, characters: number): boolean =>
  (budget.steps -= 1 + characters / CHARACTERS_PER_STEP) > 0;

export const splitsWord = (text: string, at: number): boolean =>
  WORD_CHARACTER.test(text.charAt(at - 1)) && WORD_CHARACTER.test(text.charAt(at));

const better = (a: Tail | undefined, b: Tail | undefined) =>
  !a || (b && b.score > a.score) ? b : a;

function withoutBlanks(text: string): string {
  let [start, end] = [0, text.length];
  while (text[start] === ' ') start++;
  while (end > start && text[end - 1] === ' ') end--;
  return text.slice(start, end);
}

const CUT: Tail = { piece: undefined, next: undefined, score: 0, isCut: true };

class Matcher {
  private readonly text: string;
  private readonly tails = new Map<number, Tail | undefined>();

  constructor(
    private readonly template: Template,
    private readonly window: Window,
    private readonly budget: Budget,
    private readonly worth: Worth,
    private readonly mayCut: boolean,
  ) {
    this.text = window.text.slice(0, window.end);
  }

  best(): Tail | undefined {
    let best: Tail | undefined;
    for (const start of this.starts()) best = better(best, this.from(0, start));
    if (!this.mayCut || !this.window.mayLackStart) return best;
    for (let part = 0; part < this.template.length; part++) {
      const tail = this.fromWithin(part, this.window.bodyStart ?? this.window.start);
      best = better(best, tail && { ...tail, isCut: true });
    }
    return best;
  }

  private starts(): number[] {
    const { start, bodyStart = start, isLoose } = this.window;
    const [first] = this.template;
    const starts = bodyStart === start ? [start] : [bodyStart, start];
    if (!isLoose || (typeof first !== 'string' && !first?.shapes)) return starts;
    const opening = typeof first === 'string' ? first.slice(0, this.mayCut ? 4 : undefined) : '';
    for (let at = start; starts.length < MAX_STARTS;) {
      at = this.text.indexOf(opening, at + 1);
      if (at < 0 || at >= this.text.length) break;
      if (!splitsWord(this.text, at)) starts.push(at);
    }
    return starts;
  }

  /** The text starts somewhere inside a part. */
  private fromWithin(index: number, at: number): Tail | undefined {
    const part = this.template[index] ?? '';
    if (typeof part !== 'string') return this.filled(index, { ...part, shapes: undefined }, at);
    const first = this.text.charAt(at);
    let best: Tail | undefined;
    for (
      let skip = part.indexOf(first);
      skip >= 0 && this.spend();
      skip = part.indexOf(first, skip + 1)
    ) {
      best = better(best, this.agreeing(index, part.slice(skip), at));
    }
    return best;
  }

  private from(index: number, at: number): Tail | undefined {
    const part = this.template[index];
    const isAtEnd = at === this.text.length;
    if (part === undefined) {
      if (!isAtEnd && (!this.window.isLoose || splitsWord(this.text, at))) return undefined;
      return { piece: undefined, next: undefined, score: isAtEnd ? EDGE_BONUS : 0, isCut: false };
    }
    if (!this.spend()) return undefined;
    const key = index * (this.text.length + 1) + at;
    if (this.tails.has(key)) return this.tails.get(key);
    const tail =
      typeof part === 'string' ? this.agreeing(index, part, at) : this.filled(index, part, at);
    this.tails.set(key, tail);
    return tail;
  }

  private get mayLackEnd(): boolean {
    return this.mayCut && this.window.mayLackEnd === true;
  }

  private agreeing(index: number, fixed: string, start: number): Tail | undefined {
    const end = Math.min(start + fixed.length, this.text.length);
    let next: Tail | undefined;
    if (this.text.startsWith(fixed, start)) next = this.from(index + 1, end);
    else if (end === this.text.length && this.mayStopIn(fixed, start)) {
      // The blanks between this text and an empty last value were trimmed off the message.
      const lacksOnlyBlanks = fixed.trimEnd().length <= end - start;
      next =
        (lacksOnlyBlanks ? this.from(index + 1, end) : undefined) ??
        (this.mayLackEnd ? CUT : undefined);
    }
    return (
      next && {
        ...next,
        piece: { start, end, hole: undefined },
        next,
        score: next.score + end - start,
      }
    );
  }

  private mayStopIn(fixed: string, start: number): boolean {
    return fixed.startsWith(this.text.slice(start));
  }

  private filled(index: number, hole: Hole, start: number): Tail | undefined {
    const tailFor = (end: number, next: Tail): Tail => {
      const piece = { start, end, hole };
      return { piece, next, score: next.score + this.worth(hole, piece), isCut: next.isCut };
    };
    const { length } = this.text;
    const reach = this.reachOf(hole, start);
    let best: Tail | undefined;
    let fillings = 0;
    for (const end of this.endsOf(index, hole, start, reach)) {
      if (!this.spend()) break;
      const next = this.accepts(hole, start, end) && this.from(index + 1, end);
      if (!next) continue;
      best = better(best, tailFor(end, next));
      if (++fillings === MAX_FILLINGS) break;
    }
    return best ?? (this.mayLackEnd && reach === length ? tailFor(length, CUT) : undefined);
  }

  /** Where a hole may end, going by the part after it. */
  private *endsOf(index: number, hole: Hole, start: number, reach: number): Generator<number> {
    const { text } = this;
    const next = this.template[index + 1];
    if (typeof next === 'string') {
      let at = text.indexOf(next, start);
      for (; at >= 0 && at <= reach; at = text.indexOf(next, at + 1)) yield at;
      // The text may end within the next part.
      if (!this.mayLackEnd && next.trimEnd() === next) return;
      for (at = Math.max(start, text.length - next.length + 1); at <= reach; at++) {
        if (this.mayStopIn(next, at)) yield at;
      }
    } else if (next === undefined && (!hole.shapes || !this.window.isLoose)) {
      if (reach === text.length) yield reach;
    } else if (next && !hole.shapes && !next.shapes) {
      // Nothing tells two such values apart. An error is the likelier to be the whole text.
      yield next.operand.isError ? start : this.nextFixedText(index, start);
      yield start;
    } else if (reach - start > LONG_VALUE) {
      for (let at = start; at <= reach; at++) yield at;
    } else {
      for (let at = reach; at >= start; at--) yield at;
    }
  }

  private nextFixedText(index: number, start: number): number {
    const fixed = this.template.find((part, at) => at > index && typeof part === 'string');
    return typeof fixed === 'string'
      ? Math.max(start, this.text.indexOf(fixed, start))
      : this.text.length;
  }

  private reachOf({ shapes, isPadded }: Hole, start: number): number {
    if (!shapes) return this.text.length;
    const valueStart = isPadded ? this.pastBlanks(start) : start;
    let end = valueStart;
    for (const { reach } of shapes) {
      reach.lastIndex = valueStart;
      if (reach.test(this.text)) end = Math.max(end, reach.lastIndex);
    }
    this.spend(end - start);
    return isPadded ? this.pastBlanks(end) : end;
  }

  private pastBlanks(from: number): number {
    let at = from;
    while (this.text[at] === ' ') at++;
    return at;
  }

  private accepts({ shapes, isPadded }: Hole, start: number, end: number): boolean {
    if (!shapes) return true;
    const printed = this.text.slice(start, end);
    const value = isPadded ? withoutBlanks(printed) : printed;
    // Blanks alone may be an empty value, or a blank as a character.
    const readings = value === '' && printed !== '' ? ['', ' '] : [value];
    return (
      this.spend(end - start) &&
      shapes.some(({ whole }) => readings.some((each) => whole.test(each)))
    );
  }

  private spend(characters = 0): boolean {
    return spend(this.budget, characters);
  }
}

/** The matcher recurses once for each part. */
const MAX_PARTS = 500;

/** The best way in which a template gives the text. It is cut only if it cannot be whole. */
export function align(
  template: Template,
  window: Window,
  budget: Budget,
  worth: Worth = () => 0,
): Alignment | undefined {
  if (template.length > MAX_PARTS) return undefined;
  const attempt = (mayCut: boolean) => new Matcher(template, window, budget, worth, mayCut).best();
  const best =
    attempt(false) ?? (window.mayLackStart || window.mayLackEnd ? attempt(true) : undefined);
  if (!best) return undefined;
  const pieces: Piece[] = [];
  for (let tail: Tail | undefined = best; tail?.piece; tail = tail.next) pieces.push(tail.piece);
  const [start, end] = [pieces[0]?.start ?? window.start, pieces.at(-1)?.end ?? window.start];
  return { start, end, pieces, score: best.score, isCut: best.isCut };
}
