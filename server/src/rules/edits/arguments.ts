/** Adds and removes a call's arguments, in the layout that the call has. */
import { commentsIn, type Call, type Expr } from '../../syntax';
import type { FileTypes } from '../../types';
import type { Edit } from '../rule';
import {
  between,
  endsLine,
  indentationAt,
  insert,
  lineStart,
  newlineOf,
  remove,
  replace,
  skipBlanks,
  skipBlanksBack,
  startsLine,
  wholeLines,
} from './text';

export const closeParenOf = (call: Call): number => call.end - 1;

/** Where an argument ends, past the `...` that may follow the last. */
export function argumentEnd(call: Call, arg: Expr): number {
  const spreads = call.ellipsis !== undefined && arg === call.args.at(-1);
  return spreads ? call.ellipsis + '...'.length : arg.end;
}

function hasLineToItself(text: string, call: Call, position: number): boolean {
  const arg = call.args[position];
  const next = call.args[position + 1]?.start ?? closeParenOf(call);
  return arg !== undefined && startsLine(text, arg.start) && startsLine(text, next);
}

/** Puts arguments before the one at `position`, or after the last if there is none. */
export function insertArguments(
  file: FileTypes,
  call: Call,
  position: number,
  added: readonly string[],
): Edit {
  const { text } = file.source;
  const next = call.args[position];
  if (!next) return appendArguments(file, call, added);
  const separator = hasLineToItself(text, call, position)
    ? `,${newlineOf(text)}${indentationAt(text, next.start)}`
    : ', ';
  return insert(next.start, added.map((each) => each + separator).join(''));
}

/** Puts arguments after the last, which must not be spread. */
export function appendArguments(file: FileTypes, call: Call, added: readonly string[]): Edit {
  const { text } = file.source;
  const last = call.args.at(-1);
  if (!last) return insert(call.openParen + 1, added.join(', '));
  if (!hasLineToItself(text, call, call.args.length - 1)) {
    return insert(last.end, added.map((each) => `, ${each}`).join(''));
  }
  const lines = added.map((each) => `${indentationAt(text, last.start)}${each},${newlineOf(text)}`);
  return insert(lineStart(text, closeParenOf(call)), lines.join(''));
}

/** Takes out one argument and its comma, and leaves the comments around it where they are. */
function removeAmongComments(text: string, call: Call, arg: Expr): Edit {
  const trailer = /(?:[ \t]*\/\*.*?\*\/)*[ \t]*,/y;
  const end = (trailer.lastIndex = argumentEnd(call, arg));
  const comments = trailer.exec(text)?.[0];
  const span = between(arg.start, end + (comments?.length ?? 0));
  const kept = comments?.slice(0, -1).trim() ?? '';
  const first = startsLine(text, arg.start);
  if (kept !== '') return replace(span, kept);
  if (endsLine(text, span.end)) {
    return remove(
      first ? wholeLines(text, span) : between(skipBlanksBack(text, span.start), span.end),
    );
  }
  // A closing parenthesis that comes to start its line belongs one level further out.
  const outdent = first && span.end === closeParenOf(call) && text[span.start - 1] === '\t' ? 1 : 0;
  return remove(between(span.start - outdent, skipBlanks(text, span.end)));
}

/** Removes the arguments from `from` up to `to`. Ask `canDrop` first if they are not used elsewhere. */
export function removeArguments(
  file: FileTypes,
  call: Call,
  from: number,
  to = call.args.length,
): Edit[] {
  const removed = call.args.slice(from, to);
  const [first, last] = [removed[0], removed.at(-1)];
  if (!first || !last) return [];
  const [previous, next] = [call.args[from - 1], call.args[to]];
  const gap = between(previous?.end ?? call.openParen + 1, next?.start ?? closeParenOf(call));
  const { text } = file.source;
  if (commentsIn(file.source, gap).length > 0) {
    return removed.map((arg) => removeAmongComments(text, call, arg));
  }
  if (next && (!previous || startsLine(text, first.start))) {
    return [remove(between(first.start, next.start))];
  }
  return [remove(previous ? between(previous.end, argumentEnd(call, last)) : gap)];
}
