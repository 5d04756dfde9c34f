/** `.fmtlens.json`, which may have comments and trailing commas. */
import {
  applyEdits,
  findNodeAtLocation,
  getNodeValue,
  modify,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import type { RuleId, RunSettings } from '../../../shared/settings';
import { validateSettings, type SettingFault } from '../../../shared/settings-validation';
import type { Span } from '../../../shared/span';
import type { ReadFailure } from './model';

export const SETTINGS_FILE = '.fmtlens.json';

/** Settings nest two deep, and the JSON parser recurses once for each bracket. */
const MAX_BRACKETS = 1000;

export interface SettingProblem extends Span {
  readonly message: string;
}

interface ParsedSettings {
  /** The text that the offsets refer to. Undefined if there is no such file. */
  readonly text: string | undefined;
  readonly settings: RunSettings;
  readonly problems: readonly SettingProblem[];
  /** None of it could be read. */
  readonly isRefused?: true;
}

export interface ProjectSettings extends ParsedSettings {
  readonly path: string;
}

function refused(text: string, message: string, start = 0, end = start): ParsedSettings {
  return { text, settings: {}, problems: [{ start, end, message }], isRefused: true };
}

function placed({ message, path, isKey }: SettingFault, root: Node): SettingProblem {
  const value = findNodeAtLocation(root, [...path]) ?? root;
  const { offset, length } = (isKey && value.parent?.children?.[0]) || value;
  return { start: offset, end: offset + length, message };
}

export function parseProjectSettings(text: string | ReadFailure): ParsedSettings {
  if (typeof text !== 'string') {
    return text.reason === 'missing'
      ? { text: undefined, settings: {}, problems: [] }
      : refused('', text.message);
  }
  if (text.split(/[[{]/).length > MAX_BRACKETS) {
    return refused(text, `it has more than ${MAX_BRACKETS} brackets, so it was not read`);
  }
  const errors: ParseError[] = [];
  const options = { allowTrailingComma: true, allowEmptyContent: true };
  const root = parseTree(text.replace(/^\uFEFF/, ' '), errors, options);
  const [error] = errors;
  if (error) {
    const line = text.slice(0, error.offset).split(/\r\n?|\n/).length;
    const cause = printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&');
    const message = `line ${line} is not valid JSON (${cause.toLowerCase()}), so the file is ignored`;
    return refused(text, message, error.offset, error.offset + error.length);
  }
  if (!root) return { text, settings: {}, problems: [] };
  const { settings, faults } = validateSettings(getNodeValue(root));
  return { text, settings, problems: faults.map((fault) => placed(fault, root)) };
}

/** The file's text with one rule off, and its comments kept. Undefined if it is too broken to edit. */
export function withRuleOff(
  { text = '', isRefused }: ParsedSettings,
  rule: RuleId,
): string | undefined {
  if (isRefused) return undefined;
  const mark = text.startsWith('\uFEFF') ? '\uFEFF' : '';
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  let json = text.slice(mark.length);
  if (!parseTree(json)) json += `${/[^\n]$/.test(json) ? eol : ''}{}${eol}`;
  const root = parseTree(json);
  const rules = root && findNodeAtLocation(root, ['rules']);
  if (root?.type !== 'object' || (rules && rules.type !== 'object')) return undefined;
  const indent = /^[ \t]+(?=")/m.exec(json)?.[0] ?? '  ';
  const formattingOptions = { eol, insertSpaces: !indent.includes('\t'), tabSize: indent.length };
  // After the last key, the new one would take over that line's comment.
  const options = { formattingOptions, getInsertionIndex: () => 0 };
  return mark + applyEdits(json, modify(json, ['rules', rule], 'off', options));
}
