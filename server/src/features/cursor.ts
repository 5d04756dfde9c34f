/** What lies under the cursor. */
import type { Directive } from '../../../shared/directives';
import type { Span } from '../../../shared/span';
import { readPrintCall, type PrintCall } from '../calls';
import { nodeAt, type Call, type Node } from '../syntax';
import type { GoFile } from './project';

/** A cursor touches a span at both of its ends. */
export const touches = ({ start, end }: Span, offset: number): boolean =>
  start <= offset && offset <= end;

/** The calls around an offset, innermost first, as far out as the statement. */
export function* callsAround({ types }: GoFile, offset: number): Generator<Call> {
  let node: Node | undefined = nodeAt(types.source, offset);
  for (; node && node.kind !== 'Block'; node = node.parent) if (node.kind === 'Call') yield node;
}

export function* printCallsAround(file: GoFile, offset: number): Generator<PrintCall> {
  for (const node of callsAround(file, offset)) {
    const call = readPrintCall(file.recognizer, file.types, node);
    if (call) yield call;
  }
}

/** The directive that is written at an offset in one of the call's own literals. */
export function directiveAt({ format }: PrintCall, offset: number): Directive | undefined {
  const byte = format?.text.byteAt(offset);
  if (byte === undefined) return undefined;
  return format?.parsed.directives.find(({ start, end }) => start <= byte && byte < end);
}
