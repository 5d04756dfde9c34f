/**
 * gofmt lines up the comments that end neighbouring lines, so a line that changes its length moves
 * them. Where one column ends and the next begins is read off the text as it was.
 */
import type { Span } from '../../../../shared/span';
import { commentsIn, type SourceFile } from '../../syntax';
import type { Edit } from '../model';
import type { Draft } from '../draft';
import {
  between,
  change,
  endsLine,
  indentationAt,
  lineStart,
  nextLineStart,
  onNextLine,
  skipBlanks,
  skipBlanksBack,
  splitRuns,
  startsLine,
  touchesAny,
  wholeLines,
  widthOf,
} from '../text';

/** One comment, before and after the edits. */
interface Moved {
  readonly before: Span;
  readonly after: Span;
}

const columnOf = (text: string, offset: number) =>
  widthOf(text.slice(lineStart(text, offset), offset));

/** Whether there may be a comment on the lines of a change, or on one next to them. */
function nearsComment(text: string, span: Span): boolean {
  const { start, end } = wholeLines(text, span);
  return /\/[/*]/.test(
    text.slice(lineStart(text, Math.max(0, start - 1)), nextLineStart(text, end)),
  );
}

/** Comments with only spaces between them move as one. */
function commentGroups(source: SourceFile): Span[] {
  const comments = commentsIn(source, between(0, source.text.length));
  const groups = splitRuns<Span>(comments, (a, b) => skipBlanks(source.text, a.end) === b.start);
  return groups.map((group) => group.reduce((first, next) => between(first.start, next.end)));
}

function trailingComments({ original, edits, changes, text }: Draft): Moved[] {
  const moved: Moved[] = [];
  let passed = 0;
  for (const before of commentGroups(original)) {
    while ((edits[passed]?.end ?? Infinity) <= before.start) passed++;
    if ((edits[passed]?.start ?? Infinity) < before.end) continue;
    const shift = (changes[passed - 1]?.end ?? 0) - (edits[passed - 1]?.end ?? 0);
    const after = between(before.start + shift, before.end + shift);
    if (!startsLine(text, after.start) && endsLine(text, after.end)) moved.push({ before, after });
  }
  return moved;
}

function shareColumn({ original, text }: Draft, a: Moved, b: Moved): boolean {
  const wereApart =
    onNextLine(original.text, a.before, b.before) &&
    columnOf(original.text, a.before.start) !== columnOf(original.text, b.before.start);
  return (
    !wereApart &&
    onNextLine(text, between(a.after.start, a.after.start), b.after) &&
    indentationAt(text, a.after.start) === indentationAt(text, b.after.start)
  );
}

export function alignComments(draft: Draft): Edit[] {
  const { text, changes } = draft;
  if (!changes.some((each) => nearsComment(text, each))) return [];
  const columns = splitRuns(trailingComments(draft), (a, b) => shareColumn(draft, a, b));
  return columns.flatMap((column) => {
    if (!column.some(({ after }) => touchesAny(wholeLines(text, after), changes))) return [];
    const gaps = column.map(({ after }) => between(skipBlanksBack(text, after.start), after.start));
    const widest = gaps.reduce((width, gap) => Math.max(width, columnOf(text, gap.start)), 0);
    return gaps.flatMap((gap) =>
      change(text, gap, ' '.repeat(widest - columnOf(text, gap.start) + 1)),
    );
  });
}
