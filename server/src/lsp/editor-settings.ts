/** Reads the `fmtlens` section of an editor's settings, which can hold anything. */
import { isAbsolute } from 'node:path';
import type { EditorSettings } from '../../../shared/messages';
import { validateSettings } from '../../../shared/settings-validation';

export const SECTION = 'fmtlens';

type Section = Readonly<Record<string, unknown>>;

const KEYS: readonly string[] = [
  'rules',
  'funcs',
  'buildTags',
  'errorStyle',
  'inlayHints',
  'goroot',
  'goProgram',
  'buildFlags',
  'env',
] satisfies (keyof EditorSettings)[];

function isSection(value: unknown): value is Section {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Lua has one empty table for lists and maps, so Neovim may send either for the other. */
function isUnset(value: unknown): boolean {
  return value == null || (typeof value === 'object' && Object.keys(value).length === 0);
}

/** Our section of all the settings that a client sent. */
export function sectionIn(settings: unknown): unknown {
  return isSection(settings) ? settings[SECTION] : undefined;
}

const isBoolean = (value: unknown) => typeof value === 'boolean';
const isString = (value: unknown) => typeof value === 'string';
const isStrings = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every(isString);
const isAbsolutePath = (value: unknown): value is string => isString(value) && isAbsolute(value);
const isVariables = (value: unknown): value is Record<string, string> =>
  isSection(value) && Object.values(value).every(isString);

/** A later layer replaces a key of an earlier one. A bad setting is reported and left out. */
export function readSettings(
  layers: readonly unknown[],
  report: (problem: string) => void,
): EditorSettings {
  const chosen = new Map<string, unknown>();
  for (const layer of layers.filter((each) => !isUnset(each))) {
    if (!isSection(layer)) report(`the settings must be an object, not ${JSON.stringify(layer)}`);
    for (const [key, value] of Object.entries(isSection(layer) ? layer : {})) {
      if (!KEYS.includes(key)) {
        report(`unknown setting ${JSON.stringify(key)}; the settings are ${KEYS.join(', ')}`);
      } else if (!isUnset(value)) chosen.set(key, value);
    }
  }

  function take<T>(key: string, isValid: (value: unknown) => value is T, expected: string) {
    const value = chosen.get(key);
    chosen.delete(key);
    if (isValid(value)) return value;
    if (value !== undefined) report(`"${key}" must be ${expected}, not ${JSON.stringify(value)}`);
    return undefined;
  }
  const editorOnly = {
    inlayHints: take('inlayHints', isBoolean, 'true or false'),
    goroot: take('goroot', isAbsolutePath, 'the absolute path of a Go installation'),
    goProgram: take('goProgram', isString, 'the path or the name of a go command'),
    buildFlags: take('buildFlags', isStrings, 'a list of strings'),
    env: take('env', isVariables, 'an object of strings'),
  };
  const { settings, problems } = validateSettings(Object.fromEntries(chosen));
  problems.forEach((problem) => report(problem));
  return { ...settings, ...editorOnly };
}
