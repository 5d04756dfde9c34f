/**
 * A verb that fits its operand's type, and not what the message means.
 *
 *     log.Printf("next try in %d seconds", pause) // pause is a time.Duration
 *     log.Printf("next try in %v seconds", pause.Seconds())
 */
import { holdsText, writesHex } from '../../analysis';
import { mayConvert, type PrintCall } from '../../calls';
import { replaceFormatBytes, wrapExpression, type Fix } from '../../edits';
import { isByteType, underlying } from '../../types';
import type { Report, Rule, RuleContext } from '../rule';
import { isInTest } from './support/callee';
import { wrongUnit } from './support/durations';
import {
  isComparison,
  printedOperandsOf,
  verbOf,
  type PrintedOperand,
} from './support/printed-operands';
import { methodThatPrints } from './support/recursion';
import { operandText } from './support/wording';

function toVerb({ format }: PrintCall, { directive }: PrintedOperand, verb: string): Fix[] {
  const edit = format && directive && replaceFormatBytes(format.text, directive, verb);
  return edit ? [{ title: `Print it with ${verb}`, edits: [edit], preferred: true }] : [];
}

function toType({ file }: PrintCall, { operand }: PrintedOperand, name: string): Fix[] {
  if (operand.ofTuple || file.lookup(name, operand.expr)?.kind !== 'predeclared') return [];
  return [
    { title: `Convert it to ${name}`, edits: wrapExpression(operand.expr, name), preferred: true },
  ];
}

/** `%x` calls `String` first. That is meant for a buffer, but not for a number's name or for hex. */
function hexOfText(
  call: PrintCall,
  printed: PrintedOperand,
  context: RuleContext,
): Report | undefined {
  const { operand, directive } = printed;
  const method = 'xX'.includes(verbOf(printed))
    ? methodThatPrints(operand.type, directive)
    : undefined;
  // In the method itself it is a recursion.
  if (!method || method.name === 'Format' || method.declaration === context.declaration)
    return undefined;
  const shape = underlying(operand.type);
  const isNumber = shape.kind === 'basic' && shape.category === 'integer';
  if (!isNumber && !writesHex(method)) return undefined;
  const outcome = isNumber ? 'and not the number' : 'which is hexadecimal already';
  return {
    start: operand.expr.start,
    end: operand.expr.end,
    message: `%${verbOf(printed)} calls the ${method.name} method of ${operandText(call, operand)}, so it encodes that text, ${outcome}`,
    // Hex of hex still tells a test's values apart.
    doubtful: !isNumber && isInTest(call),
    fixes: () => (isNumber ? toType(call, printed, shape.name) : toVerb(call, printed, '%s')),
  };
}

function bytesAsNumbers(call: PrintCall, printed: PrintedOperand): Report | undefined {
  const { operand, directive } = printed;
  if (verbOf(printed) !== 'v' || directive?.flags.sharp || operand.expr.kind === 'BasicLit')
    return undefined;
  const { type, expr } = operand;
  if (type.kind !== 'slice' || !isByteType(type.element) || !holdsText(call.file, expr))
    return undefined;
  return {
    start: expr.start,
    end: expr.end,
    message: `${operandText(call, operand)} holds text, but prints as a list of numbers, such as [111 107]`,
    // The other side of a comparison is printed in the same way.
    doubtful: isInTest(call) && isComparison(call),
    fixes: () => (directive ? toVerb(call, printed, '%s') : toType(call, printed, 'string')),
  };
}

export const misprint: Rule = {
  id: 'misprint',
  summary: 'A verb that fits the type but not the meaning',
  level: 'warning',
  checkPrint(call, context) {
    for (const printed of printedOperandsOf(call)) {
      const report =
        wrongUnit(call, printed) ??
        hexOfText(call, printed, context) ??
        bytesAsNumbers(call, printed);
      if (report && !mayConvert(call.callee, printed.operand.type)) context.report(report);
    }
  },
};
