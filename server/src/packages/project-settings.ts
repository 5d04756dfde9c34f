/** `.fmtlens.json`, which may have comments and trailing commas. */
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { validateSettings, type ValidatedSettings } from '../../../shared/settings-validation';
import type { ReadFailure } from './model';

export const SETTINGS_FILE = '.fmtlens.json';

/** Settings nest two deep, and the JSON parser recurses once for each bracket. */
const MAX_BRACKETS = 1000;

export interface ProjectSettings extends ValidatedSettings {
  readonly path: string;
}

const refused = (problem: string): ValidatedSettings => ({ settings: {}, problems: [problem] });

export function parseProjectSettings(saved: string | ReadFailure): ValidatedSettings {
  if (typeof saved !== 'string') {
    return saved.reason === 'missing' ? { settings: {}, problems: [] } : refused(saved.message);
  }
  const text = saved.replace(/^\uFEFF/, '');
  if (text.split(/[[{]/).length > MAX_BRACKETS) {
    return refused(`it has more than ${MAX_BRACKETS} brackets, so it was not read`);
  }
  const errors: ParseError[] = [];
  const json: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (!error) return validateSettings(json === undefined ? {} : json);
  const line = text.slice(0, error.offset).split(/\r\n?|\n/).length;
  const cause = printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&');
  return refused(`line ${line} is not valid JSON (${cause.toLowerCase()}), so the file is ignored`);
}
