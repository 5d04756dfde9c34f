/** The flags of `fmtlens check`. */
import { Option, type Command } from 'commander';
import type { Platform } from '../../../shared/platforms';
import { SEVERITIES, type RuleId, type Severity } from '../../../shared/settings';
import { RULE_LEVELS } from '../../../shared/settings-validation';
import { CHECK_FORMATS, runCheck, type CheckFormat } from './check';
import { environmentHere } from './engine';
import {
  addRule,
  addRuleIds,
  formatOption,
  settingsOf,
  withLoadingFlags,
  type Finish,
  type SettingFlags,
} from './flags';
import { addPlatforms } from './platforms';
import type { Terminal } from './terminal';

interface CheckFlags extends SettingFlags {
  readonly format: CheckFormat;
  readonly severity: Severity;
  readonly only?: RuleId[];
  readonly cache: boolean;
  readonly verbose?: true;
  readonly fix?: true;
  readonly unsafeFixes?: true;
  readonly diff?: true;
  readonly baseline?: string;
  readonly updateBaseline?: true;
  readonly allModules?: true;
  readonly platforms?: Partial<Platform>[];
  readonly strict?: true;
}

export function defineCheck(command: Command, terminal: Terminal, finish: Finish): void {
  command
    .description('report what is wrong with print calls and buffers')
    .argument('[path...]', 'files, folders, packages or patterns such as ./... (default: .)')
    .addOption(formatOption(CHECK_FORMATS))
    .addOption(
      new Option('--severity <level>', 'the mildest level to show')
        .choices(SEVERITIES)
        .default('warning'),
    )
    .option('--rule <id=level>', `set a rule to ${RULE_LEVELS.join(', ')} (repeatable)`, addRule)
    .option('--only <id,...>', 'run no other rules, and show their hints too', addRuleIds);
  withLoadingFlags(command)
    .option('--all-modules', 'let ... go on into nested modules; the default path is then ./...')
    .option('--platforms <goos[/goarch],...>', 'check the files of each of these', addPlatforms)
    .option('--strict', 'exit with 2 if any code could not be checked in full')
    .option('--baseline <file>', 'show only the findings that this file does not know')
    .option('--update-baseline', "record today's findings in the baseline")
    .option('--fix', 'apply the rewrites that keep behaviour, hints included')
    .option('--unsafe-fixes', "with --fix or --diff, also apply each fault's preferred fix")
    .option('--diff', 'print the fixes as a patch instead of writing them')
    .option('--verbose', 'name each package that was not found')
    .option('--no-cache', 'neither read nor write the results of other runs')
    .addHelpText('after', '\nExit status: 0 nothing shown, 1 findings shown, 2 could not run.')
    .action(async (paths: string[], flags: CheckFlags) => {
      const { format, only, cache, fix, diff, unsafeFixes = false, verbose = false } = flags;
      if (unsafeFixes && !fix && !diff)
        command.error('error: --unsafe-fixes needs --fix or --diff');
      if (diff && format !== 'text') {
        command.error(`error: --diff prints a patch, so it cannot go with --format ${format}`);
      }
      const {
        baseline,
        updateBaseline = false,
        allModules = false,
        platforms = [{}],
        strict,
      } = flags;
      if (baseline === '') command.error('error: --baseline needs the name of a file');
      if (diff && updateBaseline)
        command.error('error: --diff writes nothing, so it cannot go with --update-baseline');
      const fixes = diff ? 'diff' : fix && 'write';
      const showsAll = only && command.getOptionValueSource('severity') === 'default';
      const severity = showsAll ? 'hint' : flags.severity;
      const job = {
        settings: { ...settingsOf(flags), only, strict },
        severity,
        rewrites: fixes && (unsafeFixes ? 'unsafe' : 'safe'),
        listsFixes: format === 'json',
      } as const;
      const patterns = paths.length > 0 ? paths : [allModules ? './...' : '.'];
      const environments = platforms.map((platform) => environmentHere(platform));
      const scope = { patterns, allModules, environments, cache };
      finish(
        await runCheck(scope, job, { format, verbose, fixes, baseline, updateBaseline }, terminal),
      );
    });
}
