/**
 * `%d` on a pointer to a number, which prints the address.
 *
 *     fmt.Printf("port %d\n", port) // port is a *int
 *     fmt.Printf("port %d\n", *port)
 */
import { underlying } from '../../types';
import { fixesFor, type Change } from './support/changes';
import { changeVerb, verbsToOffer, withVerb } from './support/directive-changes';
import type { Fault } from './support/fault';
import { operandAt, placeOf, reporting, type FormatCall } from './support/format-call';
import { dereferenced, rewriteOperand } from './support/operand-changes';
import { directiveText, operandAndType, relatedOperand } from './support/wording';
import type { Report, Rule } from '../rule';

/** A float needs another verb as well. */
function printNumber(call: FormatCall, fault: Fault<'pointer-number'>): Change | undefined {
  const change = rewriteOperand(call, fault.operand, dereferenced);
  const number = change?.operands?.after[fault.operand]?.type;
  if (!change || !number) return undefined;
  const shape = underlying(number);
  if (shape.kind === 'basic' && shape.category === 'integer') return change;
  const [verb = 'v'] = verbsToOffer(call, number);
  return { ...change, format: [withVerb(call, fault.directive, verb)] };
}

function report(call: FormatCall, fault: Fault<'pointer-number'>): Report {
  const { directive } = fault;
  const operand = operandAt(call, fault.operand);
  return {
    ...placeOf(call, directive),
    message: `${directiveText(call, directive)} prints an address, because ${operandAndType(call, operand)}; dereference it, or use %p`,
    related: relatedOperand(call, operand),
    fixes: () =>
      fixesFor(call, fault, [printNumber(call, fault), changeVerb(call, directive, 'p')]),
  };
}

export const pointerNumber: Rule = {
  id: 'pointer-number',
  summary: '%d on a pointer to a number',
  level: 'warning',
  checkPrint: reporting({ 'pointer-number': report }),
};
