/** Calls of the library that are answered from a table or a contract. */
import { asByteString } from '../../../../shared/byte-string';
import { NOT_TRACED, sourceOf, type CallTemplate } from '../../analysis';
import {
  BASIC,
  ERROR,
  identical,
  isNamed,
  qualifiedName,
  type Declared,
  type Member,
} from '../../types';
import { obstaclesToEncoding } from './encodable';
import { errnoOf } from './errnos';
import { evaluate } from './evaluate';
import { printedOf } from './printed';
import type { Trace } from './trace';
import { usualErrorsOf, type UsualError } from './usual-errors';
import {
  partOf,
  unknownAt,
  withType,
  type Bound,
  type Printed,
  type Value,
  type Values,
} from './values';
import { INTRINSICS, textOf } from './intrinsics';

/** Their errors are numbers that the system hands back. */
const SYSTEM_PACKAGES =
  /^(?:syscall|runtime|reflect|internal\/(?:poll|syscall\/.*)|(?:vendor\/)?golang\.org\/x\/sys\/.*)$/;

export const isOpaque = ({ file, declaration }: Declared): boolean =>
  SYSTEM_PACKAGES.test(file.package.importPath) ||
  (declaration.keyword === 'func' && declaration.bodyStart === undefined);

function usualError(
  trace: Trace,
  at: Bound,
  args: readonly Bound[],
  of: string,
  usual: UsualError,
  rank: number,
): Value {
  const operands = usual.operands.map((each): Printed => {
    const arg = typeof each === 'number' ? args[each] : undefined;
    return arg
      ? printedOf(trace, arg)
      : { source: String(each), type: BASIC.string, values: undefined };
  });
  const text = trace.setOf({
    kind: 'formatted',
    format: textOf(trace, at, usual.format),
    operands,
    wraps: false,
    at,
  });
  return {
    kind: 'error',
    text,
    wraps: false,
    at,
    usual: { ...usual, of, rank },
  };
}

/** The `Err` field of a usual error. */
export function causeOf(trace: Trace, error: Value & { kind: 'error' }): Value | undefined {
  const { usual, at } = error;
  if (usual?.cause === undefined) return undefined;
  return {
    ...error,
    text: textOf(trace, at, usual.cause),
    usual: { ...usual, type: undefined, cause: undefined },
  };
}

const ENCODES = /^encoding\/json\.(?:Marshal|MarshalIndent|Encoder\.Encode)$/;

const isErrorResult = ({ within }: Bound): boolean => identical(within.type, ERROR) === 'yes';

/** False if the function is to be followed like any other. */
export function addFromLibrary(
  trace: Trace,
  values: Values,
  at: Bound,
  call: CallTemplate,
  fn: Declared,
): boolean {
  const home = fn.file.package;
  const name = qualifiedName(fn) ?? '';
  const args = call.args.map((each) => partOf(at, each));
  if (/^sync\.OnceValues?$/.test(name) && args[0]) {
    trace.include(values, evaluate(trace, args[0]));
    return true;
  }
  const intrinsic = INTRINSICS.get(name);
  const usual = intrinsic ? undefined : usualErrorsOf(name, home.source.goos);
  if (!intrinsic && !(usual && isErrorResult(at))) return false;

  const shortName = home.name + name.slice(home.importPath.length);
  const encoded =
    ENCODES.test(name) && args[0] ? obstaclesToEncoding(args[0].within.type) : undefined;
  const found = usual?.errors
    .filter(({ type }) => !encoded || encoded.has(type?.includes('Value') ? 'value' : 'type'))
    .map((each, rank) => usualError(trace, at, args, shortName, each, rank));
  for (const value of found ?? intrinsic?.(trace, at, args, call.spread) ?? [])
    trace.add(values, value);
  if (usual?.passesOn || found?.length === 0) trace.add(values, unknownAt(at));
  if (usual) trace.complete = false;
  return true;
}

/** What the standard interfaces promise, by the method and the sentinels of a package. */
const CONTRACTS = new Map<string, { sentinels: readonly string[]; complete: boolean }>([
  ['context.Context.Err', { sentinels: ['Canceled', 'DeadlineExceeded'], complete: true }],
  ...['Reader.Read', 'ReaderAt.ReadAt', 'ByteReader.ReadByte', 'RuneReader.ReadRune'].map(
    (method) => [`io.${method}`, { sentinels: ['EOF'], complete: false }] as const,
  ),
]);

/** True if these are all of its errors. */
export function addByContract(
  trace: Trace,
  values: Values,
  at: Bound,
  method: Member | Declared,
): boolean {
  const contract = CONTRACTS.get(qualifiedName(method) ?? '');
  const home = 'origin' in method ? method.origin?.file.package : undefined;
  if (!contract || !home || !isErrorResult(at)) return false;
  const sentinels = contract.sentinels.flatMap((name) => home.lookup(name) ?? []);
  for (const variable of sentinels) {
    trace.include(values, evaluate(trace, { ...at, template: { kind: 'global', variable } }));
  }
  return contract.complete && sentinels.length > 0;
}

/** The text of a `syscall.Errno`, whose method looks it up in a way that cannot be followed. */
export function addErrnoText(trace: Trace, text: Values, bound: Bound): boolean {
  const { type, site } = bound.within;
  if (!isNamed(type, 'syscall', 'Errno')) return false;
  const name = bound.template.kind === 'constant' ? /\w*$/.exec(sourceOf(site))?.[0] : undefined;
  const known = errnoOf(name ?? '', trace.home.source.goos);
  trace.add(
    text,
    known
      ? { kind: 'text', text: asByteString(known.text), at: bound }
      : unknownAt(withType(bound, NOT_TRACED, ERROR)),
  );
  return true;
}
