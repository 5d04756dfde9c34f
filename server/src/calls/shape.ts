/** Print functions known by their signature alone: interface methods and func values. */
import {
  isEmptyInterface,
  isError,
  isStringType,
  type Entity,
  type Signature,
  type Type,
} from '../types';
import { plainPrintFunction, type PrintFunction } from './print-function';

/** Names that end in f as ordinary words do. */
const ORDINARY_ENDING = /(?:If|Of|Off|[Ss]elf|[Bb]uf|[Cc]onf|[Dd]iff|Def|Ref|[Pp]roof|[Ll]eaf)$/;

export const isOperandList = (type: Type): boolean =>
  type.kind === 'slice' && isEmptyInterface(type.element);

export function takesOperands({ variadic, params }: Signature): boolean {
  const last = variadic ? params.at(-1) : undefined;
  return last !== undefined && isOperandList(last.type);
}

export function takesFormat({ params }: Signature, fromEnd = 1): boolean {
  const format = params.at(-1 - fromEnd);
  return format !== undefined && isStringType(format.type);
}

export function returnsError({ results }: Signature): boolean {
  return results.some((result) => isError(result.type) !== 'no');
}

const isPrintfName = (name: string): boolean =>
  /.f(?:unc|Func|Fn)?$/.test(name) && !ORDINARY_ENDING.test(name);

/** `Logf(string, ...any)`, or any name with a parameter called `format`. */
export function describeByShape(
  entity: Entity,
  type: Type,
  signature: Signature,
): PrintFunction | undefined {
  if (!takesOperands(signature) || !takesFormat(signature)) return undefined;
  const names = [entity.name, type.kind === 'named' ? type.definition.name : ''];
  if (names.some((name) => /scan/i.test(name))) return undefined;
  if (signature.params.at(-2)?.name !== 'format' && !names.some(isPrintfName)) return undefined;
  return { ...plainPrintFunction('format', 'shape'), wraps: returnsError(signature) };
}
