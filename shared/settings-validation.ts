/** Turns untrusted JSON into settings. A bad one is left out, and names itself and the valid values. */
import {
  ERROR_STYLES,
  RULE_IDS,
  SEVERITIES,
  type RunSettings,
  type RuleId,
  type RuleLevel,
} from './settings';
import { didYouMean } from './suggestion';

export const RULE_LEVELS: readonly RuleLevel[] = ['off', ...SEVERITIES];

const KEYS = [
  'rules',
  'funcs',
  'buildTags',
  'errorStyle',
  'exclude',
  'baseline',
] satisfies (keyof RunSettings)[];

/** The lists of names that a setting can hold. */
const NAMES = {
  funcs: {
    pattern: /^(?:\(\*?[^\s()]+\)\.|[^\s()]+\.)?[\p{L}_][\p{L}\p{Nd}_]*$/u,
    expected:
      'function names such as Logf, example.com/log.Infof or (*example.com/log.Logger).Infof',
  },
  buildTags: {
    pattern: /^[\p{L}\p{Nd}_.]+$/u,
    expected: 'build tags, made of letters, digits, _ and .',
  },
  exclude: {
    pattern: /^(?!!?$|!?(?:.*\/)?\.\.(?:\/|$))[^\\\p{Cc}]{1,1000}$/u,
    expected: 'globs within the module, with forward slashes, such as third_party or **/*.pb.go',
  },
};

/** A value is quoted up to this length, which is enough to find it by. */
const MAX_QUOTED = 80;

export interface SettingFault {
  readonly message: string;
  /** The keys and indexes that lead to it. */
  readonly path: readonly (string | number)[];
  /** The last key is at fault, not its value. */
  readonly isKey?: true;
}

export interface ValidatedSettings {
  readonly settings: RunSettings;
  readonly faults: readonly SettingFault[];
  /** The message of each fault. */
  readonly problems: readonly string[];
}

function quoted(value: unknown): string {
  const json = value === undefined ? 'nothing' : JSON.stringify(value);
  return json.length > MAX_QUOTED ? `${json.slice(0, MAX_QUOTED)}…` : json;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isOneOf = <T>(choices: readonly T[], value: unknown): value is T =>
  choices.some((choice) => choice === value);

const unknown = (what: string, name: unknown, choices: readonly string[], where = '') =>
  `unknown ${what} ${quoted(name)}${where}${didYouMean(name, choices)}; the ${what}s are ${choices.join(', ')}`;

export const unknownRule = (id: string): string => unknown('rule', id, RULE_IDS);

function rulesFrom(value: unknown, faults: SettingFault[]): RunSettings['rules'] {
  const rules: Partial<Record<RuleId, RuleLevel>> = {};
  if (!isObject(value)) {
    const message = `"rules" must be an object of rule ids and levels, not ${quoted(value)}`;
    faults.push({ message, path: ['rules'] });
    return rules;
  }
  for (const [id, level] of Object.entries(value)) {
    const path = ['rules', id];
    if (!isOneOf(RULE_IDS, id)) faults.push({ message: unknownRule(id), path, isKey: true });
    else if (isOneOf(RULE_LEVELS, level)) rules[id] = level;
    else
      faults.push({ message: unknown('level', level, RULE_LEVELS, ` for the rule ${id}`), path });
  }
  return rules;
}

function namesFrom(key: keyof typeof NAMES, value: unknown, faults: SettingFault[]): string[] {
  const { pattern, expected } = NAMES[key];
  if (!Array.isArray(value)) {
    const message = `"${key}" must be a list of ${expected}, not ${quoted(value)}`;
    faults.push({ message, path: [key] });
    return [];
  }
  return value.filter((name, index): name is string => {
    if (typeof name === 'string' && pattern.test(name)) return true;
    const message = `${quoted(name)} is not valid in "${key}", which takes ${expected}`;
    faults.push({ message, path: [key, index] });
    return false;
  });
}

function settingsFrom(json: Record<string, unknown>, faults: SettingFault[]): RunSettings {
  const settings: { -readonly [K in keyof RunSettings]: RunSettings[K] } = {};
  for (const [key, value] of Object.entries(json)) {
    if (value === undefined || key === '$schema') continue;
    const refuse = (expected: string) =>
      faults.push({ message: `"${key}" must be ${expected}, not ${quoted(value)}`, path: [key] });
    if (key === 'rules') {
      settings.rules = rulesFrom(value, faults);
    } else if (key === 'funcs' || key === 'buildTags' || key === 'exclude') {
      settings[key] = namesFrom(key, value, faults);
    } else if (key === 'errorStyle') {
      if (isOneOf(ERROR_STYLES, value)) settings.errorStyle = value;
      else refuse(`one of ${ERROR_STYLES.join(', ')}`);
    } else if (key === 'baseline') {
      if (typeof value === 'string' && /^[^\\\p{Cc}]+$/u.test(value)) settings.baseline = value;
      else refuse("a file's path, with forward slashes");
    } else {
      faults.push({ message: unknown('setting', key, KEYS), path: [key], isKey: true });
    }
  }
  return settings;
}

export function validateSettings(json: unknown): ValidatedSettings {
  const faults: SettingFault[] = isObject(json)
    ? []
    : [{ message: `the settings must be an object, not ${quoted(json)}`, path: [] }];
  const settings = isObject(json) ? settingsFrom(json, faults) : {};
  return { settings, faults, problems: faults.map(({ message }) => message) };
}
