/** What stands before a message on its line. */

// eslint-disable-next-line no-control-regex -- these are the terminal's escape sequences
const COLOUR = /(?:\x1b|\\u001[bB]|\\x1[bB]|\\033|#033)\[[\d;?]{0,40}[A-Za-z]/g;

/** Without colours, and with the blanks and line ends that a web page or a terminal has changed. */
export const plain = (text: string): string =>
  text
    .replace(COLOUR, '')
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00a0\u2007\u202f]/g, ' ');

const MONTH_AND_DAY = String.raw`(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) +\d\d?`;
const ISO_TIME = String.raw`\d{4}-\d\d-\d\dT[\d:.]{8,18}(?:Z|[-+]\d\d:?\d\d)`;

/** What collects a program's output adds to each line: syslog, journalctl, a CRI runtime, Compose and kubectl. */
const ENVELOPE = new RegExp(
  `^(?:${[
    String.raw`${MONTH_AND_DAY} [\d:.]{8,18} \S{1,80} [^\s:]{1,80}:`,
    String.raw`(?:${ISO_TIME}|\[ *[\d.]{1,20}\]|\S{3,5} \d\d [\d:]{8}) \S{1,80} [^\s:[]{1,80}\[\d+\]:`,
    String.raw`[^\s:[]{1,80}\[\d+\]:(?= +${ISO_TIME})`,
    String.raw`${ISO_TIME} std(?:out|err) [FP]`,
    String.raw`[A-Za-z][\w.-]{0,80} +\|(?: ${ISO_TIME}(?= \S+ \S+$| \{))?`,
    String.raw`\[pod/\S{1,200}\]`,
  ].join('|')})(?: |$)`,
);

export const withoutEnvelope = (line: string): string => line.replace(ENVELOPE, '');

const LEVEL =
  'trace|trac|trc|debug|debu|dbg|info|inf|notice|warning|warn|wrn|error|erro|err|fatal|fata|ftl|dpanic|panic|pani|pnc|crit';
const DATE = String.raw`\d{2,4}[-/]\d\d[-/]\d\d(?:\d\d)?`;
/** `time.Time` prints the offset, and then the zone's name or else the offset again. */
const GO_ZONE = String.raw` [-+]\d{4} (?:[A-Z]{2,4}T\b|[-+]\d{2,4})`;
const PLACE = String.raw`(?:[A-Z]:)?[^\s:[\]]{1,200}\.go:\d+`;
const PREFIX = new RegExp(
  `[\\[(]?(?:${[
    String.raw`${DATE}(?:[T_ ](?=\d\d:))?`,
    String.raw`\d\d[-/]\d\d (?=\d\d:\d\d:)`,
    String.raw`\d?\d:\d\d(?::\d\d)?(?:[.,]\d+)?(?:[AP]M|Z|${GO_ZONE}| ?[-+]\d\d:?\d\d)?(?: UTC)?`,
    // zap's seconds since 1970, and zerolog's time when there is none.
    String.raw`\d\.\d+e\+09(?=\t)|<nil>(?= [A-Z]{3} )`,
    String.raw`[IWEF]\d{4} [\d:.]{8,18} +\d+(?= )`,
    // logrus puts the function after the place.
    String.raw`${PLACE}(?::\d+| \S{1,200}\(\)(?= ))?`,
    String.raw`(?:${LEVEL.toUpperCase()})\b(?: ?\[[^\]]{0,40}\])?`,
    String.raw`(?<=\[)(?:${LEVEL}|[ \d.]{1,20})(?=\])`,
    String.raw`(?:[Ee]rror|[Ww]arning|panic|fatal error)(?=: )`,
    String.raw`std(?:out|err) [FP](?= )`,
    // A logger's name: before the date or the place, or in a column of its own.
    String.raw`^[^\s=]{1,40}(?= ?${DATE}[T ]\d\d:| ${PLACE}: )`,
    String.raw`(?<=^\[)\w{1,40}(?=\] \d\d:\d\d:)`,
    String.raw`(?<=\t)[\w.-]{1,80}(?=\t[^{])`,
  ].join('|')})[\\])]?:?\\s*(?:[>|-]\\s+)?`,
  'y',
);

/** Where time stamps, levels and the like end. */
export function prefixLength(text: string): number {
  let length = text.length - withoutEnvelope(text).trimStart().length;
  if (length === text.length) return 0;
  const [rest, skipped] = [text.slice(length), length];
  PREFIX.lastIndex = 0;
  while (PREFIX.test(rest) && PREFIX.lastIndex < rest.length) length = skipped + PREFIX.lastIndex;
  return length;
}
