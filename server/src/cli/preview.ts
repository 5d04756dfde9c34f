/** `fmtlens preview` */
import { decodeUtf8, encodeUtf8, fromBytes } from '../../../shared/byte-string';
import type { CheckSettings } from '../../../shared/settings';
import type { Span } from '../../../shared/span';
import { quote } from '../../../shared/strconv/quote';
import type { CallPreview } from '../features';
import { nodeFileSystem, toServicePath } from '../host';
import { displayPath } from './display-path';
import { startEngine } from './engine';
import { EXIT, type ExitStatus } from './exit-status';
import { harmless, toJson } from './harmless';
import { Messenger } from './messenger';
import { positionsIn, type Position } from './positions';
import { messagesOf, placeOf } from './results';
import type { Terminal } from './terminal';

export const PREVIEW_FORMATS = ['text', 'json'] as const;
export type PreviewFormat = (typeof PREVIEW_FORMATS)[number];

interface PlacedPreview {
  readonly preview: CallPreview;
  readonly start: Position;
  readonly end: Position;
}

/** A column after the line is allowed, so that the place of a finding can be pasted. */
function parsePlace(place: string): { path: string; line: number | undefined } {
  const [, file = place, digits] = /^(.+?\.go):(.*)$/s.exec(place) ?? [];
  if (digits === undefined || nodeFileSystem.kindOf(toServicePath(place))) {
    return { path: toServicePath(place), line: undefined };
  }
  const line = Number(/^(\d+)(?::\d*)*$/.exec(digits)?.[1] ?? 0);
  if (line < 1) throw new Error(`${place}: the line must be a whole number from 1 up`);
  return { path: toServicePath(file), line };
}

/** Without its line feed. Past the last line it is empty, and beyond the text. */
function spanOfLine(text: string, line: number): Span {
  const lines = text.split('\n', line);
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  return { start, end: start + (lines[line - 1]?.length ?? 0) };
}

function placed(text: string, previews: readonly CallPreview[]): PlacedPreview[] {
  const offsets = previews.flatMap(({ start, end }) => [start, end]);
  const at = positionsIn(text, offsets);
  return previews.map((preview) => ({ preview, start: at(preview.start), end: at(preview.end) }));
}

function asJson({ preview, start: { line, column } }: PlacedPreview) {
  const { output, exact, bytes, complete } = preview;
  const messages = preview.messages.map(({ parts, path, line }) => ({
    parts,
    file: displayPath(path),
    line,
  }));
  const outputBase64 = bytes && Buffer.from(bytes).toString('base64');
  return { line, column, output, exact, outputBase64, messages, complete };
}

function listOf({ messages, complete }: CallPreview): string {
  const lines = messages.map(({ label, origin, path, line }) => {
    const place = `${displayPath(path)}:${line}`;
    return `${label}  (${origin.endsWith(`:${line}`) ? place : `${origin}, ${place}`})`;
  });
  const end = complete ? [] : ['there may be others'];
  return [...lines, ...end].map((line) => `    ${harmless(line)}\n`).join('');
}

function asText(path: string, { preview, start }: PlacedPreview): string {
  const list = preview.traced ? listOf(preview) : '';
  const note = preview.truncated ? ' (cut short)' : preview.exact ? '' : ' (sample)';
  const bytes = preview.bytes ? fromBytes(preview.bytes) : encodeUtf8(preview.output);
  return `${harmless(placeOf(path, start))}: ${decodeUtf8(quote(bytes))}${note}\n${list}`;
}

export function runPreview(
  place: string,
  settings: CheckSettings,
  format: PreviewFormat,
  terminal: Terminal,
): ExitStatus {
  const { path, line } = parsePlace(place);
  if (!path.endsWith('.go')) throw new Error(`${place}: preview takes one .go file`);
  const messenger = new Messenger(terminal);
  const service = startEngine(settings, messenger.tell);
  const report = service.check(path, { minimumSeverity: 'error' });
  messagesOf(path, report).forEach(messenger.tell);
  if (report.text === undefined) return EXIT.couldNotRun;

  const span = line === undefined ? undefined : spanOfLine(report.text, line);
  const shown = placed(report.text, service.previews(path, span));
  if (format === 'json') terminal.print(toJson(shown.map(asJson)));
  else if (shown.length > 0) terminal.print(shown.map((each) => asText(path, each)).join(''));
  else terminal.tell(`${displayPath(path)}: no print call${line ? ` on line ${line}` : ''}`);
  return messenger.sawFailure ? EXIT.couldNotRun : EXIT.clean;
}
