/** gofmt leaves a function on one line only while it is short. */
import { encodeUtf8 } from '../../../../shared/byte-string';
import type { Node } from '../../syntax';
import type { Edit } from '../model';
import { between, indentationAt, newlineOf, replace, spansLines } from '../text';

/** In bytes, for the header and the statements together. */
const MAX_ONE_LINER = 100;

/** Gives each statement a line of its own, if the node is the body of a one-liner grown too long. */
export function breakLongOneLiner(text: string, body: Node): Edit[] {
  const owner = body.parent;
  if (body.kind !== 'Block' || (owner?.kind !== 'FuncLit' && owner?.kind !== 'FuncDecl')) return [];
  if (spansLines(text, between(owner.start, body.end))) return [];
  const header = text.slice(owner.start, body.start).trimEnd();
  const statements = text.slice(body.start + 1, body.end - 1).trim();
  const size = encodeUtf8(header + statements).length + (owner.kind === 'FuncDecl' ? 1 : 0);
  if (size <= MAX_ONE_LINER) return [];

  const starts = [...body.statements.map(({ start }) => start), body.end - 1];
  const gaps = starts.map((end, i) => between(body.statements[i - 1]?.end ?? body.start + 1, end));
  if (gaps.some(({ start, end }) => /[^\s;]/.test(text.slice(start, end)))) return [];
  const lineBreak = newlineOf(text) + indentationAt(text, owner.start);
  return [
    replace(between(owner.start + header.length, body.start), ' '),
    ...gaps.map((gap) => replace(gap, gap === gaps.at(-1) ? lineBreak : `${lineBreak}\t`)),
  ];
}
