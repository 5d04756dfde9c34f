/** Edits made one after another, as edits of the first text. */
import type { Span } from '../../../shared/span';
import type { Edit } from './model';
import { applyEdits } from './text';

const growthOf = ({ start, end, text }: Edit): number => text.length - (end - start);

/** Where the text of each edit lies once all are applied. */
export function landedSpans(edits: readonly Edit[]): Span[] {
  let shift = 0;
  return edits.map((edit) => {
    const start = edit.start + shift;
    shift += growthOf(edit);
    return { start, end: start + edit.text.length };
  });
}

/** `second` edits `middle`, the text that `first` left. Both are in source order, as is the result. */
export function composeEdits(
  first: readonly Edit[],
  middle: string,
  second: readonly Edit[],
): Edit[] {
  const last = applyEdits(middle, second);
  const landed = landedSpans(first);
  const steps = [
    ...first.map((edit, i) => ({ span: landed[i] ?? edit, before: growthOf(edit), after: 0 })),
    ...second.map((edit) => ({ span: edit, before: 0, after: growthOf(edit) })),
  ].sort((a, b) => a.span.start - b.span.start);

  const composed: Edit[] = [];
  let [before, after, reach] = [0, 0, 0];
  let opening: { inFirst: number; inLast: number } | undefined;
  steps.forEach((step, position) => {
    opening ??= { inFirst: step.span.start - before, inLast: step.span.start + after };
    before += step.before;
    after += step.after;
    reach = Math.max(reach, step.span.end);
    if ((steps[position + 1]?.span.start ?? Infinity) <= reach) return;
    const text = last.slice(opening.inLast, reach + after);
    composed.push({ start: opening.inFirst, end: reach - before, text });
    opening = undefined;
  });
  return composed;
}
