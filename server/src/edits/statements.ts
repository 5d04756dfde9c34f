/** Removes whole statements. */
import { commentsIn, type Node, type SourceFile } from '../syntax';
import type { Edit } from './model';
import {
  between,
  endsLine,
  indentationAt,
  lineStart,
  newlineOf,
  nextLineStart,
  remove,
  replace,
  skipBlanks,
  splitRuns,
  startsLine,
  wholeLines,
} from './text';

function removeRun(source: SourceFile, first: Node, last: Node): Edit {
  const { text } = source;
  const span = between(first.start, last.end);
  const lineBreak = newlineOf(text) + indentationAt(text, first.start);
  const comments = commentsIn(source, span).map((comment) => comment.text.trimEnd() + lineBreak);
  if (!startsLine(text, span.start) || !endsLine(text, span.end)) {
    const rest = skipBlanks(text, span.end);
    const end = text[rest] === ';' ? skipBlanks(text, rest + 1) : rest;
    return replace(between(span.start, end), comments.join(''));
  }
  if (comments.length > 0) return replace(span, comments.join('').trimEnd());
  const lines = wholeLines(text, span);
  const above = text.slice(lineStart(text, lines.start - 1), lines.start);
  const leavesSpareBlank = /(^|[{:])\s*$/.test(above) && endsLine(text, lines.end);
  return remove(leavesSpareBlank ? between(lines.start, nextLineStart(text, lines.end)) : lines);
}

/** The statements are of one block, in order. Their comments stay behind, each on a line of its own. */
export function removeStatements(source: SourceFile, statements: readonly Node[]): Edit[] {
  const adjoin = (a: Node, b: Node) => /^[\s;]*$/.test(source.text.slice(a.end, b.start));
  return splitRuns(statements, adjoin).flatMap((run) =>
    run[0] ? [removeRun(source, run[0], run.at(-1) ?? run[0])] : [],
  );
}
