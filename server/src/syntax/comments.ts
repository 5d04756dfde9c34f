/** Comments are no part of the tree. They are read from the text when asked for. */
import { memoized } from '../../../shared/memo';
import type { Span } from '../../../shared/span';
import { indentAt, MID_LINE } from './characters';
import { startOfCode } from './header';
import type { Comment, Declaration, SourceFile } from './model';
import { Scanner } from './scanner';
import { partitionPoint } from './search';
import { Token } from './token';

const GENERATED_MARK = /^\/\/ Code generated .* DO NOT EDIT\.$/m;

function commentScanner(text: string, spans: Span[]): Scanner {
  const scanner = new Scanner(text);
  scanner.limit = text.length;
  scanner.comments = spans;
  return scanner;
}

const withText = (text: string, spans: readonly Span[]): Comment[] =>
  spans.map(({ start, end }) => ({ start, end, text: text.slice(start, end) }));

/** The comments that start in a span, which must itself start outside any token. */
export function commentsIn(file: SourceFile, { start, end }: Span): Comment[] {
  const spans: Span[] = [];
  const scanner = commentScanner(file.text, spans);
  const all = file.declarations();
  let next = partitionPoint(all, (declaration) => declaration.end <= start);
  scanner.end = Math.max(start, startOfCode(file.text));
  do {
    while ((all[next]?.end ?? Infinity) <= scanner.end) next++;
    const around = all[next];
    // Quotes are read as the parser reads them, so that an unclosed one hides no comment.
    scanner.unbalanced = around?.unbalanced === true && around.start <= scanner.end;
    scanner.next();
  } while (scanner.token !== Token.End && scanner.end < end);
  return withText(file.text, spans).filter((comment) => comment.start < end);
}

/** The comments before the package clause. */
export function headerComments({ text }: SourceFile): Comment[] {
  const spans: Span[] = [];
  commentScanner(text, spans).seek(startOfCode(text));
  return withText(text, spans);
}

/** Whether the file says, in the way that Go's tools agree on, that a program wrote it. */
export function isGenerated(file: SourceFile): boolean {
  return headerComments(file).some(({ text }) => GENERATED_MARK.test(text));
}

const commentsOf = memoized((declaration: Declaration): readonly Comment[] =>
  commentsIn(declaration.file, declaration),
);

/** A run of comments that includes those just before the start of a line. */
function commentsNear(file: SourceFile, lineStart: number): readonly Comment[] {
  const all = file.declarations();
  const before = all[partitionPoint(all, ({ start }) => start < lineStart) - 1];
  if (!before || before.end <= lineStart) {
    return commentsIn(file, { start: before?.end ?? 0, end: lineStart });
  }
  return commentsOf(before);
}

/** The comments that stand alone on the lines directly above an offset's line. */
export function commentsAbove(file: SourceFile, offset: number): Comment[] {
  const { text } = file;
  const lineStart = offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0;
  const comments = commentsNear(file, lineStart);
  const group: Comment[] = [];
  let below = lineStart;
  for (let i = partitionPoint(comments, ({ end }) => end <= lineStart) - 1; ; i--) {
    const comment = comments[i];
    if (!comment || !/^[ \t\r]*\n[ \t]*$/.test(text.slice(comment.end, below))) break;
    if (indentAt(text, comment.start) === MID_LINE) break;
    group.push(comment);
    below = comment.start;
  }
  return group.reverse();
}
