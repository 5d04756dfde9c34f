/** Takes a message out of what loggers and terminals put around it. */

export interface LogField {
  readonly key: string;
  readonly text: string;
}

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

// eslint-disable-next-line no-control-regex -- these are the terminal's escape sequences
const COLOUR = /(?:\x1b|\\u001[bB]|\\x1[bB]|\\033)\[[\d;?]{0,40}[A-Za-z]/g;

const LEVEL =
  'trace|debug|debu|dbg|info|inf|notice|warning|warn|wrn|error|erro|err|fatal|fata|ftl|panic|crit';
const PREFIX = new RegExp(
  `[\\[(]?(?:${[
    String.raw`\d{2,4}[-/]\d\d[-/]\d\d(?:\d\d)?(?:[T_ ](?=\d\d:))?`,
    String.raw`\d\d:\d\d(?::\d\d)?(?:[.,]\d+)?(?:[AP]M|Z| ?[-+]\d\d:?\d\d)?(?: UTC)?`,
    String.raw`(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) +\d\d? [\d:.]{8,18} \S{1,80} [^\s:]{1,80}:`,
    String.raw`[IWEF]\d{4} [\d:.]{8,18} +\d+(?= )`,
    String.raw`[^\s:[\]]{1,200}\.go:\d+(?::\d+)?`,
    String.raw`(?:${LEVEL.toUpperCase()})\b(?: ?\[[^\]]{0,40}\])?`,
    String.raw`(?<=\[)(?:${LEVEL}|[ \d.]{1,20})(?=\])`,
    String.raw`(?:[Ee]rror|[Ww]arning|panic|fatal error)(?=: )`,
    String.raw`std(?:out|err) [FP](?= )`,
  ].join('|')})[\\])]?:?\\s*(?:[>|-]\\s+)?`,
  'y',
);
const CALLER = /([\w.-]{1,100}\.go):(\d+)/;

const QUOTED = String.raw`"(?:[^"\\]|\\.)*(?:"|\\?$)`;
const JSON_FIELD = new RegExp(String.raw`"([\w.@-]{1,80})"\s*:\s*(${QUOTED}|[^\s,{}[\]"]+)`, 'gs');
const LOGFMT_FIELD = new RegExp(String.raw`(?<=^|\s)([\w.@-]{1,80})=(${QUOTED}|\S*)`, 'gs');
const ALL_QUOTED = new RegExp(`^${QUOTED}$`, 's');

const MESSAGE_KEY = /^@?(?:msg|message|log|m|textPayload|output)$/i;
const CALLER_KEY = /^(?:caller|source|file)$/i;
export const isErrorKey = (key: string): boolean =>
  /(?:^|[._-])(?:err|error|cause|reason)$/i.test(key);

/** A container's log holds a program's JSON, which holds a message. */
const MAX_NESTING = 3;

const ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** Reads the escapes of JSON and of Go. The closing quote may have been cut off. */
function unquote(value: string): string {
  return value.startsWith('"') ? unescaped(value.slice(1)) : value;
}

function unescaped(text: string): string {
  return text.replace(
    /\\(u[\da-fA-F]{4}|x[\da-fA-F]{2}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)|"$/gs,
    (_all, escape: string | undefined = '') =>
      escape.length > 1
        ? String.fromCodePoint(parseInt(escape.slice(1), 16))
        : (ESCAPES[escape] ?? escape),
  );
}

function prefixLength(text: string): number {
  let length = (PREFIX.lastIndex = 0);
  while (PREFIX.test(text) && PREFIX.lastIndex < text.length) length = PREFIX.lastIndex;
  return length;
}

function callerIn(text: string): Reading['caller'] {
  const [, name, line] = CALLER.exec(text) ?? [];
  return name === undefined ? undefined : { name, line: Number(line) };
}

/** The fields of a JSON object, or the `key=value` pairs that end the line, and where they start. */
function fieldsOf(text: string): { start: number; fields: LogField[] } {
  const asField = ([, key = '', value = '']: RegExpExecArray) => ({ key, text: unquote(value) });
  const brace = text.search(/(?<=^|\s)\{\s*"/);
  if (brace >= 0 || /"(?:msg|message)":\s*"/.test(text)) {
    const start = Math.max(0, brace);
    return { start, fields: Array.from(text.slice(start).matchAll(JSON_FIELD), asField) };
  }
  const pairs = [...text.matchAll(LOGFMT_FIELD)];
  const hasMessage = pairs.some(([, key = '']) => MESSAGE_KEY.test(key));
  let start = text.length;
  const fields: LogField[] = [];
  for (const pair of pairs.reverse()) {
    if (!hasMessage && text.slice(pair.index + pair[0].length, start).trim() !== '') break;
    start = pair.index;
    fields.push(asField(pair));
  }
  return { start, fields: fields.reverse() };
}

function read(line: string, outer: Pick<Reading, 'fields' | 'caller'>, nesting: number): Reading[] {
  const text = line.replace(COLOUR, '').replaceAll('\r\n', '\n').trim();
  const bodyStart = prefixLength(text);
  const caller = callerIn(text.slice(0, bodyStart)) ?? outer.caller;
  const asItStands = { text, bodyStart, fields: outer.fields, caller };
  if (nesting === MAX_NESTING) return [asItStands];
  const inner = (part: string, fields = outer.fields) => {
    const written = callerIn(fields.find(({ key }) => CALLER_KEY.test(key))?.text ?? '');
    return read(part, { fields, caller: written ?? caller }, nesting + 1);
  };

  const { start, fields } = fieldsOf(text);
  const message = fields.find(({ key }) => MESSAGE_KEY.test(key));
  if (message) {
    const readings = inner(
      message.text,
      fields.filter((field) => field !== message),
    );
    // A format may spell out a `msg=` of its own.
    return start > bodyStart ? [...readings, asItStands] : readings;
  }
  if (fields.length > 0) return [...inner(text.slice(0, start), fields), asItStands];
  const body = text.slice(bodyStart);
  if (ALL_QUOTED.test(body)) return [...inner(unquote(body)), asItStands];
  // Copied out of a quoted field, with its escapes.
  if (/\\"/.test(body) && !/(?<!\\)"./.test(body)) return [...inner(unescaped(body)), asItStands];
  const bare = body.replace(/^(?:…|\.{3})|(?:…|\.{3}|\[truncated\]|%!\(EXTRA [^)]{0,500}\))$/g, '');
  return bare === body ? [asItStands] : [...inner(bare), asItStands];
}

/** The likeliest first. */
export const readingsOf = (line: string): Reading[] =>
  read(line, { fields: [], caller: undefined }, 0);
