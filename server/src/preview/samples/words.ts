/** Believable numbers and texts, chosen by the name of a variable, a field or a type. */
import type { Type } from '../../types';

type Choices<T> = readonly (readonly [words: string, ...choices: T[]])[];

/** Only names that tell what a text looks like. Any other is better shown by its source. */
const TEXTS: Choices<string> = [
  ['file filename filepath', 'data/report.txt', 'data/notes.md'],
  ['path pathname', '/srv/app/data', '/srv/app/logs'],
  ['dir directory folder cwd', '/srv/app', '/srv/data'],
  ['url uri href', 'http://localhost:8080/docs'],
  ['host hostname', 'localhost'],
  ['addr', 'localhost:8080'],
  ['ip', '192.0.2.1', '192.0.2.2'],
  ['port', '8080'],
  ['date', '2009-11-10'],
  ['ext', '.txt'],
  ['indent', '  '],
];

const INTEGERS: Choices<number> = [
  ['i j k idx index pos position offset depth level attempt attempts retries', 3, 4],
  ['n count len length num total', 12, 7],
  ['port', 8080],
  ['year', 2009],
  ['month day hour minute second min sec', 11],
  ['age', 30],
  ['status statuscode', 404, 200],
  ['code exitstatus', 1, 2],
  ['uid gid', 1000],
  ['size bytes cap capacity limit', 1024, 512],
  ['width pad padding indent', 8],
  ['prec precision digits', 2],
  ['perm', 0o644],
  ['pid', 4821],
];

const FLOATS: Choices<number> = [
  ['price cost amount total balance', 1234.5678, 19.995],
  ['ratio rate fraction probability', 0.4375, 0.125],
  ['percent percentage pct', 43.756, 12.5],
  ['seconds secs elapsed duration', 1.5274],
];

const WORD = /[A-Z]?[a-z]{2,}|[A-Z]+s?(?![a-z])|[a-z]/g;
/** What comes after one of these does not say what the whole is, as in `pathOnHost`. */
const PREPOSITION = /^(on|of|to|from|by|for|in|per|with)$/;

/** The last words of a name say most about it: `listenPort` is a port. */
function choose<T>(table: Choices<T>, fallback: readonly T[]) {
  const byWord = new Map(
    table.flatMap(([words, ...choices]) =>
      words.split(' ').map((word) => [word, choices] as const),
    ),
  );
  return (name: string, ordinal: number): T => {
    const words = (name.match(WORD) ?? []).map((word) => word.toLowerCase());
    const [before = '', word = ''] = words.length > 1 ? words.slice(-2) : ['', ...words];
    const keys =
      words.length > 2 && PREPOSITION.test(before)
        ? []
        : [before + word, word, word.replace(/s$/, '')];
    const choices = keys.map((key) => byWord.get(key)).find(Boolean) ?? fallback;
    return choices[ordinal % choices.length] as T;
  };
}

export const sampleText = choose<string | undefined>(TEXTS, [undefined]);
export const sampleInteger = choose(INTEGERS, [42, 7, 19]);
export const sampleFloat = choose(FLOATS, [3.14159, 2.71828]);

/** For a directive that cuts a text short or spells out its bytes. */
export const SAMPLE_LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** Library types whose numbers have a unit. */
const TYPICAL_NUMBERS = new Map([
  ['time.Duration', 1_500_000_000],
  ['time.Month', 11],
  ['io/fs.FileMode', 0o644],
  ['syscall.Errno', 2],
]);

/** What library types print whose fields no sample would fill in sensibly. */
const TYPICAL_TEXTS = new Map([
  ['time.Time', '2009-11-10 23:00:00 +0000 UTC'],
  ['time.Location', 'UTC'],
  ['time.Duration', '1.5s'],
  ['math/big.Int', '1234567890'],
  ['math/big.Float', '3.14159'],
  ['math/big.Rat', '22/7'],
  ['net.IP', '192.0.2.1'],
  ['net.IPMask', 'ffffff00'],
  ['net.HardwareAddr', '00:00:5e:00:53:01'],
  ['net.IPAddr', '192.0.2.1'],
  ['net.IPNet', '192.0.2.0/24'],
  ['net.Addr', '192.0.2.1:8080'],
  ['net.TCPAddr', '192.0.2.1:8080'],
  ['net.UDPAddr', '192.0.2.1:8080'],
  ['net/netip.Addr', '192.0.2.1'],
  ['net/netip.AddrPort', '192.0.2.1:8080'],
  ['net/netip.Prefix', '192.0.2.0/24'],
  ['net/url.URL', 'http://localhost:8080/docs'],
  ['go/token.Position', 'main.go:12:3'],
  ['os.Signal', 'interrupt'],
]);

/** Library types whose text could be anything, and that no made-up fields would make true. */
const OPEN_ENDED = new Set(['reflect.Value', 'regexp.Regexp', 'syscall.Errno']);

function fullName(type: Type): string {
  const base = type.kind === 'pointer' ? type.element : type;
  const definition = base.kind === 'named' ? base.definition : undefined;
  return `${definition?.origin?.file.package.importPath ?? ''}.${definition?.name ?? ''}`;
}

export const sampleBytes = (type: Type) =>
  fullName(type) === 'net.IP' ? '\xc0\x00\x02\x01' : '\xa1\xb2\xc3\xd4';
export const typicalNumber = (type: Type) => TYPICAL_NUMBERS.get(fullName(type));
export const isOpenEnded = (type: Type) => OPEN_ENDED.has(fullName(type));
export const typicalText = (type: Type) => TYPICAL_TEXTS.get(fullName(type));
