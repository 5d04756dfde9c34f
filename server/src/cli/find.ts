/** `fmtlens find` */
import { InvalidArgumentError, type Command } from 'commander';
import { MAX_MESSAGE_LENGTH } from '../../../shared/message-size';
import type { SearchScope, Service } from '../features';
import { toServicePath } from '../host';
import { startEngine } from './engine';
import { EXIT, type ExitStatus } from './exit-status';
import { resultAsJson, resultAsText } from './find-output';
import {
  formatOption,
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
}

/** How many missing imports are named. */
const MAX_NAMED = 3;

/** Of a line that is too long it keeps only enough to tell so. */
async function* linesOfInput(): AsyncGenerator<string> {
  let pending = '';
  const kept = (line: string) => line.slice(0, MAX_MESSAGE_LENGTH + 2);
  for await (const chunk of process.stdin.setEncoding('utf8')) {
    const lines = (pending + String(chunk)).split('\n');
    pending = kept(lines.pop() ?? '');
    yield* lines.map(kept);
  }
  yield pending;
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
  let [lineNumber, sawRefusal, sawMiss] = [0, false, false];
  for await (const line of isStream ? linesOfInput() : [given]) {
    lineNumber++;
    const message = isStream ? line.replace(/^\uFEFF|\r$/g, '') : line;
    if (message.trim() === '') continue;
    const { matches, refusal } = service.find(message, scopes, { limit: flags.limit });
    if (refusal) terminal.tell(`fmtlens: ${isStream ? `line ${lineNumber}: ` : ''}${refusal}`);
    sawRefusal ||= refusal !== undefined;
    sawMiss ||= !refusal && matches.length === 0;
    if (flags.format === 'json') entries.push(resultAsJson(message, matches));
    else if (!refusal) {
      terminal.print(resultAsText(isStream ? message : undefined, matches, terminal.colors));
      // Waiting for a slow reader keeps memory flat.
      await terminal.flush();
    }
    if (terminal.isClosed) break;
  }
  if (flags.format === 'json') terminal.print(toJson(entries));
  if (sawMiss && missingImports.length > 0) terminal.tell(describeMissing(missingImports));
  return sawRefusal ? EXIT.couldNotRun : sawMiss ? EXIT.findings : EXIT.clean;
}

function parseLimit(value: string): number {
  if (!/^[1-9]\d*$/.test(value))
    throw new InvalidArgumentError('It must be a whole number from 1 up.');
  return Number(value);
}

export function defineFind(command: Command, terminal: Terminal, finish: Finish): void {
  command
    .description('find the code that printed a message')
    .argument('<message>', 'the message, or - for one on each line of standard input')
    .argument('[path...]', 'where to look, besides all that those packages import', ['./...'])
    .addOption(formatOption(FIND_FORMATS))
    .option('--limit <n>', 'the most matches to show for a message', parseLimit, 5);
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
