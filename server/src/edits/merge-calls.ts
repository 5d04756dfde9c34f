/** Makes one call of `outer(kept, inner(args))`, keeping the arguments' lines and all comments. */
import type { Span } from '../../../shared/span';
import { walk, type Call, type Node, type SourceFile } from '../syntax';
import type { Edit } from './model';
import { argumentEnd } from './arguments';
import { closing, marginsOf, opening } from './gaps';
import {
  between,
  indentationAt,
  nextLineStart,
  remove,
  replace,
  spansLines,
  touchesAny,
} from './text';

export interface Merge {
  readonly outer: Call;
  /** The outer call's last argument, maybe inside conversions and parentheses, which go. */
  readonly inner: Call;
  /** The merged call's callee. */
  readonly callee: string;
  /** An argument to put in front, where the outer call has none of its own there. */
  readonly first?: string;
}

/** The first argument to start a line. gofmt indents it, and all after it, by one level. */
function firstBreakOf(text: string, call: Call): number | undefined {
  const gapBefore = (position: number, end: number) =>
    between(call.args[position - 1]?.end ?? call.openParen, end);
  return call.args.find((arg, position) => spansLines(text, gapBefore(position, arg.start)))?.start;
}

/** Where each call around the inner one first breaks its line, outermost first. */
function outerBreaks(text: string, { outer, inner }: Merge): number[] {
  const breaks: (number | undefined)[] = [];
  for (let node: Node | undefined = inner; node && node !== outer;) {
    node = node.parent;
    if (node?.kind === 'Call') breaks.unshift(firstBreakOf(text, node));
  }
  return breaks.filter((offset) => offset !== undefined);
}

/** Takes tabs off each line that starts within a span of a call, unless it is part of a string. */
function outdent(text: string, call: Call, span: Span, levelsAt: (line: number) => number): Edit[] {
  const strings: Span[] = [];
  walk(call, (node) => {
    if (node.kind === 'BasicLit') strings.push(between(node.start + 1, node.end - 1));
    return true;
  });
  const edits: Edit[] = [];
  for (
    let line = nextLineStart(text, span.start);
    line < span.end;
    line = nextLineStart(text, line)
  ) {
    const tabs = /^\t*/.exec(text.slice(line, line + levelsAt(line)))?.[0].length ?? 0;
    if (tabs > 0 && !touchesAny(between(line, line), strings)) {
      edits.push(remove(between(line, line + tabs)));
    }
  }
  return edits;
}

/** The inner call must have an argument. */
export function mergeCalls(source: SourceFile, merge: Merge): Edit[] {
  const { text } = source;
  const { outer, inner, callee, first } = merge;
  const [firstArg, lastArg] = [inner.args[0], inner.args.at(-1)];
  if (!firstArg || !lastArg) return [];
  const args = between(firstArg.start, argumentEnd(inner, lastArg));
  const breaks = outerBreaks(text, merge);
  const innerBreak = firstBreakOf(text, inner);
  const margins = marginsOf(text, outer, breaks[0] ?? innerBreak);
  const ownLevelFrom =
    innerBreak === undefined ? Infinity : innerBreak - indentationAt(text, innerBreak).length;
  const levelsAt = (line: number) => Math.max(0, breaks.length - (line < ownLevelFrom ? 1 : 0));

  const kept = outer.args.at(-2);
  const head = kept
    ? [
        replace(outer.callee, callee),
        ...opening(source, between(kept.end, args.start), '', ',', margins),
      ]
    : opening(
        source,
        between(outer.start, args.start),
        `${callee}(${first ?? ''}`,
        first ? ',' : '',
        margins,
      );
  return [
    ...head,
    ...(breaks.length > 0 ? outdent(text, inner, args, levelsAt) : []),
    ...closing(source, between(args.end, outer.end), margins),
  ];
}
