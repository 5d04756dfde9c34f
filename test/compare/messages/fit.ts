/** Whether a listed message fits a text that was really printed, and how much of it the message spells out. */
import type { MessagePart } from '../../../server/src/features';
import type { Span } from '../../../shared/span';

/** Where each text of a message lies, given that unknowns match anything. Undefined if it does not fit. */
function alignment(
  parts: readonly MessagePart[],
  real: string,
  takesLast: boolean,
): Span[] | undefined {
  const ordered = takesLast ? parts.toReversed() : parts;
  const spans: Span[] = [];
  let [start, end] = [0, real.length];
  for (const [position, part] of ordered.entries()) {
    if (!('text' in part)) continue;
    const { length } = part.text;
    const isFirst = position === 0;
    const isLast = position === ordered.length - 1;
    const [atStart, atEnd] = takesLast ? [isLast, isFirst] : [isFirst, isLast];
    const found = takesLast
      ? real.lastIndexOf(part.text, end - length)
      : real.indexOf(part.text, start);
    const at = atStart ? 0 : atEnd ? real.length - length : found;
    const isWhole = !(atStart && atEnd) || length === real.length;
    if (!isWhole || at < start || at + length > end || !real.startsWith(part.text, at))
      return undefined;
    spans.push({ start: at, end: at + length });
    if (takesLast) end = at;
    else start = at + length;
  }
  return parts.length > 0 || real === '' ? spans : undefined;
}

/** The share of `inner`, a part of `real`, that the message's texts cover. Undefined if it does not fit. */
export function spelledShare(
  parts: readonly MessagePart[],
  real: string,
  inner = real,
): number | undefined {
  const start = real.lastIndexOf(inner);
  const end = start + inner.length;
  const shares = [false, true].flatMap((takesLast) => {
    const spans = alignment(parts, real, takesLast);
    const overlap = (span: Span) =>
      Math.max(0, Math.min(end, span.end) - Math.max(start, span.start));
    return spans ? spans.reduce((sum, span) => sum + overlap(span), 0) / inner.length : [];
  });
  if (shares.length === 0) return undefined;
  return start < 0 || inner === '' ? 0 : Math.max(...shares);
}
