/** The flags that several commands take. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { RULE_IDS, type CheckSettings, type RuleId } from '../../../shared/settings';
import { RULE_LEVELS, validateSettings } from '../../../shared/settings-validation';
import type { ExitStatus } from './exit-status';

export interface SettingFlags {
  readonly rule?: CheckSettings['rules'];
  readonly tags?: string[];
  readonly funcs?: string[];
}

export type Finish = (status: ExitStatus) => void;

function validated(json: unknown): CheckSettings {
  const { settings, problems } = validateSettings(json);
  const [problem] = problems;
  if (problem === undefined) return settings;
  throw new InvalidArgumentError(`${problem.charAt(0).toUpperCase()}${problem.slice(1)}.`);
}

export function addRule(value: string, earlier: SettingFlags['rule']): SettingFlags['rule'] {
  const [, id, level] = /^([^=]*)=(.*)$/s.exec(value) ?? [];
  if (id === undefined) {
    throw new InvalidArgumentError(`Write ID=LEVEL; the levels are ${RULE_LEVELS.join(', ')}.`);
  }
  return { ...earlier, ...validated({ rules: { [id]: level } }).rules };
}

export function addRuleIds(value: string, earlier: RuleId[] = []): RuleId[] {
  const ids = value.match(/[^\s,]+/g) ?? [''];
  const { rules = {} } = validated({ rules: Object.fromEntries(ids.map((id) => [id, 'off'])) });
  return [...earlier, ...RULE_IDS.filter((id) => id in rules)];
}

const addNames =
  (key: 'funcs' | 'buildTags') =>
  (value: string, earlier: string[] = []): string[] => [
    ...earlier,
    ...(validated({ [key]: value.match(/[^\s,]+/g) ?? [] })[key] ?? []),
  ];

export const settingsOf = ({ rule, tags, funcs }: SettingFlags): CheckSettings => ({
  rules: rule,
  buildTags: tags,
  funcs,
});

export const formatOption = (formats: readonly string[]) =>
  new Option('--format <format>', 'how to print the results').choices(formats).default('text');

export function withLoadingFlags(command: Command): Command {
  return command
    .option('--tags <a,b>', 'build tags to set', addNames('buildTags'))
    .option('--funcs <name,...>', 'more print functions, named as for go vet', addNames('funcs'));
}

export function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text))
    throw new InvalidArgumentError('It must be a whole number from 1 up.');
  return Number(text);
}
