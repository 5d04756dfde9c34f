/** gofmt leaves a function on one line only while it is short, and lines up the bodies of such neighbours. */
import { encodeUtf8 } from '../../../../shared/byte-string';
import type { Declaration, Node } from '../../syntax';
import type { Edit } from '../model';
import type { Draft } from '../draft';
import {
  between,
  change,
  indentationAt,
  newlineOf,
  onNextLine,
  replace,
  skipBlanksBack,
  spansLines,
  splitRuns,
  touchesAny,
  widthOf,
} from '../text';

/** In bytes, for the header and the statements together. */
const MAX_ONE_LINER = 100;
const MAX_STATEMENTS = 5;

/** Gives each statement a line of its own, if the node is the body of a one-liner grown too long. */
export function breakLongOneLiner(text: string, body: Node): Edit[] {
  const owner = body.parent;
  if (body.kind !== 'Block' || (owner?.kind !== 'FuncLit' && owner?.kind !== 'FuncDecl')) return [];
  if (spansLines(text, between(owner.start, body.end))) return [];
  const header = text.slice(owner.start, body.start).trimEnd();
  const statements = text.slice(body.start + 1, body.end - 1).trim();
  const size = encodeUtf8(header + statements).length + (owner.kind === 'FuncDecl' ? 1 : 0);
  if (size <= MAX_ONE_LINER && body.statements.length <= MAX_STATEMENTS) return [];

  const starts = [...body.statements.map(({ start }) => start), body.end - 1];
  const gaps = starts.map((end, i) => between(body.statements[i - 1]?.end ?? body.start + 1, end));
  if (gaps.some(({ start, end }) => /[^\s;]/.test(text.slice(start, end)))) return [];
  const lineBreak = newlineOf(text) + indentationAt(text, owner.start);
  return [
    replace(between(owner.start + header.length, body.start), ' '),
    ...gaps.map((gap) => replace(gap, gap === gaps.at(-1) ? lineBreak : `${lineBreak}\t`)),
  ];
}

/** Lines up the bodies of one-line functions on neighbouring lines, where one of them has changed. */
export function alignOneLiners({ source, text, changes }: Draft): Edit[] {
  const functions = source.declarations().filter(({ bodyStart }) => bodyStart !== undefined);
  const gapOf = ({ bodyStart = 0 }: Declaration) =>
    between(skipBlanksBack(text, bodyStart), bodyStart);
  const isOneLiner = (fn: Declaration) => !spansLines(text, fn);
  const headerWidth = (fn: Declaration) => widthOf(text.slice(fn.start, gapOf(fn).start));
  return splitRuns(functions, (a, b) => onNextLine(text, a, b))
    .filter((neighbours) => neighbours.some((fn) => touchesAny(fn, changes)))
    .flatMap((neighbours) => splitRuns(neighbours, (a, b) => isOneLiner(a) && isOneLiner(b)))
    .filter((column) => column.every(isOneLiner))
    .flatMap((column) => {
      const widest = column.reduce((width, fn) => Math.max(width, headerWidth(fn)), 0);
      return column.flatMap((fn) =>
        change(text, gapOf(fn), ' '.repeat(widest - headerWidth(fn) + 1)),
      );
    });
}
