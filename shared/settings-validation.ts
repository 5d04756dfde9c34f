/** Turns untrusted JSON into settings. A bad one is left out, and names itself and the valid values. */
import {
  ERROR_STYLES,
  RULE_IDS,
  SEVERITIES,
  type RunSettings,
  type RuleId,
  type RuleLevel,
} from './settings';

export const RULE_LEVELS: readonly RuleLevel[] = ['off', ...SEVERITIES];

const KEYS = [
  'rules',
  'funcs',
  'buildTags',
  'errorStyle',
  'exclude',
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

export interface ValidatedSettings {
  readonly settings: RunSettings;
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

function rulesFrom(value: unknown, problems: string[]): RunSettings['rules'] {
  const rules: Partial<Record<RuleId, RuleLevel>> = {};
  if (!isObject(value)) {
    problems.push(`"rules" must be an object of rule ids and levels, not ${quoted(value)}`);
    return rules;
  }
  for (const [id, level] of Object.entries(value)) {
    if (!isOneOf(RULE_IDS, id)) {
      problems.push(`unknown rule ${quoted(id)}; the rules are ${RULE_IDS.join(', ')}`);
    } else if (isOneOf(RULE_LEVELS, level)) {
      rules[id] = level;
    } else {
      problems.push(
        `unknown level ${quoted(level)} for the rule ${id}; the levels are ${RULE_LEVELS.join(', ')}`,
      );
    }
  }
  return rules;
}

function namesFrom(key: keyof typeof NAMES, value: unknown, problems: string[]): string[] {
  const { pattern, expected } = NAMES[key];
  if (!Array.isArray(value)) {
    problems.push(`"${key}" must be a list of ${expected}, not ${quoted(value)}`);
    return [];
  }
  return value.filter((name): name is string => {
    const valid = typeof name === 'string' && pattern.test(name);
    if (!valid) problems.push(`${quoted(name)} is not valid in "${key}", which takes ${expected}`);
    return valid;
  });
}

export function validateSettings(json: unknown): ValidatedSettings {
  if (!isObject(json)) {
    return { settings: {}, problems: [`the settings must be an object, not ${quoted(json)}`] };
  }
  const settings: { -readonly [K in keyof RunSettings]: RunSettings[K] } = {};
  const problems: string[] = [];
  for (const [key, value] of Object.entries(json)) {
    if (value === undefined || key === '$schema') continue;
    if (key === 'rules') {
      settings.rules = rulesFrom(value, problems);
    } else if (key === 'funcs' || key === 'buildTags' || key === 'exclude') {
      settings[key] = namesFrom(key, value, problems);
    } else if (key !== 'errorStyle') {
      problems.push(`unknown setting ${quoted(key)}; the settings are ${KEYS.join(', ')}`);
    } else if (isOneOf(ERROR_STYLES, value)) {
      settings.errorStyle = value;
    } else {
      problems.push(`"errorStyle" must be one of ${ERROR_STYLES.join(', ')}, not ${quoted(value)}`);
    }
  }
  return { settings, problems };
}
