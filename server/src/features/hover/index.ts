/** Chooses what a hover is about: a buffer, an error, a function, a directive or a whole call. */
import type { Span } from '../../../../shared/span';
import type { PrintCall } from '../../calls';
import { Budget, EFFORT } from '../../messages';
import { outlinedPreview, outlineOf, type Start } from '../../messages/views';
import { Previewer } from '../../preview';
import { nodeAt, type Call } from '../../syntax';
import type { Hover, HoverLinks } from '../api';
import { directiveAt, touches } from '../cursor';
import type { GoFile } from '../project';
import { nameAt, subjectAt } from '../subject';
import { pieceBlocks, wrapBlocks, wrapRemark } from './call';
import { contentsBlocks } from './contents';
import { directiveBlocks, meaningBlock } from './directive';
import { fitsHover, MAX_ROWS, outlineBlock } from './messages';
import { outputBlocks } from './output';
import { emphasis, paragraph, render, type Block } from './page';

/** What the directive means takes the place of the others. */
const ROWS_AT_DIRECTIVE = 4;

interface Question {
  readonly file: GoFile;
  readonly offset: number;
  readonly previewer: Previewer;
  readonly budget: Budget;
  readonly links: HoverLinks | undefined;
}

const hoverOf = ({ start, end }: Span, blocks: readonly Block[]): Hover => ({
  start,
  end,
  ...render(blocks),
});

/** The editor marks a hover's span, and keeps the hover while the mouse stays inside it. */
function wordAt({ types }: GoFile, node: Call, offset: number): Span {
  const innermost = nodeAt(types.source, offset);
  if (touches(node.callee, offset)) return node.callee;
  if (innermost?.kind === 'Ident') return innermost;
  // A literal's directives have hovers of their own, so its span must not cover them.
  return { start: offset, end: offset };
}

function hoverOfPrint(question: Question, start: Start, call: PrintCall): Hover {
  const { file, offset, previewer, budget, links } = question;
  const directive = directiveAt(call, offset);
  const span =
    (directive && call.format?.text.spanOf(directive)) ?? wordAt(file, call.node, offset);
  const gives = /^fmt\.(?:Sprint|Append|Errorf)/.test(call.callee.sink ?? '');
  const heading = gives && call.callee.evidence === 'library' ? 'Gives' : 'Prints';
  const preview = outlinedPreview(
    previewer,
    start,
    budget,
    directive ? ROWS_AT_DIRECTIVE : MAX_ROWS,
  );
  if (!preview.output) {
    const tree = outlineBlock(heading, preview.outline, links, wrapRemark(call));
    return hoverOf(span, directive ? [tree, meaningBlock(call, directive)] : [tree]);
  }
  const { output, sample } = preview;
  const details = directive
    ? directiveBlocks(previewer, call, directive)
    : [...(sample ? pieceBlocks(call, sample) : []), ...wrapBlocks(call, sample)];
  const whole = hoverOf(span, [...outputBlocks(heading, output), ...details]);
  const isKept =
    directive !== undefined || output.exact || (fitsHover(whole.plainText) && !budget.isSpent);
  // The sample of an error that is not traced is all holes, and not worth scrolling for.
  return isKept || !preview.outline
    ? whole
    : hoverOf(span, [outlineBlock(heading, preview.outline, links, wrapRemark(call))]);
}

const HEADINGS = { log: 'Logs', wrap: 'Gives', report: 'Prints' } as const;

function hoverOfCall(question: Question, start: Start): Hover {
  if (start.kind === 'print') return hoverOfPrint(question, start, start.call);
  const { file, offset, previewer, budget, links } = question;
  const [span, heading] = [wordAt(file, start.node, offset), HEADINGS[start.kind]];
  const preview = outlinedPreview(previewer, start, budget, MAX_ROWS);
  if (!preview.output) return hoverOf(span, [outlineBlock(heading, preview.outline, links)]);
  const note = emphasis("As slog's text handler writes it, without the time and the level.");
  const notes = start.kind === 'log' ? [paragraph(note)] : [];
  const whole = hoverOf(span, [...outputBlocks(heading, preview.output), ...notes]);
  return !preview.outline || (fitsHover(whole.plainText) && !budget.isSpent)
    ? whole
    : hoverOf(span, [outlineBlock(heading, preview.outline, links)]);
}

export function hover(file: GoFile, offset: number, links?: HoverLinks): Hover | undefined {
  const previewer = new Previewer(file.types, file.recognizer);
  const name = nameAt(file, offset);
  const contents = name && previewer.contents(name);
  const held = contents ? contentsBlocks(file.types.source, name, contents) : [];
  if (name && held.length > 0) return hoverOf(name, held);
  const budget = new Budget(file.types.package, EFFORT.quick);
  const subject = subjectAt(file, offset, budget);
  if (subject?.kind !== 'name')
    return subject && hoverOfCall({ file, offset, previewer, budget, links }, subject);
  const heading = subject.of === 'function' ? 'Fails with' : 'Reads';
  return hoverOf(subject.name, [
    outlineBlock(heading, outlineOf(subject, budget, MAX_ROWS), links),
  ]);
}
