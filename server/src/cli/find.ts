/** `fmtlens find` */
import { setTimeout as pause } from 'node:timers/promises';
import type { Command } from 'commander';
import { MAX_MESSAGE_LENGTH } from '../../../shared/message-size';
import type { LogEntry, LogReader, SearchResult, SearchScope, Service } from '../features';
import { toServicePath } from '../host';
import { loadEngine, startEngine } from './engine';
import { EXIT, type ExitStatus } from './exit-status';
import { resultAsJson, resultAsText } from './find-output';
import {
  formatOption,
  parseCount,
  settingsOf,
  withLoadingFlags,
  type Finish,
  type SettingFlags,
} from './flags';
import { toJson } from './harmless';
import { Messenger } from './messenger';
import { failure } from './results';
import type { Terminal } from './terminal';

const FIND_FORMATS = ['text', 'json'] as const;

interface FindFlags extends SettingFlags {
  readonly format: (typeof FIND_FORMATS)[number];
  readonly limit: number;
  readonly group?: boolean;
}

/** How many missing imports are named. */
const MAX_NAMED = 3;

/** A message of a live log waits this long for a stack that may follow it. */
const PAUSE_MS = 300;

/** Of a line that is too long it keeps only enough to tell so. */
const kept = (line: string) => line.slice(0, MAX_MESSAGE_LENGTH + 2);

async function* entriesOfInput(reader: LogReader, isLive: boolean): AsyncGenerator<LogEntry> {
  const chunks = process.stdin.setEncoding('utf8')[Symbol.asyncIterator]();
  let pending = '';
  let skipped = /^\uFEFF/;
  try {
    for (;;) {
      const next = chunks.next();
      if (
        isLive &&
        (await Promise.race([next, pause(PAUSE_MS, 'pause', { ref: false })])) === 'pause'
      )
        yield* reader.flush();
      const chunk = await next;
      if (chunk.done) break;
      const text = String(chunk.value);
      const lines = (pending + text.replace(skipped, '')).split(/\r\n?|\n/);
      // A chunk may end between the two characters of a line's end.
      skipped = text.endsWith('\r') ? /^\n/ : /^/;
      pending = kept(lines.pop() ?? '');
      for (const line of lines) yield* reader.add(kept(line));
    }
  } finally {
    process.stdin.destroy();
  }
  yield* [...reader.add(pending), ...reader.flush()];
}

/** With a reader the text is a log, and without one a single message. */
function entriesOf(text: string, reader: LogReader | undefined): LogEntry[] {
  if (!reader) return [{ message: text, text, line: 0 }];
  return [...text.split(/\r\n?|\n/).flatMap((line) => reader.add(line)), ...reader.flush()];
}

function buildIndex(
  service: Service,
  scopes: SearchScope[],
  messenger: Messenger,
  terminal: Terminal,
): readonly string[] {
  const steps = service.indexInSteps(scopes);
  let step = steps.next();
  for (; !step.done; step = steps.next()) {
    terminal.progress(`fmtlens: read ${step.value.done} of ${step.value.total} packages`);
  }
  const { errors, fileCount, missingImports } = step.value;
  for (const error of errors) messenger.tell(failure(`fmtlens: ${error}`));
  if (fileCount === 0 && errors.length === 0) messenger.tell(failure('fmtlens: no Go files match'));
  return missingImports;
}

function describeMissing(imports: readonly string[]): string {
  const more = imports.length > MAX_NAMED ? ` and ${imports.length - MAX_NAMED} more` : '';
  return `fmtlens: not searched, because their source was not found: ${imports.slice(0, MAX_NAMED).join(', ')}${more}`;
}

async function runFind(
  given: string,
  patterns: string[],
  flags: FindFlags,
  terminal: Terminal,
): Promise<ExitStatus> {
  const messenger = new Messenger(terminal);
  const service = startEngine(settingsOf(flags), messenger.tell);
  const scopes = [{ directory: toServicePath('.'), patterns }];
  const missingImports = buildIndex(service, scopes, messenger, terminal);
  if (messenger.sawFailure) return EXIT.couldNotRun;

  const isStream = given === '-';
  const entries: unknown[] = [];
  const groups = flags.group ? new (loadEngine().MessageGroups)() : undefined;
  const show = async (message: string, result: SearchResult, count?: number) => {
    if (flags.format === 'json') entries.push(resultAsJson(message, result, count));
    else if (!result.refusal) {
      const heading = count === undefined ? message : `${count}× ${message}`;
      terminal.print(
        resultAsText(isStream || groups ? heading : undefined, result, terminal.colors),
      );
      // Waiting for a slow reader keeps memory flat.
      await terminal.flush();
    }
  };
  const input = isStream
    ? entriesOfInput(service.logReader(), !groups && flags.format === 'text')
    : entriesOf(given, groups && service.logReader());
  let [sawRefusal, sawMiss] = [false, false];
  for await (const entry of input) {
    const result = service.find(entry.text, scopes, { limit: flags.limit });
    const { matches, refusal } = result;
    if (refusal) terminal.tell(`fmtlens: ${isStream ? `line ${entry.line + 1}: ` : ''}${refusal}`);
    sawRefusal ||= refusal !== undefined;
    sawMiss ||= !refusal && matches.length === 0;
    if (groups) groups.add(entry, result);
    else await show(entry.message, result);
    if (terminal.isClosed) break;
  }
  for (const { entry, result, count } of groups?.sorted() ?? []) {
    // The text has one chain for each group.
    const matches = flags.format === 'text' ? result.matches.slice(0, 1) : result.matches;
    await show(entry.message, { ...result, matches }, count);
  }
  if (flags.format === 'json') terminal.print(toJson(entries));
  if (sawMiss && missingImports.length > 0) terminal.tell(describeMissing(missingImports));
  return sawRefusal ? EXIT.couldNotRun : sawMiss ? EXIT.findings : EXIT.clean;
}

export function defineFind(command: Command, terminal: Terminal, finish: Finish): void {
  command
    .description('find the code that printed a message')
    .argument('<message>', 'the message, or - for one on each line of standard input')
    .argument('[path...]', 'where to look, besides all that those packages import', ['./...'])
    .addOption(formatOption(FIND_FORMATS))
    .option('--limit <n>', 'the most matches to show for a message', parseCount, 5)
    .option('--group', 'show each distinct chain once, with its count, most frequent first');
  withLoadingFlags(command)
    .addHelpText(
      'after',
      '\nExit status: 0 every message was found, 1 some was not, 2 could not run.',
    )
    .action(async (message: string, patterns: string[], flags: FindFlags) => {
      if (message.trim() === '') command.error('error: the message is empty');
      finish(await runFind(message, patterns, flags, terminal));
    });
}
