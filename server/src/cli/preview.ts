/** `fmtlens preview` */
import type { Command } from 'commander';
import { decodeUtf8, encodeUtf8, fromBytes } from '../../../shared/byte-string';
import type { CheckSettings } from '../../../shared/settings';
import type { Span } from '../../../shared/span';
import { quote } from '../../../shared/strconv/quote';
import type { CallPreview, CauseTree, Service } from '../features';
import { nodeFileSystem, toServicePath } from '../host';
import { displayPath } from './display-path';
import { startEngine } from './engine';
import { EXIT, type ExitStatus } from './exit-status';
import {
  formatOption,
  parseCount,
  settingsOf,
  withLoadingFlags,
  type Finish,
  type SettingFlags,
} from './flags';
import { harmless, toJson } from './harmless';
import { Messenger } from './messenger';
import { positionsIn, type Position } from './positions';
import { messagesOf, placeOf } from './results';
import type { Terminal } from './terminal';

const PREVIEW_FORMATS = ['text', 'json'] as const;
type PreviewFormat = (typeof PREVIEW_FORMATS)[number];

interface Target {
  readonly path: string;
  readonly line: number | undefined;
}

interface PlacedPreview {
  readonly path: string;
  readonly preview: CallPreview;
  readonly start: Position;
  readonly end: Position;
}

/** A column after the line is allowed, so that the place of a finding can be pasted. */
function parsePlace(place: string): Target {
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

function placed(path: string, text: string, previews: readonly CallPreview[]): PlacedPreview[] {
  const offsets = previews.flatMap(({ start, end }) => [start, end]);
  const at = positionsIn(text, offsets);
  return previews.map((preview) => ({
    path,
    preview,
    start: at(preview.start),
    end: at(preview.end),
  }));
}

function causesAsJson(causes: readonly CauseTree[]): object[] {
  return causes.map(({ parts, path, line, causes }) => ({
    parts,
    file: displayPath(path),
    line,
    causes: causesAsJson(causes),
  }));
}

function asJson({ path, preview, start: { line, column } }: PlacedPreview) {
  const { output, exact, bytes, complete } = preview;
  const messages = preview.messages.map(({ parts, path, line }) => ({
    parts,
    file: displayPath(path),
    line,
  }));
  const outputBase64 = bytes && Buffer.from(bytes).toString('base64');
  const [file, causes] = [displayPath(path), causesAsJson(preview.causes)];
  return { file, line, column, output, exact, outputBase64, messages, complete, causes };
}

function linesOf(causes: readonly CauseTree[]): string[] {
  return causes.flatMap(({ label, origin, path, line, causes }) => {
    const place = `${displayPath(path)}:${line}`;
    const row = `${label}  (${origin.endsWith(`:${line}`) ? place : `${origin}, ${place}`})`;
    return [row, ...linesOf(causes).map((each) => `  ${each}`)];
  });
}

function asText({ path, preview, start }: PlacedPreview): string {
  const { causes, hasAllCauses, traced, truncated, exact } = preview;
  const tree = traced ? [...linesOf(causes), ...(hasAllCauses ? [] : ['there may be others'])] : [];
  const note = truncated ? ' (cut short)' : exact ? '' : ' (sample)';
  const bytes = preview.bytes ? fromBytes(preview.bytes) : encodeUtf8(preview.output);
  const heading = traced ? harmless(preview.words) : decodeUtf8(quote(bytes)) + note;
  const rows = tree.map((line) => `    ${harmless(line)}\n`);
  return `${harmless(placeOf(path, start))}: ${heading}\n${rows.join('')}`;
}

interface PreviewOptions {
  readonly settings: CheckSettings;
  readonly format: PreviewFormat;
  readonly depth: number;
}

function previewsIn(
  service: Service,
  { path, line }: Target,
  { depth, format }: PreviewOptions,
  messenger: Messenger,
) {
  const report = service.check(path, { minimumSeverity: 'error' });
  messagesOf(path, report).forEach(messenger.tell);
  if (report.text === undefined) return undefined;
  const span = line === undefined ? undefined : spanOfLine(report.text, line);
  const previews = service.previews(path, span, depth, { onlyCauses: format === 'text' });
  return placed(path, report.text, previews);
}

/** A pattern that names nothing is an error, before anything is printed. */
function targetsOf(service: Service, place: string): Target[] {
  const target = parsePlace(place);
  if (target.path.endsWith('.go')) return [target];
  const { packages, errors } = service.expand([place], toServicePath('.'));
  if (errors.length > 0) throw new Error(errors.join('\n'));
  return packages.flat().map((path) => ({ path, line: undefined }));
}

function runPreview(
  places: readonly string[],
  options: PreviewOptions,
  terminal: Terminal,
): ExitStatus {
  const { settings, format } = options;
  const messenger = new Messenger(terminal);
  const service = startEngine(settings, messenger.tell);
  const entries: object[] = [];
  let hasRead = false;
  for (const [place, targets] of places.map((each) => [each, targetsOf(service, each)] as const)) {
    let count: number | undefined;
    for (const target of targets) {
      const shown = previewsIn(service, target, options, messenger);
      if (!shown) continue;
      count = (count ?? 0) + shown.length;
      if (format === 'json') entries.push(...shown.map(asJson));
      else if (shown.length > 0) terminal.print(shown.map(asText).join(''));
    }
    hasRead ||= count !== undefined || targets.length === 0;
    if (count !== 0 || format === 'json') continue;
    const { path, line } = parsePlace(place);
    const name = path.endsWith('.go') ? displayPath(path) : place;
    terminal.tell(`${name}: no print call${line ? ` on line ${line}` : ''}`);
  }
  if (format === 'json' && hasRead) terminal.print(toJson(entries));
  return messenger.sawFailure || !hasRead ? EXIT.couldNotRun : EXIT.clean;
}

export function definePreview(command: Command, terminal: Terminal, finish: Finish): void {
  command
    .description('show what each print call prints, and the causes of its errors')
    .argument('<path...>', 'files, file:line, folders, packages or patterns such as ./...')
    .addOption(formatOption(PREVIEW_FORMATS))
    .option('--depth <n>', 'how many levels of causes to show', parseCount, 1);
  withLoadingFlags(command).action(
    (places: string[], flags: SettingFlags & Omit<PreviewOptions, 'settings'>) =>
      finish(runPreview(places, { ...flags, settings: settingsOf(flags) }, terminal)),
  );
}
