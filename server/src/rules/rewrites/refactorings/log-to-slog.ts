/**
 * log.Printf("Warning: cannot open %s: %v", path, err)
 * slog.Warn("cannot open", "path", path, "err", err)
 *
 * Only package log's own logger shares its destination with slog's. Any other has a writer, a
 * prefix or a level of its own, and a wrapper may have a condition.
 */
import type { PrintCall } from '../../../calls';
import { referenceTo, replace, type Fix } from '../../../edits';
import { commentsIn } from '../../../syntax';
import { calleeName, isError } from '../../../types';
import { directivesAsKeys } from '../../format/support/log-keys';

const SLOG_FROM = 21;

const LEVEL_WORD = 'debug|trace|info|warn|warning|err|error';
/** `Warning:`, `[warn]` or `WARN`. */
const LEVEL_TAGS = [
  new RegExp(`^[\\s*-]*(?:\\[(?:${LEVEL_WORD})\\]:?|(?:${LEVEL_WORD}) ?[:!])\\s*`, 'i'),
  new RegExp(`^(?:${LEVEL_WORD.toUpperCase()})(?: -)? (?=\\w)(?!\\w+ing\\b)`),
];

/** The level that the text names, and where the message starts. Undefined for one that slog hides by default. */
function levelOf(text: string, { operands }: PrintCall) {
  const tag = LEVEL_TAGS.map((each) => each.exec(text)?.[0]).find(Boolean) ?? '';
  if (/debug|trace/i.test(tag)) return undefined;
  // In "Error reading the file" the word is a part of the sentence too.
  const isFailure = /^error /i.test(text) && operands.some(({ type }) => isError(type) !== 'no');
  const level = /warn/i.test(tag) ? 'Warn' : /err/i.test(tag) || isFailure ? 'Error' : 'Info';
  return { level, start: tag.length };
}

export function logToSlog(call: PrintCall): Fix[] {
  const { file, node, format, formatArg, operands } = call;
  if (calleeName(file, node) !== 'log.Printf' || file.goVersion < SLOG_FROM) return [];
  if (!format?.text.constant || !formatArg || !call.countKnown) return [];
  const named = levelOf(format.text.bytes, call);
  if (!named || commentsIn(file.source, node.callee).length > 0) return [];
  const { level, start } = named;
  const values = operands.map(({ expr }) => expr);
  const keyed = directivesAsKeys(file, { arg: formatArg, text: format.text, start }, values);
  const slog = keyed && referenceTo(file, node, 'log/slog', level);
  if (!slog) return [];
  return [
    {
      title: `Convert to slog.${level}`,
      edits: [replace(node.callee, slog.text), ...keyed.edits],
      imports: [...slog.imports, ...(keyed.imports ?? [])],
    },
  ];
}
