/** A function's parameters, counted back from the last so that a receiver in front shifts nothing. */
import { headerOf, type Binding, type Call, type Expr, type FuncType } from '../syntax';
import { coreType, type Entity, type FileTypes, type Signature } from '../types';

/** The last parameter comes first. An unnamed one has no binding. */
export const parametersFromEnd = ({ params }: FuncType): (Binding | undefined)[] =>
  params
    .flatMap(({ names }) => (names.length === 0 ? [undefined] : names.map((name) => name.binding)))
    .reverse();

export function signatureOfCallee(file: FileTypes, call: Call): Signature | undefined {
  const { mode, type } = file.meaningOf(call.callee);
  const signature = coreType(type);
  return signature.kind === 'signature' && mode !== 'type' ? signature : undefined;
}

/** The parameter that an argument fills as a whole. Undefined for one of a variadic list. */
export function placeFromEnd(file: FileTypes, call: Call, arg: Expr): number | undefined {
  const signature = signatureOfCallee(file, call);
  const position = call.args.indexOf(arg);
  if (!signature || position < 0) return undefined;
  const place = signature.params.length - 1 - position;
  return place >= (signature.variadic && call.ellipsis === undefined ? 1 : 0) ? place : undefined;
}

/** Looks at the text of a function's header, which spares parsing nearly all of them. */
function hasVariadicHeader(callee: Entity | undefined): boolean {
  if (callee?.kind !== 'func') return callee?.kind !== 'predeclared' && callee?.kind !== 'type';
  return headerOf(callee.declaration).includes('...');
}

/** fmt is built on these, so none can call it. Knowing that spares reading the largest packages. */
const BELOW_FMT: ReadonlySet<string> = new Set(
  'errors io math os reflect runtime slices strconv sync sync/atomic syscall time'.split(' '),
);

export function isBelowFmt(file: FileTypes, { callee }: Call): boolean {
  const qualifier = callee.kind === 'Selector' ? callee.operand : undefined;
  const entity = qualifier?.kind === 'Ident' && !qualifier.binding && file.entityOf(qualifier);
  return !!entity && entity.kind === 'package' && BELOW_FMT.has(entity.spec.path);
}

/** The prefilter of every print, scan and log call: the callee's signature, if it is variadic. */
export function variadicSignatureOf(file: FileTypes, call: Call): Signature | undefined {
  if (isBelowFmt(file, call) || !hasVariadicHeader(file.calleeOf(call))) return undefined;
  const signature = signatureOfCallee(file, call);
  return signature?.variadic ? signature : undefined;
}
