/** Edits and lines, as plain text. */
import type { Span } from '../../../shared/span';
import type { Edit } from './model';

/** Each identifier or keyword. */
export const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

export const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text });
export const insert = (offset: number, text: string): Edit => ({
  start: offset,
  end: offset,
  text,
});
export const remove = (span: Span): Edit => replace(span, '');
export const between = (start: number, end: number): Span => ({ start, end });

export const touches = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** Just past the line's line feed, or the end of the text. */
export function nextLineStart(text: string, offset: number): number {
  const feed = text.indexOf('\n', offset);
  return feed < 0 ? text.length : feed + 1;
}

/** Before the line's carriage return and line feed. */
export function lineEnd(text: string, offset: number): number {
  const next = nextLineStart(text, offset);
  if (text[next - 1] !== '\n' || next === offset) return next;
  return text[next - 2] === '\r' ? next - 2 : next - 1;
}

/** The line end that the file uses. */
export function newlineOf(text: string): string {
  return text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
}

/** Past the spaces and tabs at an offset. */
export function skipBlanks(text: string, offset: number): number {
  let end = offset;
  while (text[end] === ' ' || text[end] === '\t') end++;
  return end;
}

/** Before the spaces and tabs that end at an offset. */
export function skipBlanksBack(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start;
}

export function indentationAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, skipBlanks(text, start));
}

export function startsLine(text: string, offset: number): boolean {
  const start = skipBlanksBack(text, offset);
  return start === 0 || text[start - 1] === '\n';
}

export function endsLine(text: string, offset: number): boolean {
  return /^[\r\n]?$/.test(text.charAt(skipBlanks(text, offset)));
}

export function spansLines(text: string, { start, end }: Span): boolean {
  return text.slice(start, end).includes('\n');
}

/** The lines that a span lies on, with the last one's line end. */
export function wholeLines(text: string, { start, end }: Span): Span {
  return between(lineStart(text, start), nextLineStart(text, end));
}

/** In source order. Insertions at one offset keep their order, and precede a replacement there. */
export function sortEdits(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** The edits are in source order and do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** Whether a span holds or borders one of some spans, which are in order and do not overlap. */
export function touchesAny(span: Span, spans: readonly Span[]): boolean {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle]?.end ?? Infinity) < span.start) low = middle + 1;
    else high = middle;
  }
  return (spans[low]?.start ?? Infinity) <= span.end;
}

/** The edit that makes a span read `wanted`, if it does not already. */
export function change(text: string, span: Span, wanted: string): Edit[] {
  return text.slice(span.start, span.end) === wanted ? [] : [replace(span, wanted)];
}

/** The smallest span that holds all of some spans. */
export function hullOf(first: Span, others: readonly Span[]): Span {
  return others.reduce(
    (hull, { start, end }) => between(Math.min(hull.start, start), Math.max(hull.end, end)),
    between(first.start, first.end),
  );
}

/** Splits a list wherever an item does not belong with the one before it. */
export function splitRuns<T>(items: readonly T[], together: (a: T, b: T) => boolean): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    const previous = run?.at(-1);
    if (run && previous !== undefined && together(previous, item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** Whether `b` starts on the line after the one where `a` ends. */
export function onNextLine(text: string, a: Span, b: Span): boolean {
  return nextLineStart(text, a.end) === lineStart(text, b.start);
}

/** The columns that gofmt gives some text: one for each code point. */
export const widthOf = (text: string): number => text.replace(/[\udc00-\udfff\ufeff]/g, '').length;
