/** The library functions that make texts and errors, which are not followed into their source. */
import { asByteString, encodeUtf8 } from '../../../../shared/byte-string';
import { NOT_TRACED, sourceOf, textsOf, type CallTemplate } from '../../analysis';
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
import { printedOf, printedValues } from './printed';
import { elementsOf, isSureToBeSet, settle } from './settle';
import type { Trace } from './trace';
import { usualErrorsOf, type UsualError } from './usual-errors';
import {
  partOf,
  unknownAt,
  withType,
  type Bound,
  type Formatted,
  type Printed,
  type Value,
  type Values,
} from './values';

/** Their errors are numbers that the system hands back. */
const SYSTEM_PACKAGES =
  /^(?:syscall|runtime|reflect|internal\/(?:poll|syscall\/.*)|(?:vendor\/)?golang\.org\/x\/sys\/.*)$/;

export const isOpaque = ({ file, declaration }: Declared): boolean =>
  SYSTEM_PACKAGES.test(file.package.importPath) ||
  (declaration.keyword === 'func' && declaration.bodyStart === undefined);

const textOf = (trace: Trace, at: Bound, text: string): Values =>
  trace.setOf({ kind: 'text', text: encodeUtf8(text), at });

export function operandsOf(
  trace: Trace,
  args: readonly Bound[],
  spread: boolean,
): Printed[] | undefined {
  const list = spread ? args[0] && elementsOf(args[0]) : args;
  return list?.map((each) => printedOf(trace, each));
}

type Intrinsic = (trace: Trace, at: Bound, args: readonly Bound[], spread: boolean) => Value[];

const errorOf = (trace: Trace, at: Bound, text: Value, wraps: boolean): Value => ({
  kind: 'error',
  text: trace.setOf(text),
  wraps,
  at,
});

function formatted(
  trace: Trace,
  at: Bound,
  [format, ...rest]: readonly Bound[],
  spread: boolean,
  wraps: boolean,
): Value {
  if (!format) return unknownAt(at);
  return {
    kind: 'formatted',
    format: printedValues(trace, format),
    operands: operandsOf(trace, rest, spread),
    wraps,
    at,
  };
}

const unformatted =
  (format: 'plain' | 'line'): Intrinsic =>
  (trace, at, args, spread) => [
    { kind: 'formatted', format, operands: operandsOf(trace, args, spread), wraps: false, at },
  ];

const under =
  (directive: string): Intrinsic =>
  (trace, at, args) => [
    {
      kind: 'formatted',
      format: textOf(trace, at, directive),
      operands: operandsOf(trace, args, false),
      wraps: false,
      at,
    },
  ];

const MAKES_ERROR = /^(?:errors\.New|fmt\.Errorf)$/;

function isSureError(element: Bound): boolean {
  const settled = settle(element);
  if (settled.template.kind !== 'call') return isSureToBeSet(settled);
  const callee = textsOf(settled.template.callee).template;
  return callee.kind === 'function' && MAKES_ERROR.test(qualifiedName(callee.fn) ?? '');
}

/** Join leaves out those that are nil. Each that may be is shown failing alone, and then all together. */
const join: Intrinsic = (trace, at, args, spread) => {
  const [list] = args;
  const listed = spread && list ? elementsOf(list) : args;
  const of = list?.template.kind === 'operand' ? list.template : undefined;
  const elements = listed ?? [
    withType(at, of ? { kind: 'element', of, result: 0 } : NOT_TRACED, ERROR),
  ];
  const sure = elements.filter(isSureError);
  const unsure = elements.filter((each) => !sure.includes(each));
  const groups = [
    ...unsure.map((one) => elements.filter((each) => each === one || sure.includes(each))),
    ...(sure.length > 0 ? [sure] : []),
    ...(unsure.length > 1 ? [elements] : []),
  ];
  if (!listed) trace.complete = false;
  return groups.map((group) => {
    const format = textOf(trace, at, group.map(() => '%w').join('\n'));
    const text: Formatted = {
      kind: 'formatted',
      format,
      operands: operandsOf(trace, group, false),
      wraps: true,
      at,
    };
    return errorOf(trace, at, text, true);
  });
};

const INTRINSICS = new Map<string, Intrinsic>([
  [
    'errors.New',
    (trace, at, [text]) =>
      text ? [{ kind: 'error', text: printedValues(trace, text), wraps: false, at }] : [],
  ],
  ['errors.Join', join],
  [
    'fmt.Errorf',
    (trace, at, args, spread) => [
      errorOf(trace, at, formatted(trace, at, args, spread, true), true),
    ],
  ],
  ['fmt.Sprintf', (trace, at, args, spread) => [formatted(trace, at, args, spread, false)]],
  ['fmt.Sprint', unformatted('plain')],
  ['fmt.Sprintln', unformatted('line')],
  ['strconv.Quote', under('%q')],
  ['strconv.Itoa', under('%d')],
  ['errors.Unwrap', (_, at) => [unknownAt(at)]],
]);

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
