/** The output after each print call. */
import type { Span } from '../../../shared/span';
import { readPrintCall, type PrintCall } from '../calls';
import { Previewer, type Output } from '../preview';
import type { InlayHint } from './api';
import type { GoFile } from './project';
import { holdsCode } from './reports';
import { shortened, visibleLine, visibleText } from './visible-text';

/** A hint shares its line with the call. */
const LABEL_RUNES = 48;
const TOOLTIP_ROOM = { runes: 400, lines: 8 };

/** A lone literal with no directive already shows what it prints. */
function speaksForItself({ callee, formatArg, format, operands, spread }: PrintCall): boolean {
  const texts = [...(formatArg ? [formatArg] : []), ...operands.map(({ expr }) => expr)];
  if (spread || callee.prefix !== '' || format?.parsed.directives.length) return false;
  return texts.length <= 1 && texts.every(({ kind }) => kind === 'BasicLit');
}

function hintOf({ node }: PrintCall, { bytes, exact, reason }: Output): InlayHint {
  const why = reason === undefined ? '' : ` (${shortened(reason, TOOLTIP_ROOM.runes)})`;
  const heading = exact ? 'Prints exactly' : `A sample${why}`;
  return {
    offset: node.end,
    label: `${exact ? '⇒' : '≈'} ${visibleLine(bytes, LABEL_RUNES)}`,
    tooltip: `${heading}:\n${visibleText(bytes, TOOLTIP_ROOM).text}`,
  };
}

export function inlayHints({ types, recognizer }: GoFile, span: Span): InlayHint[] {
  const previewer = new Previewer(types, recognizer);
  const hints: InlayHint[] = [];
  for (const declaration of types.source.declarations()) {
    if (declaration.end < span.start || span.end < declaration.start) continue;
    for (const node of holdsCode(declaration) ? declaration.calls() : []) {
      if (node.incomplete || node.end < span.start || span.end < node.end) continue;
      const call = readPrintCall(recognizer, types, node);
      if (call?.callee.family !== 'print' || speaksForItself(call)) continue;
      const output = previewer.call(call);
      if (output) hints.push(hintOf(call, output));
    }
  }
  return hints.sort((a, b) => a.offset - b.offset);
}
