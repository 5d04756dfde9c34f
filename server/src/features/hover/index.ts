/** Chooses what a hover is about: a buffer, a directive or a whole print call. */
import type { Span } from '../../../../shared/span';
import type { PrintCall } from '../../calls';
import { Previewer } from '../../preview';
import { nodeAt, type Expr } from '../../syntax';
import type { Hover } from '../api';
import { directiveAt, printCallsAround, touches } from '../cursor';
import type { GoFile } from '../project';
import { pieceBlocks, wrapBlocks } from './call';
import { contentsBlocks } from './contents';
import { directiveBlocks } from './directive';
import { outputBlocks } from './output';
import { render, type Block } from './page';

const hoverOf = ({ start, end }: Span, blocks: readonly Block[]): Hover => ({
  start,
  end,
  ...render(blocks),
});

/** The variable or field whose name is at an offset. */
function nameAt({ types }: GoFile, offset: number): Expr | undefined {
  const node = nodeAt(types.source, offset);
  if (node?.kind !== 'Ident') return undefined;
  return node.parent?.kind === 'Selector' && node.parent.member === node ? node.parent : node;
}

/** The editor marks a hover's span, and keeps the hover while the mouse stays inside it. */
function wordAt({ types }: GoFile, { node }: PrintCall, offset: number): Span {
  const innermost = nodeAt(types.source, offset);
  if (touches(node.callee, offset)) return node.callee;
  if (innermost?.kind === 'Ident') return innermost;
  // A literal's directives have hovers of their own, so its span must not cover them.
  return { start: offset, end: offset };
}

function hoverOfCall(file: GoFile, previewer: Previewer, call: PrintCall, offset: number) {
  const output = previewer.call(call);
  if (!output) return undefined;
  const gives = /^fmt\.(?:Sprint|Append|Errorf)/.test(call.callee.sink ?? '');
  const returned = gives && call.callee.evidence === 'library';
  const printed = outputBlocks(returned ? 'Gives' : 'Prints', output);
  const directive = directiveAt(call, offset);
  if (directive && call.format) {
    const details = directiveBlocks(previewer, call, directive);
    return hoverOf(call.format.text.spanOf(directive), [...printed, ...details]);
  }
  const details = [...pieceBlocks(call, output), ...wrapBlocks(call, output)];
  return hoverOf(wordAt(file, call, offset), [...printed, ...details]);
}

export function hover(file: GoFile, offset: number): Hover | undefined {
  const previewer = new Previewer(file.types, file.recognizer);
  const name = nameAt(file, offset);
  const contents = name && previewer.contents(name);
  const held = contents ? contentsBlocks(file.types.source, name, contents) : [];
  if (name && held.length > 0) return hoverOf(name, held);
  for (const call of printCallsAround(file, offset)) {
    if (call.callee.family === 'print') return hoverOfCall(file, previewer, call, offset);
  }
  return undefined;
}
