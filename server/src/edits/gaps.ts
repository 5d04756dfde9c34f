/** Clears the code out of a stretch of a call. Its comments and their line breaks stay. */
import type { Span } from '../../../shared/span';
import { commentsIn, type Call, type SourceFile } from '../syntax';
import type { Edit } from './model';
import { between, indentationAt, newlineOf, replace, spansLines } from './text';

/** The indentation of a call's broken arguments, and of its closing parenthesis. */
interface Margins {
  readonly argument: string;
  readonly closing: string;
}

/** `firstBreak` is where the first argument to start a line does, if one does. */
export function marginsOf(text: string, call: Call, firstBreak: number | undefined): Margins {
  const own = indentationAt(text, call.openParen);
  const argument = firstBreak === undefined ? `${own}\t` : indentationAt(text, firstBreak);
  return { argument, closing: argument.endsWith('\t') ? argument.slice(0, -1) : own };
}

/** The stretches of code and space around the comments of a span. There is at least one. */
function gapsOf(source: SourceFile, span: Span): Span[] {
  const comments = commentsIn(source, span);
  return [...comments, between(span.end, span.end)].map(({ start }, position) =>
    between(comments[position - 1]?.end ?? span.start, start),
  );
}

/** Rewrites the span before an argument as `lead`, a comma if asked, and comments. */
export function opening(
  source: SourceFile,
  span: Span,
  lead: string,
  comma: string,
  margins: Margins,
) {
  const { text } = source;
  const gaps = gapsOf(source, span);
  // On one line, gofmt puts the comma after any comments.
  const [early, late] = spansLines(text, span) ? [comma, ''] : ['', comma];
  return gaps.map((gap, position) => {
    const tight = gaps.length === 1 && comma === '';
    const space = spansLines(text, gap) ? newlineOf(text) + margins.argument : tight ? '' : ' ';
    return replace(
      gap,
      (position === 0 ? lead + early : '') + (gap === gaps.at(-1) ? late : '') + space,
    );
  });
}

/** Rewrites the span after a call's last argument as comments and the closing parenthesis. */
export function closing(source: SourceFile, span: Span, margins: Margins, trailing = ','): Edit[] {
  const { text } = source;
  const gaps = gapsOf(source, span);
  const broken = spansLines(text, span);
  const parenthesis = broken ? `${newlineOf(text)}${margins.closing})` : ')';
  return gaps.map((gap, position) => {
    const comma = broken && position === 0 ? trailing : '';
    const space = spansLines(text, gap) ? newlineOf(text) + margins.argument : ' ';
    return replace(gap, comma + (gap === gaps.at(-1) ? parenthesis : space));
  });
}
