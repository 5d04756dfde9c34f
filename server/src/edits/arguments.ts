/** Adds and removes a call's arguments, in the layout that the call has. */
import { commentsIn, type Call, type Expr } from '../syntax';
import type { FileTypes } from '../types';
import type { Edit } from './model';
import { closing, marginsOf, opening } from './gaps';
import { between, indentationAt, insert, lineStart, newlineOf, remove, startsLine } from './text';

const closeParenOf = (call: Call): number => call.end - 1;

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
function appendArguments(file: FileTypes, call: Call, added: readonly string[]): Edit {
  const { text } = file.source;
  const last = call.args.at(-1);
  if (!last) return insert(call.openParen + 1, added.join(', '));
  if (!hasLineToItself(text, call, call.args.length - 1)) {
    return insert(last.end, added.map((each) => `, ${each}`).join(''));
  }
  const lines = added.map((each) => `${indentationAt(text, last.start)}${each},${newlineOf(text)}`);
  return insert(lineStart(text, closeParenOf(call)), lines.join(''));
}

/** Removes the arguments from `from` up to `to`. Ask `canDrop` first if they are not used elsewhere. */
export function removeArguments(
  file: FileTypes,
  call: Call,
  from: number,
  to = call.args.length,
): Edit[] {
  const last = call.args.slice(from, to).at(-1);
  if (!last) return [];
  const [previous, next] = [call.args[from - 1], call.args[to]];
  const span = between(previous?.end ?? call.openParen + 1, next?.start ?? closeParenOf(call));
  const { text } = file.source;
  if (!next && commentsIn(file.source, span).length === 0) {
    return [remove(previous ? between(previous.end, argumentEnd(call, last)) : span)];
  }
  const broken = call.args.find((arg) => startsLine(text, arg.start));
  const margins = marginsOf(text, call, broken?.start);
  const comma = previous ? ',' : '';
  if (next) return opening(file.source, span, '', comma, margins);
  return closing(file.source, between(span.start, call.end), margins, comma);
}
