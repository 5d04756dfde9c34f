/** What Go prints in place of a faulty operand. Undefined or `…` where the source does not say. */
import { Sprintf } from '../../../../../shared';
import type { Misfit, Operand, PrintCall } from '../../../calls';
// Not through the folder's index, which would load the whole evaluator before the first finding.
import { valueOfConstant } from '../../../preview/printing/constants';
import { runtimeTypeName } from '../../../preview/type-name';
import { underlying, type Type } from '../../../types';
import { operandAt } from './format-call';
import { isNil } from './operand-faults';
import { shorten } from './wording';

function typeAndValue(type: Type, value = '…'): string {
  if (isNil(type)) return '<nil>';
  const { kind } = underlying(type);
  const isOpen = kind === 'interface' || kind === 'typeParam' || kind === 'unknown';
  return isOpen ? '…' : `${shorten(runtimeTypeName(type))}=${value}`;
}

/** A constant of a defined type is left out, as a method may print it. */
function describeOperand({ file }: PrintCall, { expr, type }: Operand): string {
  const constant = type.kind === 'basic' ? file.constantOf(expr) : undefined;
  const value = constant && valueOfConstant(constant, type);
  return typeAndValue(type, value && shorten(Sprintf('%v', value)));
}

/** For a verb that Go refuses. It takes a struct, slice or map apart first, except under `%w`. */
export function badVerbDamage(
  call: PrintCall,
  verb: string,
  operand: Operand | undefined,
): string | undefined {
  if (!operand) return undefined;
  const isWhole = verb === 'w' || underlying(operand.type).kind === 'basic';
  return `%!${shorten(verb)}(${isWhole ? describeOperand(call, operand) : '…'})`;
}

export function misfitDamage(
  call: PrintCall,
  verb: string,
  operand: Operand,
  { reason, type }: Misfit,
): string | undefined {
  switch (reason) {
    case 'kind':
      return `%!${verb}(${type === operand.type ? describeOperand(call, operand) : typeAndValue(type)})`;
    case 'address':
      return 'an address';
    case 'character':
      return 'the character with that code';
    default:
      return undefined;
  }
}

export function extraDamage(call: PrintCall, from: number): string {
  const more = from + 1 < call.operands.length ? ', …' : '';
  return `%!(EXTRA ${describeOperand(call, operandAt(call, from))}${more})`;
}
