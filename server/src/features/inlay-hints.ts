/** The output after each print call. */
import type { Span } from '../../../shared/span';
import { readLogCall, readPrintCall, type PrintCall } from '../calls';
import { Previewer, previewOfCall, previewOfLog, QUICK, type Preview } from '../preview';
import { mayHoldCall, type Call } from '../syntax';
import type { InlayHint } from './api';
import type { GoFile } from './project';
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

function hintOf(node: Call, { output, traced }: Preview): InlayHint {
  const { bytes, exact, reason } = output;
  const why = reason === undefined ? '' : ` (${shortened(reason, TOOLTIP_ROOM.runes)})`;
  const heading = exact
    ? 'Prints exactly'
    : traced
      ? 'The first of its messages'
      : `A sample${why}`;
  return {
    offset: node.end,
    label: `${exact ? '⇒' : '≈'} ${visibleLine(bytes, LABEL_RUNES)}`,
    tooltip: `${heading}:\n${visibleText(bytes, TOOLTIP_ROOM).text}`,
  };
}

function previewOf(
  { types, recognizer }: GoFile,
  previewer: Previewer,
  node: Call,
): Preview | undefined {
  const call = readPrintCall(recognizer, types, node);
  if (call) {
    const isShown = call.callee.family === 'print' && !speaksForItself(call);
    return isShown ? previewOfCall(previewer, call, QUICK) : undefined;
  }
  const log = readLogCall(recognizer, types, node);
  return log && log.entries.length > 0 ? previewOfLog(previewer, log, QUICK) : undefined;
}

export function inlayHints(file: GoFile, span: Span): InlayHint[] {
  const { types, recognizer } = file;
  const previewer = new Previewer(types, recognizer);
  const hints: InlayHint[] = [];
  for (const declaration of types.source.declarations()) {
    if (declaration.end < span.start || span.end < declaration.start) continue;
    for (const node of mayHoldCall(declaration) ? declaration.calls() : []) {
      if (node.incomplete || node.end < span.start || span.end < node.end) continue;
      const preview = previewOf(file, previewer, node);
      if (preview) hints.push(hintOf(node, preview));
    }
  }
  return hints.sort((a, b) => a.offset - b.offset);
}
