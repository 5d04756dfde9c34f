/**
 * Before: fmt.Println("done\n")
 * After:  fmt.Println("done")
 */
import { FormatText, type PrintCall } from '../../calls';
import { concatenatedTerms, type Expr } from '../../syntax';
import { appendToString, remove, type Fix } from '../../edits';
import type { Report, Rule, RuleContext } from '../rule';
import { libraryName, shortName, switchToSibling } from './support/callee';

const MAY_END_IN_NEWLINE = /(?:\\(?:n|x0a|012|u000a)"|\n\r*`)$/i;

/** With one operand, Print and one more newline print the same. */
function keepBlankLine(call: PrintCall, context: RuleContext, operand: Expr): Fix[] {
  if (call.operands.length > 1 || !libraryName(call).startsWith('fmt.')) return [];
  const name = shortName(call).replace(/ln$/, '');
  const rename = switchToSibling(call, context, { name, style: 'plain' });
  const edits = rename && [rename, appendToString(operand, '\n')];
  return edits ? [{ title: `Keep the blank line, with ${name}`, edits }] : [];
}

function reportOn(call: PrintCall, context: RuleContext, operand: Expr): Report | undefined {
  const last = operand.kind === 'Binary' ? concatenatedTerms(operand).at(-1) : operand;
  if (last?.kind !== 'BasicLit' || !MAY_END_IN_NEWLINE.test(last.raw.slice(-8))) return undefined;
  const text = FormatText.of(call.file, last);
  if (!text?.bytes.endsWith('\n')) return undefined;
  const end = text.bytes.length;
  const newlines = text.spanOf({ start: text.bytes.replace(/\n+$/, '').length, end });
  return {
    ...newlines,
    message: `${shortName(call)} ends the line itself, so this newline leaves a blank one`,
    fixes: () => [
      { title: 'Remove the newline', edits: [remove(newlines)], preferred: true },
      ...keepBlankLine(call, context, operand),
    ],
  };
}

export const printlnNewline: Rule = {
  id: 'println-newline',
  summary: 'Println of a literal that ends in a newline',
  level: 'hint',
  checkPrint(call, context) {
    const operand = call.operands.at(-1)?.expr;
    // Others that space their operands, such as t.Log, drop a newline at the end.
    if (call.callee.style !== 'line' || !operand || !shortName(call).endsWith('ln')) return;
    const report = reportOn(call, context, operand);
    if (report) context.report(report);
  },
};
