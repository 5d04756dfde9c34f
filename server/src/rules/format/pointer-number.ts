/**
 * `%d`, `%v` or Println on a pointer to a number or a string, which prints the address.
 *
 *     fmt.Printf("port %d\n", port) // port is a *int
 *     fmt.Printf("port %d\n", *port)
 */
import { isIdentityTested } from '../../analysis';
import { mayConvert, type PrintCall } from '../../calls';
import { isInTest } from './support/callee';
import { fixesFor } from './support/changes';
import { changeVerb, printPointee } from './support/directive-changes';
import type { Fault } from './support/fault';
import { operandAt, placeOf, reporting, type FormatCall } from './support/format-call';
import { dereferenced, soleFix } from './support/operand-changes';
import { mayBeFunction, printsAddressForValue } from './support/operand-faults';
import { calleeText, directiveText, operandAndType } from './support/wording';
import type { Report, Rule, RuleContext } from '../rule';

function report(call: FormatCall, fault: Fault<'pointer-number'>): Report | undefined {
  const { directive } = fault;
  const operand = operandAt(call, fault.operand);
  if (isIdentityTested(call.file, operand.expr)) return undefined;
  return {
    ...placeOf(call, directive),
    message: `${directiveText(call, directive)} prints an address, because ${operandAndType(call, operand)}; dereference it, or use %p`,
    doubtful: directive.verb?.text === 'v' && isInTest(call),
    fixes: () =>
      fixesFor(call, fault, [printPointee(call, fault), changeVerb(call, directive, 'p')]),
  };
}

const checkFormatted = reporting({ 'pointer-number': report });

function checkPlain(call: PrintCall, context: RuleContext): void {
  for (const operand of call.operands) {
    const { expr, ofTuple } = operand;
    if (!mayBeFunction(expr) || !printsAddressForValue(operand.type, expr)) continue;
    if (mayConvert(call.callee, operand.type) || isIdentityTested(call.file, expr)) continue;
    context.report({
      start: expr.start,
      end: expr.end,
      message: `${calleeText(call)} prints an address, because ${operandAndType(call, operand)}; dereference it`,
      doubtful: isInTest(call),
      fixes: () => (ofTuple ? [] : soleFix(dereferenced(call, operand))),
    });
  }
}

export const pointerNumber: Rule = {
  id: 'pointer-number',
  summary: 'A pointer to a number or a string, printed as an address',
  level: 'warning',
  checkPrint(call, context) {
    if (call.formatArg) checkFormatted(call, context);
    else checkPlain(call, context);
  },
};
