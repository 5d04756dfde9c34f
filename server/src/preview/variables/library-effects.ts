/** What library functions do to the memory behind their arguments, where their source does not show. */
import { LIBRARY } from '../../calls';

export type ArgumentEffect =
  | 'reads'
  | 'prints'
  /** Prints it, and the result may hold it. */
  | 'wraps'
  /** May write behind it, and the result may share its array. */
  | 'appends'
  /** The result shares its memory. */
  | 'views'
  /** Writes to it in a way that the evaluator can repeat, and keeps nothing. */
  | 'changes'
  /** `changes` for a `bytes.Buffer` or a `strings.Builder`. Any other writer may do anything. */
  | 'writes';

const BUFFER_READERS = ['String', 'Len', 'Cap', 'Available'];
const BUFFER_WRITERS = `Write WriteString WriteByte WriteRune Reset Grow Truncate Next Read ReadByte
  ReadRune ReadString ReadBytes WriteTo`.split(/\s+/);

const onBuffers = (names: readonly string[], effect: ArgumentEffect) =>
  ['bytes.Buffer', 'strings.Builder'].flatMap((type) =>
    names.map((name) => [`${type}.${name}`, effect] as const),
  );

const RECEIVERS = new Map<string, ArgumentEffect>([
  ...onBuffers(BUFFER_READERS, 'reads'),
  ...onBuffers(BUFFER_WRITERS, 'changes'),
  ['bytes.Buffer.Bytes', 'views'],
]);

const FIRST_ARGUMENTS = new Map<string, ArgumentEffect>([
  ...onBuffers(['Write'], 'reads'),
  ...['len', 'cap', 'print', 'println', 'strings.Join', 'os.File.Write', 'fmt.State.Write'].map(
    (name) => [name, 'reads'] as const,
  ),
  ['copy', 'changes'],
  ['delete', 'changes'],
  ['clear', 'changes'],
  ['bytes.Buffer.Read', 'changes'],
  ['bytes.Buffer.WriteTo', 'writes'],
  ['io.WriteString', 'writes'],
  ['append', 'appends'],
]);

/** The last part of the name of every function that `changes` or `writes`. */
export const CHANGING_NAMES: ReadonlySet<string> = new Set([
  ...BUFFER_WRITERS,
  ...['copy', 'delete', 'clear', 'Fprint', 'Fprintf', 'Fprintln'],
]);

export const effectOnReceiver = (method: string | undefined) => RECEIVERS.get(method ?? '');

export function effectOnArgument(
  callee: string | undefined,
  position: number,
): ArgumentEffect | undefined {
  if (callee === undefined) return undefined;
  if (position === 0) {
    if (callee.startsWith('fmt.Fprint')) return 'writes';
    if (/^(fmt|strconv|unicode\/utf8)\.Append/.test(callee)) return 'appends';
    if (FIRST_ARGUMENTS.has(callee)) return FIRST_ARGUMENTS.get(callee);
  }
  const printer = LIBRARY.get(callee);
  if (printer?.family !== 'print') return undefined;
  return printer.wraps ? 'wraps' : 'prints';
}
