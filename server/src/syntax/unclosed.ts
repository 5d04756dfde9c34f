/**
 * An unclosed raw string or comment does not run to the end of the file: it runs to the delimiter of
 * the next one. In code that is known to be broken, these guesses tell the two cases apart.
 */
import { endOfLine } from './characters';

/** What valid code can have after a raw string. */
const AFTER_RAW_STRING = /[ \t]*(?:[,;:)\]}+[\r\n]|[=!]=|\{\s|\/[/*]|$)/y;
/** A backtick that ends its line, where an operand is due. */
const OPENS_LINES = /(?<=(?:[=,:+]|return) |\()`\r?\n/y;
const FIRST_COLUMN = /\n(?!\w+:\s)\S.?/;
const COMMENT_DELIMITER = /\/\*|\*\//g;

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

const spansLines = (text: string, start: number, end: number): boolean =>
  text.slice(start, end).includes('\n');

/** Whether the first line that starts in the first column, labels aside, ends a function. */
const leavesFunction = (text: string, start: number, end: number): boolean =>
  FIRST_COLUMN.exec(text.slice(start, end))?.[0] === '\n}';

/** Whether the backtick at `close` looks as if it belongs to another raw string. */
export function rawStringLooksUnclosed(text: string, open: number, close: number): boolean {
  if (!spansLines(text, open, close)) return false;
  if (!matchesAt(AFTER_RAW_STRING, text, close + 1)) return true;
  // A raw string that holds indented code may well end with a brace and its backtick.
  return (
    matchesAt(OPENS_LINES, text, close) || leavesFunction(text, open, close - '\n}\r\n'.length)
  );
}

/** Whether a comment's closing mark is missing, or looks as if it belongs to something else. */
export function commentLooksUnclosed(text: string, open: number): boolean {
  COMMENT_DELIMITER.lastIndex = open + 2;
  const next = COMMENT_DELIMITER.exec(text);
  if (!next) return true;
  return (next[0] === '/*' ? spansLines : leavesFunction)(text, open, next.index);
}

/** An unclosed token costs the rest of its line. */
export function endOfUnclosed(text: string, open: number, limit: number): number {
  return Math.min(endOfLine(text, open), limit);
}
