/**
 * A message prints the zero result of the call or lookup that has just failed.
 *
 *     text, err := strconv.Unquote(raw)
 *     if err != nil { return fmt.Errorf("cannot unquote %q", text) }
 *     if err != nil { return fmt.Errorf("cannot unquote %q", raw) }
 */
import { isAmong } from '../../../../shared/kinds';
import {
  changesBetween,
  failedResultAt,
  isTestedBefore,
  mayMatch,
  variablesNotNilAt,
  type FailedResult,
} from '../../analysis';
import { suitedVerbs, verbFits, type PrintCall } from '../../calls';
import {
  hasEffects,
  leavesVariableUnused,
  replace,
  replaceFormatBytes,
  type Fix,
} from '../../edits';
import {
  isNilLiteral,
  lastName,
  someNode,
  textOf,
  unparen,
  type Expr,
  type Ident,
} from '../../syntax';
import { coreType, identical, isStringType, type Type } from '../../types';
import type { Rule } from '../rule';
import { intentOf, showsStatus } from './support/failure-intent';
import { mayHaveFailed } from './support/failure-tests';
import {
  printedOperandsOf,
  textAround,
  verbOf,
  type PrintedOperand,
} from './support/printed-operands';
import { operandText, shorten, typeText } from './support/wording';

/** The `v` of `v`, `v.Name` or `v.Name()`. */
function variableOf(written: Expr): Ident | undefined {
  let expr = unparen(written);
  if (expr.kind === 'Call' && expr.args.length === 0 && expr.callee.kind === 'Selector')
    expr = expr.callee;
  while (expr.kind === 'Selector') expr = unparen(expr.operand);
  return expr.kind === 'Ident' ? expr : undefined;
}

/** What the failed call or lookup was given, and a reader of the message would want to see. */
function inputsOf({ file }: PrintCall, source: Expr): Expr[] {
  if (source.kind === 'Index') return [...source.indices];
  if (source.kind === 'TypeAssert') return [source.operand];
  if (source.kind !== 'Call') return [];
  return source.args.filter((arg) => !isNilLiteral(arg) && file.meaningOf(arg).mode !== 'constant');
}

/** Whether the message names an input too, as a test does that reports all that it got. */
function printsAnInput(call: PrintCall, inputs: readonly Expr[]): boolean {
  const { source } = call.file;
  const texts = new Set(inputs.map((input) => textOf(source, input)));
  return call.operands.some(({ expr }) =>
    someNode(expr, (node) => texts.has(textOf(source, node))),
  );
}

/** Whether it can be written again in the call, and gives what it gave then. */
function canRepeat({ file, node }: PrintCall, input: Expr): boolean {
  if (hasEffects(file, input) || textOf(file.source, input).includes('\n')) return false;
  return !someNode(input, (part) => {
    if (part.kind === 'FuncLit') return true;
    if (part.kind !== 'Ident' || (part.parent?.kind === 'Selector' && part.parent.member === part))
      return false;
    if (file.lookup(part.name, node) !== file.entityOf(part)) return true;
    return !!part.binding && changesBetween(file, part.binding, input, node) !== 'no';
  });
}

/** Other inputs, such as a reader or a context, would say no more than the zero value. */
function readsAsSubject(type: Type, printed: Type): boolean {
  const shape = coreType(type);
  const element = shape.kind === 'slice' ? coreType(shape.element) : shape;
  return element.kind === 'basic' || identical(type, printed) === 'yes';
}

function printInstead(call: PrintCall, printed: PrintedOperand, value: Expr): Fix | undefined {
  const { file, format } = call;
  const { operand, directive } = printed;
  const [text, type] = [textOf(file.source, value), file.typeOf(value)];
  const edits = [replace(operand.expr, text)];
  if (format && directive && verbFits(verbOf(printed), type, file.goVersion) !== 'yes') {
    const verb = isStringType(type) ? 'q' : (suitedVerbs(type, file.goVersion)[0] ?? 'v');
    const edit = !format.parsed.reordered && replaceFormatBytes(format.text, directive, `%${verb}`);
    if (!edit) return undefined;
    edits.push(edit);
  }
  return { title: `Print ${shorten(text)} instead`, edits };
}

/** The error, where the value stands in its usual place: `cannot open: %v`. */
function omittedError(call: PrintCall, printed: PrintedOperand, failure: FailedResult): Ident[] {
  const { file, node } = call;
  const { before, after } = textAround(call, printed);
  if (!/(?::|failed) ?$/.test(before) || after.trim() !== '' || showsStatus(node, failure))
    return [];
  const tested = variablesNotNilAt(file, printed.operand.expr).find(
    (binding) => binding === failure.status?.binding,
  );
  const isVisible = tested && file.lookup(tested.name, node) === file.local(tested);
  return isVisible ? [tested.ident] : [];
}

function fixesOf(call: PrintCall, printed: PrintedOperand, failure: FailedResult): Fix[] {
  const { file, format } = call;
  const { source } = failure;
  if (leavesVariableUnused([printed.operand.expr])) return [];
  const inputs = inputsOf(call, source).filter(
    (input) => source.kind !== 'Call' || readsAsSubject(file.typeOf(input), printed.operand.type),
  );
  const errors = omittedError(call, printed, failure);
  const mayWantError =
    inputs.length === 0 || /fail|error|not|n't|unable/i.test(format?.text.bytes ?? '');
  const [likeliest, rival] = [...inputs, ...(mayWantError ? errors : [])];
  return [...inputs.filter((input) => canRepeat(call, input)), ...errors].flatMap((value) => {
    const fix = printInstead(call, printed, value);
    // A constant key is known to the reader, so something else was meant.
    const preferred = value === likeliest && !rival && !file.constantOf(value);
    return fix ? [{ ...fix, preferred }] : [];
  });
}

function zeroText(type: Type): string {
  const shape = coreType(type);
  if (shape.kind !== 'basic') return isAmong(shape.kind, 'pointer', 'interface') ? 'nil' : 'empty';
  return shape.category === 'string' ? 'empty' : shape.category === 'bool' ? 'false' : '0';
}

function causeOf(source: Expr): string {
  if (source.kind === 'Call') return `${shorten(lastName(source)) || 'the call'} has failed`;
  if (source.kind === 'Index') return 'the key is not in the map';
  return source.kind === 'TypeAssert' ? 'the type assertion has failed' : 'the channel is closed';
}

function outcomeOf(call: PrintCall, printed: PrintedOperand, variable: Ident): string {
  const { expr, type } = printed.operand;
  const text = operandText(call, printed.operand);
  if (unparen(expr).kind === 'Call')
    return `${variable.name} is ${zeroText(call.file.typeOf(variable))} in ${text}`;
  if (unparen(expr) !== variable && zeroText(call.file.typeOf(variable)) === 'nil')
    return `${variable.name} is nil and reading ${text} panics`;
  if (verbOf(printed) !== 'T') return `${text} is ${zeroText(type)}`;
  return `%T of ${text} prints ${coreType(type).kind === 'interface' ? '<nil>' : typeText(call, type)}`;
}

export const failedResult: Rule = {
  id: 'failed-result',
  summary: 'A message that prints the zero result of a call or lookup that failed',
  level: 'warning',
  checkPrint(call, context) {
    for (const printed of printedOperandsOf(call)) {
      const { expr } = printed.operand;
      const variable = variableOf(expr);
      const failure =
        variable && mayMatch(mayHaveFailed(variable)) && failedResultAt(call.file, variable);
      if (!variable || !failure) continue;
      const { source, exception } = failure;
      const inputs = inputsOf(call, source);
      if (printsAnInput(call, inputs) || isTestedBefore(call.file, variable)) continue;
      const intent = intentOf(call, context, printed, { variable, failure });
      if (intent === 'meant') continue;
      const unless = exception ? `, unless ${exception}` : '';
      context.report({
        start: expr.start,
        end: expr.end,
        message: `${causeOf(source)} here, so ${outcomeOf(call, printed, variable)}${unless}`,
        related: [
          { start: source.start, end: source.end, message: `${variable.name} comes from here` },
        ],
        doubtful: intent === 'harmless',
        fixes: () => fixesOf(call, printed, failure),
      });
    }
  },
};
