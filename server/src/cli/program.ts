/** The commands and their flags. */
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { description, version } from '../../../package.json';
import { SEVERITIES, type CheckSettings, type Severity } from '../../../shared/settings';
import { RULE_LEVELS, validateSettings } from '../../../shared/settings-validation';
import { CHECK_FORMATS, runCheck, type CheckFormat } from './check';
import { EXIT, type ExitStatus } from './exit-status';
import { harmlessLines } from './harmless';
import { PREVIEW_FORMATS, runPreview, type PreviewFormat } from './preview';
import { Terminal } from './terminal';

interface SettingFlags {
  readonly rule?: CheckSettings['rules'];
  readonly tags?: string[];
  readonly funcs?: string[];
}

interface CheckFlags extends SettingFlags {
  readonly format: CheckFormat;
  readonly severity: Severity;
  readonly fix?: true;
  readonly unsafeFixes?: true;
  readonly diff?: true;
}

type Finish = (status: ExitStatus) => void;

function validated(json: unknown): CheckSettings {
  const { settings, problems } = validateSettings(json);
  const [problem] = problems;
  if (problem === undefined) return settings;
  throw new InvalidArgumentError(`${problem.charAt(0).toUpperCase()}${problem.slice(1)}.`);
}

function addRule(value: string, earlier: SettingFlags['rule']): SettingFlags['rule'] {
  const [, id, level] = /^([^=]*)=(.*)$/s.exec(value) ?? [];
  if (id === undefined) {
    throw new InvalidArgumentError(`Write ID=LEVEL; the levels are ${RULE_LEVELS.join(', ')}.`);
  }
  return { ...earlier, ...validated({ rules: { [id]: level } }).rules };
}

const addNames =
  (key: 'funcs' | 'buildTags') =>
  (value: string, earlier: string[] = []): string[] => [
    ...earlier,
    ...(validated({ [key]: value.match(/[^\s,]+/g) ?? [] })[key] ?? []),
  ];

const settingsOf = ({ rule, tags, funcs }: SettingFlags): CheckSettings => ({
  rules: rule,
  buildTags: tags,
  funcs,
});

const formatOption = (formats: readonly string[]) =>
  new Option('--format <format>', 'how to print the results').choices(formats).default('text');

function withLoadingFlags(command: Command): Command {
  return command
    .option('--tags <a,b>', 'build tags to set', addNames('buildTags'))
    .option('--funcs <name,...>', 'more print functions, named as for go vet', addNames('funcs'));
}

function defineCheck(command: Command, terminal: Terminal, finish: Finish): void {
  command
    .description('report what is wrong with print calls and buffers')
    .argument('[path...]', 'files, folders, packages or patterns such as ./...', ['.'])
    .addOption(formatOption(CHECK_FORMATS))
    .addOption(
      new Option('--severity <level>', 'the mildest level to show')
        .choices(SEVERITIES)
        .default('warning'),
    )
    .option('--rule <id=level>', `set a rule to ${RULE_LEVELS.join(', ')} (repeatable)`, addRule);
  withLoadingFlags(command)
    .option('--fix', 'apply the rewrites that keep behaviour, hints included')
    .option('--unsafe-fixes', "with --fix or --diff, also apply each fault's preferred fix")
    .option('--diff', 'print the fixes as a patch instead of writing them')
    .addHelpText('after', '\nExit status: 0 nothing shown, 1 findings shown, 2 could not run.')
    .action(async (patterns: string[], flags: CheckFlags) => {
      const { format, severity, fix, diff, unsafeFixes = false } = flags;
      if (unsafeFixes && !fix && !diff)
        command.error('error: --unsafe-fixes needs --fix or --diff');
      if (diff && format !== 'text') {
        command.error(`error: --diff prints a patch, so it cannot go with --format ${format}`);
      }
      const fixes = diff ? 'diff' : fix && 'write';
      const job = { settings: settingsOf(flags), severity, fixes, unsafeFixes } as const;
      finish(await runCheck(patterns, job, format, terminal));
    });
}

function definePreview(command: Command, terminal: Terminal, finish: Finish): void {
  command
    .description('show what each print call prints')
    .argument('<file[:line]>', 'a Go file, or one line of it')
    .addOption(formatOption(PREVIEW_FORMATS));
  withLoadingFlags(command).action(
    (place: string, flags: SettingFlags & { format: PreviewFormat }) =>
      finish(runPreview(place, settingsOf(flags), flags.format, terminal)),
  );
}

function defineServer(command: Command): void {
  command
    .description('run the language server')
    .option('--stdio', 'talk over standard input and output, as it always does')
    // Clients add this flag, and the protocol library reads it for itself.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async () => (await import('../lsp/server')).startServer('stdio'));
}

export async function runProgram(argv: readonly string[]): Promise<ExitStatus> {
  const terminal = new Terminal();
  let status: ExitStatus = EXIT.clean;
  const finish: Finish = (result) => (status = result);
  const program = new Command('fmtlens')
    .description(description)
    .version(version)
    .exitOverride()
    .showHelpAfterError()
    .configureOutput({ outputError: (message, write) => write(harmlessLines(message)) });
  defineCheck(program.command('check'), terminal, finish);
  definePreview(program.command('preview'), terminal, finish);
  defineServer(program.command('lsp'));
  try {
    await program.parseAsync(argv);
    await terminal.flush();
    return terminal.hasFailed ? EXIT.couldNotRun : status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode ? EXIT.couldNotRun : EXIT.clean;
    terminal.tell(`fmtlens: ${error instanceof Error ? error.message : String(error)}`);
    return EXIT.couldNotRun;
  }
}
