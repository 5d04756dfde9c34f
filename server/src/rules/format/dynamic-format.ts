/**
 * Before: fmt.Errorf("no user " + id)
 * After:  fmt.Errorf("no user %s", id)
 */
import { parseDirectives } from '../../../../shared/directives';
import { canHoldPercent, soleValueOf } from '../../analysis';
import { FormatText, vetChecksFormatOf, type PrintCall } from '../../calls';
import { concatenationAsFormat, insertArguments, replace, type Fix } from '../../edits';
import type { GoVersion } from '../../packages';
import { commentsIn, concatenatedTerms, type Expr } from '../../syntax';
import { calleeName, defaultType, isStringType } from '../../types';
import type { Rule, RuleContext } from '../rule';
import { shortName, switchToSibling } from './support/callee';
import { joinedFormatOf, textsAsOperands } from './support/joined-format';
import { preferringFirst } from './support/nil-errors';
import { sourceText } from './support/wording';

/** From this version go vet, and so go test, refuses such a call. */
const VET_REFUSES: GoVersion = 24;

/** The terms of a format that are not constant. */
function runTimeTerms({ file }: PrintCall, format: Expr): Expr[] {
  return concatenatedTerms(format).filter((term) => {
    const { mode } = file.meaningOf(term);
    return mode === 'value' || mode === 'variable';
  });
}

/** `"no user %s" + id`, where a comma was meant. */
function plusForComma({ file }: PrintCall, format: Expr): Fix | undefined {
  if (format.kind !== 'Binary' || commentsIn(file.source, format).length > 0) return undefined;
  const { left, right } = format;
  const text = FormatText.of(file, left);
  const parsed = text?.constant ? parseDirectives(text.bytes, 1) : undefined;
  const takesString = parsed?.directives.every(({ verb }) => /^[svq%]$/.test(verb?.text ?? ''));
  if (parsed?.needed !== 1 || !takesString) return undefined;
  const edit = replace({ start: left.end, end: right.start }, ', ');
  return { title: 'Replace + with a comma', edits: [edit] };
}

function fromConcatenation({ file }: PrintCall, format: Expr): Fix | undefined {
  const terms = concatenatedTerms(format);
  if (terms.length < 2 || !terms.some(({ kind }) => kind === 'BasicLit')) return undefined;
  const rewritten = concatenationAsFormat(file, format, { literalsAreFormats: true });
  if (!rewritten) return undefined;
  const edit = replace(format, [rewritten.format, ...rewritten.operands].join(', '));
  return { title: 'Turn the concatenation into a format', edits: [edit] };
}

function insertFormat({ file, node }: PrintCall, format: Expr): Fix {
  const edit = insertArguments(file, node, node.args.indexOf(format), ['"%s"']);
  return { title: 'Insert the format "%s"', edits: [edit] };
}

function withoutFormat(call: PrintCall, context: RuleContext, format: Expr): Fix | undefined {
  const name = shortName(call).replace(/f$/, '');
  const type = defaultType(call.file.typeOf(format));
  const rename = isStringType(type) && switchToSibling(call, context, { name, style: 'plain' });
  return rename ? { title: `Call ${name}`, edits: [rename] } : undefined;
}

/** Text that is formatted ahead for a function value may be meant as its key, as a rate limiter has one. */
function mayBeKey({ file, node }: PrintCall, format: Expr): boolean {
  const made = soleValueOf(file.entityOf(format));
  return (
    made?.expr.kind === 'Call' &&
    calleeName(made.file, made.expr) === 'fmt.Sprintf' &&
    file.calleeOf(node)?.kind === 'field' &&
    !vetChecksFormatOf(file, node)
  );
}

function fixesOf(call: PrintCall, context: RuleContext, format: Expr): Fix[] {
  // A format parameter that is not the last before the operands cannot hand its text on to them.
  if (call.node.args.at(-1) !== format) return [];
  const fixes = [
    plusForComma(call, format) ?? fromConcatenation(call, format),
    insertFormat(call, format),
    withoutFormat(call, context, format),
  ];
  const offered = fixes.filter((fix) => fix !== undefined);
  return mayBeKey(call, format) ? offered : preferringFirst(offered);
}

const isRefusedByVet = ({ file, node }: PrintCall, format: Expr): boolean =>
  file.goVersion >= VET_REFUSES && node.args.at(-1) === format && vetChecksFormatOf(file, node);

/** In `red(bold("ERROR"))` each wrapper only styles what the innermost was given. */
function mayHoldPercent(context: RuleContext, text: Expr): boolean {
  const inner = text.kind === 'Call' ? context.printCallOf(text) : undefined;
  if (inner?.formatArg && inner.countKnown && inner.operands.length === 0)
    return mayHoldPercent(context, inner.formatArg);
  return canHoldPercent(context.file, text) !== 'no';
}

function messageWithoutOperands(
  call: PrintCall,
  context: RuleContext,
  format: Expr,
): string | undefined {
  const { file } = call;
  const terms = runTimeTerms(call, format);
  const open = call.format ? undefined : terms.find((term) => mayHoldPercent(context, term));
  if (open) {
    return `${shortName(call)} reads ${sourceText(file, open)} as a format, so a % in it prints as %!d(MISSING) or the like; pass it as the operand of "%s"`;
  }
  const [first] = terms;
  if (!first || !isRefusedByVet(call, format)) return undefined;
  return `${sourceText(file, first)} is not a constant, so go vet refuses it as a format without operands`;
}

function checkWithoutOperands(call: PrintCall, context: RuleContext, format: Expr): void {
  // A variable that never changes is checked as the format that it holds.
  const message =
    !call.format?.parsed.directives.length && messageWithoutOperands(call, context, format);
  if (!message) return;
  const { start, end } = format;
  context.report({ start, end, message, fixes: () => fixesOf(call, context, format) });
}

function checkJoinedText(call: PrintCall, context: RuleContext, format: Expr): void {
  const { file } = call;
  const joined = joinedFormatOf(call, format);
  const verdicts = joined?.texts.map((text) => canHoldPercent(file, text)) ?? [];
  const isSure = verdicts.includes('yes');
  const text = joined?.texts[verdicts.indexOf(isSure ? 'yes' : 'unknown')];
  if (!joined || !text) return;
  const { start, end } = joined.isInCall ? text : format;
  context.report({
    start,
    end,
    message: `${sourceText(file, text)} is joined into the format, so a % in it takes an operand, or prints as %!d(MISSING) or the like; pass it as the operand of a %s`,
    doubtful: !isSure,
    fixes: () => textsAsOperands(call, joined),
  });
}

export const dynamicFormat: Rule = {
  id: 'dynamic-format',
  summary: 'Run-time text used as a format, or joined into one',
  level: 'hint',
  warnsFromGo: VET_REFUSES,
  checkPrint(call, context) {
    const { formatArg, format, operands, countKnown } = call;
    if (!formatArg || !countKnown || format?.text.constant) return;
    if (operands.length === 0) checkWithoutOperands(call, context, formatArg);
    else if (!format) checkJoinedText(call, context, formatArg);
  },
};
