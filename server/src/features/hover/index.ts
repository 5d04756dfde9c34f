/** Chooses what a hover is about: a buffer, an error, a function, a directive or a whole call. */
import type { Span } from '../../../../shared/span';
import { readLogCall, readPrintCall, type LogCall, type PrintCall } from '../../calls';
import {
  messagesAtName,
  Previewer,
  previewOfCall,
  previewOfLog,
  QUICK,
  THOROUGH,
  type Effort,
  type NamedMessages,
  type Preview,
} from '../../preview';
import { nodeAt, textOf, type Call, type Expr } from '../../syntax';
import type { Hover, HoverLinks, MessageList } from '../api';
import { callsAround, directiveAt, touches } from '../cursor';
import { messagesOf } from '../messages';
import type { GoFile } from '../project';
import { shortened } from '../visible-text';
import { pieceBlocks, wrapBlocks } from './call';
import { contentsBlocks } from './contents';
import { directiveBlocks } from './directive';
import { messageBlocks } from './messages';
import { outputBlocks } from './output';
import { emphasis, paragraph, render, type Block } from './page';

const SUBJECT_RUNES = 48;

type Subject =
  | { readonly kind: 'name'; readonly name: Expr; readonly found: NamedMessages }
  | { readonly kind: 'print'; readonly call: PrintCall }
  | { readonly kind: 'log'; readonly call: LogCall };

const hoverOf = ({ start, end }: Span, blocks: readonly Block[]): Hover => ({
  start,
  end,
  ...render(blocks),
});

/** The variable, field or function whose name is at an offset. */
function nameAt({ types }: GoFile, offset: number): Expr | undefined {
  const node = nodeAt(types.source, offset);
  if (node?.kind !== 'Ident') return undefined;
  return node.parent?.kind === 'Selector' && node.parent.member === node ? node.parent : node;
}

function callAround(
  file: GoFile,
  offset: number,
): (Subject & { kind: 'print' | 'log' }) | undefined {
  for (const node of callsAround(file, offset)) {
    const call = readPrintCall(file.recognizer, file.types, node);
    if (call?.callee.family === 'print') return { kind: 'print', call };
    const log = call ? undefined : readLogCall(file.recognizer, file.types, node);
    if (log) return { kind: 'log', call: log };
  }
  return undefined;
}

/** An error that a call prints is shown in that call's whole sentence. */
function subjectAt(file: GoFile, offset: number, effort: Effort): Subject | undefined {
  const name = nameAt(file, offset);
  const around = callAround(file, offset);
  if (!name || (around && name.parent === around.call.node)) return around;
  const found = messagesAtName(file.types, name, effort);
  return found ? { kind: 'name', name, found } : around;
}

/** The editor marks a hover's span, and keeps the hover while the mouse stays inside it. */
function wordAt({ types }: GoFile, node: Call, offset: number): Span {
  const innermost = nodeAt(types.source, offset);
  if (touches(node.callee, offset)) return node.callee;
  if (innermost?.kind === 'Ident') return innermost;
  // A literal's directives have hovers of their own, so its span must not cover them.
  return { start: offset, end: offset };
}

function previewBlocks(
  heading: string,
  { file, node }: PrintCall | LogCall,
  preview: Preview,
  links: HoverLinks | undefined,
) {
  if (!preview.traced) return outputBlocks(heading, preview.output);
  return messageBlocks(
    heading,
    messagesOf(preview.messages(), { file, offset: node.start }),
    links,
  );
}

function hoverOfCall(
  file: GoFile,
  previewer: Previewer,
  call: PrintCall,
  offset: number,
  links: HoverLinks | undefined,
) {
  const preview = previewOfCall(previewer, call, QUICK);
  if (!preview) return undefined;
  const gives = /^fmt\.(?:Sprint|Append|Errorf)/.test(call.callee.sink ?? '');
  const returned = gives && call.callee.evidence === 'library';
  const printed = previewBlocks(returned ? 'Gives' : 'Prints', call, preview, links);
  const directive = directiveAt(call, offset);
  if (directive && call.format) {
    const details = directiveBlocks(previewer, call, directive);
    return hoverOf(call.format.text.spanOf(directive), [...printed, ...details]);
  }
  // The messages show each operand in its place, which leaves the table little to add.
  const table = preview.sample ? pieceBlocks(call, preview.sample) : [];
  const wraps = wrapBlocks(call, preview.sample);
  return hoverOf(wordAt(file, call.node, offset), [...printed, ...table, ...wraps]);
}

export function hover(file: GoFile, offset: number, links?: HoverLinks): Hover | undefined {
  const previewer = new Previewer(file.types, file.recognizer);
  const name = nameAt(file, offset);
  const contents = name && previewer.contents(name);
  const held = contents ? contentsBlocks(file.types.source, name, contents) : [];
  if (name && held.length > 0) return hoverOf(name, held);
  const subject = subjectAt(file, offset, QUICK);
  if (!subject) return undefined;
  if (subject.kind === 'print') return hoverOfCall(file, previewer, subject.call, offset, links);
  if (subject.kind === 'log') {
    const { call } = subject;
    const logged = previewBlocks('Logs', call, previewOfLog(previewer, call, QUICK), links);
    const note = paragraph(
      emphasis("As slog's text handler writes it, without the time and the level."),
    );
    return hoverOf(wordAt(file, call.node, offset), [...logged, note]);
  }
  const list = messagesOf(subject.found, { file: file.types, offset: subject.name.start });
  const heading = subject.found.of === 'function' ? 'Fails with' : 'Reads';
  return hoverOf(subject.name, messageBlocks(heading, list, links));
}

export function messagesAt(file: GoFile, offset: number): MessageList | undefined {
  const { types, recognizer } = file;
  const previewer = new Previewer(types, recognizer);
  const subject = subjectAt(file, offset, THOROUGH);
  if (!subject) return undefined;
  const found =
    subject.kind === 'name'
      ? subject.found
      : (subject.kind === 'log'
          ? previewOfLog(previewer, subject.call)
          : previewOfCall(previewer, subject.call)
        )?.messages();
  const { start, end } = subject.kind === 'name' ? subject.name : subject.call.node;
  const name = subject.kind === 'name' ? subject.name : subject.call.node.callee;
  const title = shortened(textOf(types.source, name), SUBJECT_RUNES);
  return (
    found && { start, end, subject: title, ...messagesOf(found, { file: types, offset: start }) }
  );
}
