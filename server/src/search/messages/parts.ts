/** Where an error may lie in a text that other code has added to. */
import type { Span } from '../../../../shared/span';

/** The clauses that may be passed over at either end. */
const MAX_CLAUSES = 8;

/** What wrappers say and later releases drop, and what gRPC puts before a status. */
const OPENING = /(?:[Ee]rror (?:while )?|[Ff]ailed (?:to )?|rpc error: code = \w+ desc = )/y;
const SEPARATOR = /: |\n\s*(?:\* )?|; |\. (?=[A-Z])/g;

/** The likeliest first. `phrases` are where known words stand; without them, only a period is taken off. */
export function partsOf(
  text: string,
  { start, end }: Span,
  phrases: readonly Span[] | undefined,
): Span[] {
  const whole = text.slice(start, end);
  const bare = whole.trimEnd().replace(/\.$/, '');
  const ends = bare === whole ? [end] : [end, start + bare.length];
  const parts = ends.slice(1).map((at) => ({ start, end: at }));
  if (!phrases) return parts;
  const from = (at: number) => ends.map((each) => ({ start: at, end: each }));
  const opened = (at: number) => {
    OPENING.lastIndex = at;
    return OPENING.test(text) ? from(OPENING.lastIndex) : [];
  };
  const separators: Span[] = [];
  for (const { index, 0: separator } of bare.matchAll(SEPARATOR)) {
    const span = { start: start + index, end: start + index + separator.length };
    if (separators.push(span) === MAX_CLAUSES) break;
  }
  const opener = { ')': '(', ']': '[', '"': '"', "'": "'" }[bare.at(-1) ?? ''];
  const bracket = opener === undefined ? -1 : bare.indexOf(opener);
  const inside = phrases
    .filter((each) => start <= each.start && each.start < end)
    .slice(0, MAX_CLAUSES);
  const later = [
    ...separators.flatMap((each) => [...from(each.end), ...opened(each.end)]),
    ...inside.map((each) => ({ start: each.start, end: Math.min(each.end, end) })),
  ];
  parts.push(
    ...opened(start),
    ...(bracket < 0 ? [] : [{ start: start + bracket + 1, end: start + bare.length - 1 }]),
    ...separators.toReversed().map((each) => ({ start, end: each.start })),
    ...later.sort((a, b) => a.start - b.start),
    ...(bracket > 1 ? [{ start, end: start + bracket - 1 }] : []),
  );
  return parts.filter((part) => part.start < part.end && part.end - part.start < end - start);
}
