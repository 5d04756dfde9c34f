/** The ways to tell a line's message from the rest of it. */
import { fieldsOf, messageAmong, QUOTED, unescaped, unquote, type LogField } from './fields';
import { plain, prefixLength } from './prefixes';

/** One way to read a line. */
export interface Reading {
  readonly text: string;
  /** Where time stamps, levels and the like end. A format may still include some of them. */
  readonly bodyStart: number;
  /** The keys and values that were taken off it. */
  readonly fields: readonly LogField[];
  /** The `file.go:12` that the logger wrote. */
  readonly caller: { readonly name: string; readonly line: number } | undefined;
}

const CALLER = /([\w.-]{1,100}\.go):(\d+)/;
const CALLER_KEY = /^@?(?:caller|source|file)$/i;
const ALL_QUOTED = new RegExp(`^${QUOTED}$`, 's');
/** hclog puts its name before a message, and a colon between that and the fields. */
const HCLOG_LEVEL = /\[(?:TRACE|DEBUG|INFO|WARN|ERROR)\] /;
const LOGGER_NAME = /^[\w.-]{1,80}: /;

/** The journal holds a container's log, which holds a program's JSON, which holds a message. */
const MAX_NESTING = 4;

function callerIn(text: string): Reading['caller'] {
  const [, name, line] = CALLER.exec(text) ?? [];
  return name === undefined ? undefined : { name, line: Number(line) };
}

/** slog's JSON has the line in a field of its own. */
function callerAmong(fields: readonly LogField[]): Reading['caller'] {
  const line = fields.find(({ key }) => key === 'line')?.text ?? '';
  const places = fields.filter(({ key }) => CALLER_KEY.test(key));
  return places.map(({ text }) => callerIn(`${text}:${line}`)).find(Boolean);
}

function read(line: string, outer: Pick<Reading, 'fields' | 'caller'>, nesting: number): Reading[] {
  const text = plain(line).trim();
  const bodyStart = prefixLength(text);
  const [prefix, body] = [text.slice(0, bodyStart), text.slice(bodyStart)];
  const caller = callerIn(prefix) ?? outer.caller;
  const asItStands = { text, bodyStart, fields: outer.fields, caller };
  if (nesting === MAX_NESTING) return [asItStands];
  const inner = (part: string, fields = outer.fields) =>
    read(part, { fields, caller: callerAmong(fields) ?? caller }, nesting + 1);

  const { start, fields } = fieldsOf(text);
  const isHclog = HCLOG_LEVEL.test(prefix);
  // After hclog's own message, `msg` is a key like any other.
  const hasOwnMessage = isHclog && /\w \w.*: +$/.test(text.slice(bodyStart, start));
  const message = hasOwnMessage ? undefined : messageAmong(fields);
  if (message) {
    const readings = inner(
      message.text,
      fields.filter((field) => field !== message),
    );
    // A format may spell out a `msg=` of its own.
    return start > bodyStart ? [...readings, asItStands] : readings;
  }
  if (fields.length > 0) {
    const before = text.slice(0, start);
    return [...inner(isHclog ? before.replace(/: +$/, '') : before, fields), asItStands];
  }
  if (isHclog && LOGGER_NAME.test(body))
    return [asItStands, ...inner(body.replace(LOGGER_NAME, ''))];
  if (ALL_QUOTED.test(body)) return [...inner(unquote(body)), asItStands];
  // Copied out of a quoted field, with its escapes.
  if (/\\"/.test(body) && !/(?<!\\)"./.test(body)) return [...inner(unescaped(body)), asItStands];
  const bare = body.replace(
    /^(?:…|\.{3})|(?:…|\.{3}|\[truncated\]| \[recovered[^\]]{0,20}\]|%!\(EXTRA [^)]{0,500}\))$/g,
    '',
  );
  return bare === body ? [asItStands] : [...inner(bare), asItStands];
}

/** The likeliest first. */
export const readingsOf = (line: string): Reading[] =>
  read(line, { fields: [], caller: undefined }, 0);
