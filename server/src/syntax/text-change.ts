import type { Span } from '../../../shared/span';

/** The greatest length up to `most` whose parts all agree. V8 compares slices far faster than a loop can. */
function longest(most: number, agree: (from: number, to: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (agree(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Two versions of a text. What lies before or after all that differs is compared by its offsets alone. */
export class TextChange {
  private readonly commonStart: number;
  private readonly commonEnd: number;

  constructor(
    private readonly before: string,
    private readonly after: string,
  ) {
    const shortest = Math.min(before.length, after.length);
    const fromEnd = (text: string, from: number, to: number) =>
      text.slice(text.length - to, text.length - from);
    this.commonStart = longest(
      shortest,
      (from, to) => before.slice(from, to) === after.slice(from, to),
    );
    this.commonEnd = longest(
      shortest,
      (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to),
    );
  }

  /** Whether all that differs lies inside a span of the old text, clear of its first and last character. */
  isInside({ start, end }: Span): boolean {
    const newEnd = end + this.after.length - this.before.length;
    return (
      start < this.commonStart && this.before.length - end < this.commonEnd && start + 1 < newEnd
    );
  }

  /** Whether a span of the old text and one of the new read the same. */
  spares(was: Span, is: Span): boolean {
    const { before, after } = this;
    if (was.end - was.start !== is.end - is.start) return false;
    if (was.start === is.start && is.end <= this.commonStart) return true;
    const toEnd = after.length - is.start;
    if (before.length - was.start === toEnd && toEnd <= this.commonEnd) return true;
    return before.slice(was.start, was.end) === after.slice(is.start, is.end);
  }
}
