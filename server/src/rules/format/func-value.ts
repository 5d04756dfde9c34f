/**
 * A function that is printed, not called.
 *
 *     fmt.Println("pid", os.Getpid)
 *     fmt.Println("pid", os.Getpid())
 */
import { isNotNil } from '../../analysis';
import { mayConvert, verbFits, type Operand, type PrintCall } from '../../calls';
import { suffixExpression } from '../../edits';
import type { Report, Rule, RuleContext } from '../rule';
import { fixesFor, type Change } from './support/changes';
import { changeVerb, verbsToOffer, withVerb } from './support/directive-changes';
import type { Fault } from './support/fault';
import { operandAt, reporting, type FormatCall } from './support/format-call';
import { PANICS_ON_NIL, rewriteOperand, soleFix, type Rewriting } from './support/operand-changes';
import { isBareFunction, mayBeFunction } from './support/operand-faults';
import { operandText, typeText } from './support/wording';

/** The function called, where it needs no argument and gives one printable value. */
function called(call: PrintCall, operand: Operand): Rewriting | undefined {
  const { type, expr, ofTuple } = operand;
  if (ofTuple || type.kind !== 'signature' || type.params.length > (type.variadic ? 1 : 0)) {
    return undefined;
  }
  const [result, ...others] = type.results;
  if (!result || others.length > 0 || isBareFunction(result.type)) return undefined;
  const mayPanic = !isNotNil(call.file, expr);
  const title = `Call ${operandText(call, operand)}${mayPanic ? PANICS_ON_NIL : ''}`;
  return { title, edits: suffixExpression(expr, '()'), type: result.type, mayPanic };
}

function reportOn(call: PrintCall, operand: Operand): Report {
  const { start, end } = operand.expr;
  const advice = called(call, operand) ? 'call it' : 'use %p if that is meant';
  const message = `${operandText(call, operand)} is a ${typeText(call, operand.type)} that is not called, so only its address is printed; ${advice}`;
  return { start, end, message };
}

/** The result may need another verb as well. */
function printResult(call: FormatCall, fault: Fault<'func-value'>): Change | undefined {
  const { directive, operand } = fault;
  const change = rewriteOperand(call, operand, called);
  const result = change?.operands?.after[operand]?.type;
  if (!change || !result) return undefined;
  if (verbFits(directive.verb?.text ?? '', result, call.subject.goVersion) !== 'no') return change;
  const [verb = 'v'] = verbsToOffer(call, result);
  return { ...change, format: [withVerb(call, directive, verb)] };
}

const checkFormatted = reporting({
  'func-value': (call, fault) => ({
    ...reportOn(call, operandAt(call, fault.operand)),
    fixes: () =>
      fixesFor(call, fault, [printResult(call, fault), changeVerb(call, fault.directive, 'p')]),
  }),
});

function checkPlain(call: PrintCall, context: RuleContext): void {
  for (const operand of call.operands) {
    if (!mayBeFunction(operand.expr) || !isBareFunction(operand.type)) continue;
    if (mayConvert(call.callee, operand.type)) continue;
    context.report({
      ...reportOn(call, operand),
      fixes: () => soleFix(called(call, operand)),
    });
  }
}

export const funcValue: Rule = {
  id: 'func-value',
  summary: 'A function that is printed, not called',
  level: 'warning',
  checkPrint(call, context) {
    if (call.formatArg) checkFormatted(call, context);
    else checkPlain(call, context);
  },
};
