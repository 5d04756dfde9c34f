/** The result of a Sprint as a format, with operands that it has no directive for. */
import { canHoldPercent, isWrittenWithPercent } from '../../../analysis';
import { suitedVerbs, type PrintCall } from '../../../calls';
import { insertArguments, quote, type Fix } from '../../../edits';
import { lastName, textOf, type Expr } from '../../../syntax';
import { isStringType, type FileTypes } from '../../../types';
import type { RuleContext } from '../../rule';
import { libraryName } from './callee';
import { extraDamage } from './damage';
import { writtenFormatOf } from './joined-format';
import { operandText } from './wording';

/** A name is no proof that a string is a format, but it is reason enough to keep silent. */
const FORMAT_NAME = /format|fmt|te?mpl|pattern|layout|verb/i;

function mayBeFormat(file: FileTypes, text: Expr): boolean {
  if (canHoldPercent(file, text) === 'no') return false;
  return FORMAT_NAME.test(textOf(file.source, text)) || isWrittenWithPercent(file, text);
}

/** Whether it may be there to build a format: from `%%`, or from a string that holds directives. */
function mayBuildFormat(sprint: PrintCall): boolean {
  const { file, callee, format, operands, countKnown } = sprint;
  if (!countKnown || (callee.style === 'format' && !format)) return true;
  if (format?.parsed.directives.some(({ verb }) => '%c'.includes(verb?.text ?? ''))) return true;
  return operands.some(
    ({ expr, type }) => (type.kind === 'unknown' || isStringType(type)) && mayBeFormat(file, expr),
  );
}

/** Keeps the text, as the operand of a format that prints the others after it. */
function fixesOf({ file, node, operands }: PrintCall, formatArg: Expr): Fix[] {
  const verbs = operands.map(({ type }) => `%${suitedVerbs(type, file.goVersion)[0] ?? 'v'}`);
  const format = quote(['%s', ...verbs].join(' '));
  const edits = [insertArguments(file, node, node.args.indexOf(formatArg), [format])];
  return [{ title: `Insert the format ${format}`, edits, preferred: true }];
}

export function reportFinishedText(call: PrintCall, context: RuleContext): void {
  const { formatArg, operands, countKnown } = call;
  const [first, last] = [operands[0], operands.at(-1)];
  if (!formatArg || !countKnown || !first || !last) return;
  const made = writtenFormatOf(call, formatArg);
  const isCandidate = made.kind === 'Call' && lastName(made).startsWith('Sprint');
  const sprint = isCandidate ? context.printCallOf(made) : undefined;
  if (!sprint || !libraryName(sprint).startsWith('fmt.Sprint') || mayBuildFormat(sprint)) return;
  const others = operands.length > 1 ? ` and ${operands.length - 1} more` : '';
  const isNext = call.node.args[call.node.args.indexOf(formatArg) + 1] === first.expr;
  context.report({
    start: first.expr.start,
    end: last.expr.end,
    message: `the format is the finished text of ${lastName(sprint.node)}, with no directive for ${operandText(call, first)}${others} (prints ${extraDamage(call, 0)})`,
    fixes: () => (isNext ? fixesOf(call, formatArg) : []),
  });
}
