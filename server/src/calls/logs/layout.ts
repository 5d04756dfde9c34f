/** A log call as slog's text handler writes it, without the time and the level. */
import { asByteString, decodeRune, RUNE_ERROR, RUNE_SELF } from '../../../../shared/byte-string';
import type { ByteString } from '../../../../shared/byte-string';
import { countGuesses, NEWER_GO } from '../../../../shared/release';
import { isPrint } from '../../../../shared/strconv/is-print';
import { quote } from '../../../../shared/strconv/quote';
import { unparen, type Expr } from '../../syntax';
import {
  calleeName,
  defaultType,
  isByteType,
  isNamed,
  lookupMethod,
  underlying,
  type FileTypes,
} from '../../types';
import type { LogCall, LogEntry } from './model';

/** Bytes, or the caller's stand-in for a text that only a run decides. */
export type LogPart<Unknown> = ByteString | Unknown;

/** What fmt prints for an expression under a directive. */
export type LogTextOf<Unknown> = (
  expr: Expr,
  directive: '%s' | '%+v',
) => readonly LogPart<Unknown>[];

/** A key and its value before quoting. `expr` gives the value. */
export interface LogField<Unknown> {
  readonly key: LogPart<Unknown>[];
  readonly value: LogPart<Unknown>[];
  readonly expr: Expr;
}

export interface LogLine<Unknown> {
  readonly parts: LogPart<Unknown>[];
  readonly fields: LogField<Unknown>[];
  /** Why the handler may write otherwise, even if every text is exact. */
  readonly doubt: string | undefined;
}

const QUOTE = asByteString('"');
const MESSAGE_KEY = asByteString('msg');
const BAD_KEY = asByteString('!BADKEY');

function hasByteToQuote(text: ByteString): boolean {
  for (let offset = 0; offset < text.length;) {
    const { rune, size } = decodeRune(text, offset);
    const isPlain =
      rune < RUNE_SELF
        ? rune > 0x20 && !'"='.includes(text.charAt(offset))
        : rune !== RUNE_ERROR && isPrint(rune);
    if (!isPlain) return true;
    offset += size;
  }
  return false;
}

const isText = (part: unknown): part is ByteString => typeof part === 'string';

function joined<Unknown>(parts: readonly LogPart<Unknown>[]): LogPart<Unknown>[] {
  const result: LogPart<Unknown>[] = [];
  for (const part of parts) {
    const last = result.at(-1);
    if (isText(part) && isText(last)) result[result.length - 1] = asByteString(last + part);
    else if (part !== '') result.push(part);
  }
  return result;
}

function quoted<Unknown>(parts: readonly LogPart<Unknown>[], always: boolean): LogPart<Unknown>[] {
  const isNeeded = parts.length === 0 || parts.some((part) => isText(part) && hasByteToQuote(part));
  if (!always && !isNeeded) return [...parts];
  const escaped = parts.map((part) =>
    isText(part) ? asByteString(quote(part).slice(1, -1)) : part,
  );
  return [QUOTE, ...escaped, QUOTE];
}

function isBytes(file: FileTypes, expr: Expr): boolean {
  const shape = underlying(file.typeOf(expr));
  return shape.kind === 'slice' && isByteType(shape.element);
}

function doubtAboutValue(file: FileTypes, written: Expr): string | undefined {
  const expr = unparen(written);
  const name = expr.kind === 'Call' ? calleeName(file, expr) : undefined;
  if (name === 'errors.New' || name === 'fmt.Errorf') return undefined;
  const type = defaultType(file.typeOf(expr));
  const shape = underlying(type);
  if (shape.kind === 'basic' && shape.category === 'nil') return undefined;
  const isSpecial =
    shape.kind === 'interface' ||
    (type.kind === 'basic' && type.runtimeName === 'float32') ||
    isNamed(type, 'log/slog', 'Value') ||
    (shape.kind === 'slice' && isNamed(shape.element, 'log/slog', 'Attr')) ||
    ['LogValue', 'MarshalText', 'AppendText'].some((each) => lookupMethod(type, each) !== 'absent');
  return isSpecial ? 'slog may write a value otherwise than fmt does' : undefined;
}

function doubtAboutEntry(file: FileTypes, entry: LogEntry): string | undefined {
  if (entry.kind === 'stray') return doubtAboutValue(file, entry.expr);
  const made = entry.kind === 'attribute' ? unparen(entry.expr) : undefined;
  const isKnown =
    !made || (made.kind === 'Call' && calleeName(file, made)?.startsWith('log/slog.'));
  if (!entry.key || !entry.value || !isKnown) return 'an attribute is made elsewhere';
  const key = file.constantOf(entry.key);
  if (key?.kind === 'string' && key.value === '') return 'an empty key may be left out';
  return doubtAboutValue(file, entry.value);
}

function doubtAbout({ file, callee, entries, complete }: LogCall): string | undefined {
  if (callee.sink !== 'log/slog') return 'the logger has a layout of its own';
  if (!complete) return 'its keys and values are known only at run time';
  return entries.map((entry) => doubtAboutEntry(file, entry)).find(Boolean);
}

export function logLine<Unknown extends object>(
  call: LogCall,
  textOf: LogTextOf<Unknown>,
): LogLine<Unknown> {
  const { file, messageArg, entries } = call;
  const field = (key: readonly LogPart<Unknown>[], expr: Expr): LogField<Unknown> => ({
    key: joined(key),
    value: joined(textOf(expr, isBytes(file, expr) ? '%s' : '%+v')),
    expr,
  });
  const fields = entries.flatMap((entry) => {
    if (entry.kind === 'stray') return field([BAD_KEY], entry.expr);
    return entry.key && entry.value ? field(textOf(entry.key, '%+v'), entry.value) : [];
  });
  if (messageArg) fields.unshift(field([MESSAGE_KEY], messageArg));
  const guesses = countGuesses();
  const parts = fields.flatMap(({ key, value, expr }, position) => [
    asByteString(position > 0 ? ' ' : ''),
    ...quoted(key, false),
    asByteString('='),
    ...quoted(value, isBytes(file, expr)),
  ]);
  const isOpen = parts.some((part) => !isText(part));
  const doubt =
    doubtAbout(call) ??
    (isOpen ? 'a value may need quotes' : undefined) ??
    (countGuesses() > guesses ? NEWER_GO : undefined);
  return { parts: joined(parts), fields, doubt };
}
