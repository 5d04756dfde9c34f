/** Calls of the library that are answered from a table or a contract. */
import type { CallTemplate } from '../../analysis';
import { ERROR, identical, qualifiedName, type Declared, type Member } from '../../types';
import { usualErrorsOf, type UsualErrors } from '../system';
import { evaluate } from './evaluate';
import type { Flow } from './flow';
import { INTRINSICS } from './intrinsics';
import { settle } from './settle';
import {
  partOf,
  unknownAt,
  withType,
  type Bound,
  type FunctionValue,
  type Usual,
  type Value,
  type Values,
} from './values';

/** Their errors are numbers that the system hands back. */
const SYSTEM_PACKAGES =
  /^(?:syscall|runtime|reflect|internal\/(?:poll|syscall\/.*)|(?:vendor\/)?golang\.org\/x\/sys\/.*)$/;

export const isOpaque = ({ file, declaration }: Declared): boolean =>
  SYSTEM_PACKAGES.test(file.package.importPath) ||
  (declaration.keyword === 'func' && declaration.bodyStart === undefined);

function usualValues(
  { errors, passesOn }: UsualErrors,
  call: Pick<Usual, 'via' | 'args' | 'at'>,
): Value[] {
  const listed = errors.map((error, rank): Value => ({ ...call, kind: 'usual', error, rank }));
  const other = unknownAt(withType(call.at, call.at.template, ERROR));
  return passesOn || listed.length === 0 ? [...listed, other] : listed;
}

/** What a usual error wraps. */
export const causesOfUsual = (usual: Usual): Value[] =>
  usual.error.causes ? usualValues(usual.error.causes, usual) : [];

function argumentOf(arg: Bound | undefined) {
  const { template, within } = arg ? settle(arg) : {};
  return {
    constant: template?.kind === 'constant' ? template.constant : undefined,
    type: within?.type,
    variable: template?.kind === 'global' ? qualifiedName(template.variable) : undefined,
  };
}

const isErrorResult = ({ within }: Bound): boolean => identical(within.type, ERROR) === 'yes';

/** False if the function is to be followed like any other. */
export function addFromLibrary(
  flow: Flow,
  values: Values,
  at: Bound,
  call: CallTemplate,
  { fn, receiver }: FunctionValue,
): boolean {
  const home = fn.file.package;
  const name = qualifiedName(fn) ?? '';
  const args = call.args.map((each) => partOf(at, each));
  if (/^sync\.OnceValues?$/.test(name) && args[0]) {
    flow.include(values, evaluate(flow, args[0]));
    return true;
  }
  const intrinsic = INTRINSICS.get(name);
  if (intrinsic) {
    for (const value of intrinsic(at, args, call.spread)) flow.add(values, value);
    return true;
  }
  const usual = usualErrorsOf(name, home.source.goos, (position) =>
    argumentOf(position < 0 ? receiver : args[position]),
  );
  if (!usual || !isErrorResult(at)) return false;
  if (usual.neverFails) return true;
  const via = home.name + name.slice(home.importPath.length);
  for (const value of usualValues(usual, { via, args, at })) flow.add(values, value);
  flow.complete = false;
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
  flow: Flow,
  values: Values,
  at: Bound,
  method: Member | Declared,
): boolean {
  const contract = CONTRACTS.get(qualifiedName(method) ?? '');
  const home = 'origin' in method ? method.origin?.file.package : undefined;
  if (!contract || !home || !isErrorResult(at)) return false;
  const sentinels = contract.sentinels.flatMap((name) => home.lookup(name) ?? []);
  for (const variable of sentinels) {
    flow.include(values, evaluate(flow, { ...at, template: { kind: 'global', variable } }));
  }
  return contract.complete && sentinels.length > 0;
}
