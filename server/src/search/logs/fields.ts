/** The keys and values of a structured line, in JSON or as `key=value`. */

export interface LogField {
  readonly key: string;
  readonly text: string;
}

export interface Fields {
  /** Where the first one starts. */
  readonly start: number;
  readonly fields: LogField[];
}

export const isErrorKey = (key: string): boolean =>
  /(?:^|[._-])(?:err|error|cause|reason)$/i.test(key);

/** What every line of a log has. */
export const isHeaderKey = (key: string): boolean =>
  /^@?(?:time|ts|t|timestamp|level|lvl|l|severity|caller|source|file|line|func|function|stream|logger|module)$/i.test(
    key,
  ) || /^(?:_[A-Z_]+|PRIORITY|SYSLOG_\w+|CONTAINER_[A-Z_]+)$/.test(key);

const MESSAGE_KEYS = [/^@?(?:msg|message)$/i, /^(?:log|m|textPayload|output)$/i];

export const isMessageKey = (key: string): boolean => MESSAGE_KEYS.some((name) => name.test(key));

export const messageAmong = (fields: readonly LogField[]): LogField | undefined =>
  MESSAGE_KEYS.map((name) => fields.find(({ key }) => name.test(key))).find(Boolean);

const ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

export function unescaped(text: string): string {
  return text.replace(
    /\\(u[\da-fA-F]{4}|x[\da-fA-F]{2}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)|"$/gs,
    (_all, escape: string | undefined = '') =>
      escape.length > 1
        ? String.fromCodePoint(parseInt(escape.slice(1), 16))
        : (ESCAPES[escape] ?? escape),
  );
}

/** Reads the escapes of JSON and of Go. The closing quote may have been cut off. */
export const unquote = (value: string): string =>
  value.startsWith('"') ? unescaped(value.slice(1)) : value;

export const QUOTED = String.raw`"(?:[^"\\]|\\.)*(?:"|\\?$)`;
/** slog gives a value that has no key the key `!BADKEY`. */
const KEY = String.raw`(?:[\w.@/-]{1,80}|!BADKEY)`;
/** journalctl writes a message that has colours as a list of bytes. */
const JSON_FIELD = new RegExp(
  String.raw`"(${KEY})"\s*:\s*(${QUOTED}|(?<="MESSAGE"\s*:\s*)\[[\d, ]*\]|[^\s,{}[\]"]+)`,
  'gs',
);

const jsonValue = (value: string) =>
  value.startsWith('[')
    ? new TextDecoder().decode(Uint8Array.from(value.match(/\d+/g) ?? [], Number))
    : unquote(value);

const PAIR_START = new RegExp(String.raw`(?<=^|\s)(${KEY})=`, 'g');
const NEXT_PAIR = String.raw`(?=\s+${KEY}=|\s*$)`;
/** The first that fits is the value. */
const VALUE = new RegExp(
  [
    // Some loggers leave the quotes inside a value as they are.
    String.raw`"(?:[^\\]|\\.)*?"${NEXT_PAIR}`,
    QUOTED,
    // klog's values of several lines, and its lists and structs.
    String.raw`<\n.*?\n >`,
    String.raw`(?:map|&)?[[{].{0,2000}?[\]}]${NEXT_PAIR}`,
    String.raw`\S*`,
  ].join('|'),
  'ys',
);
/** More are data, and each may cost a scan of the line. */
const MAX_PAIRS = 200;

function pairsIn(text: string): (LogField & { start: number; end: number })[] {
  const pairs = [];
  PAIR_START.lastIndex = 0;
  for (let found; pairs.length < MAX_PAIRS && (found = PAIR_START.exec(text));) {
    VALUE.lastIndex = PAIR_START.lastIndex;
    const value = VALUE.exec(text)?.[0] ?? '';
    const end = (PAIR_START.lastIndex += value.length);
    const read = value.startsWith('<\n') ? value.slice(3, -3).replaceAll('\n\t', '\n') : value;
    pairs.push({ key: found[1] ?? '', text: unquote(read), start: found.index, end });
  }
  return pairs;
}

function logfmtFields(text: string): Fields {
  const pairs = pairsIn(text);
  const hasMessage = messageAmong(pairs) !== undefined;
  let start = text.length;
  const fields: LogField[] = [];
  for (const pair of pairs.reverse()) {
    if (!hasMessage && text.slice(pair.end, start).trim() !== '') break;
    ({ start } = pair);
    fields.push(pair);
  }
  return { start, fields: fields.reverse() };
}

const BRACKETED_PAIR = new RegExp(String.raw`(?<= )[([]${KEY}=`);

/** As in `message (key=value key=value)`. The line may have been cut off before the closing bracket. */
function bracketedFields(text: string): Fields | undefined {
  const start = text.search(BRACKETED_PAIR);
  if (start < 0 || text.slice(0, start).includes('=')) return undefined;
  const isClosed = text.endsWith(text[start] === '(' ? ')' : ']');
  const inside = text.slice(start + 1, isClosed ? -1 : undefined);
  const { start: first, fields } = logfmtFields(inside);
  return first === 0 && (isClosed || fields.length > 1) ? { start, fields } : undefined;
}

/** The fields of a JSON object, or the `key=value` pairs that end the line. */
export function fieldsOf(text: string): Fields {
  const brace = text.search(/(?<=^|\s)\{\s*"/);
  const pairs = brace === 0 ? undefined : (bracketedFields(text) ?? logfmtFields(text));
  const isJson = brace >= 0 || /"(?:msg|message)":\s*"/.test(text);
  if (pairs && (!isJson || pairs.start < brace || messageAmong(pairs.fields))) return pairs;
  const start = Math.max(0, brace);
  const fields = Array.from(text.slice(start).matchAll(JSON_FIELD), ([, key = '', value = '']) => ({
    key,
    text: jsonValue(value),
  }));
  return { start, fields };
}
