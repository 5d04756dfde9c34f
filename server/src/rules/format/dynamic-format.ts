/**
 * Before: fmt.Errorf("no user " + id)
 * After:  fmt.Errorf("no user %s", id)
 */
import { parseDirectives } from '../../../../shared/directives';
import { FormatText, type PrintCall } from '../../calls';
import type { GoVersion } from '../../packages';
import { commentsIn, concatenatedTerms, textOf, type Expr } from '../../syntax';
import { defaultType, isStringType } from '../../types';
import { concatenationAsFormat, insertArguments, replace, type Fix } from '../../edits';
import type { Rule, RuleContext } from '../rule';
import { shortName, switchToSibling } from './support/callee';

/** From this version go vet, and so go test, refuses such a call. */
const VET_REFUSES: GoVersion = 24;

function isSurelyDynamic({ file }: PrintCall, format: Expr): boolean {
  return concatenatedTerms(format).some((term) => {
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

function fixesOf(call: PrintCall, context: RuleContext, format: Expr): Fix[] {
  // A format parameter that is not the last before the operands cannot hand its text on to them.
  if (call.node.args.at(-1) !== format) return [];
  const fixes = [
    plusForComma(call, format) ?? fromConcatenation(call, format),
    insertFormat(call, format),
    withoutFormat(call, context, format),
  ];
  return fixes.filter((fix) => fix !== undefined).map((fix, i) => ({ ...fix, preferred: i === 0 }));
}

function messageOf(call: PrintCall, format: Expr): string {
  const subject = format.kind === 'Ident' ? textOf(call.file.source, format) : 'this text';
  if (call.format)
    return `${subject} is a variable, and go vet accepts only a constant format without operands`;
  return `${shortName(call)} reads ${subject} as a format, so a % in it prints as %!d(MISSING) or the like; pass it as the operand of "%s"`;
}

export const dynamicFormat: Rule = {
  id: 'dynamic-format',
  summary: 'A non-constant format with no operands',
  level: 'hint',
  warnsFromGo: VET_REFUSES,
  checkPrint(call, context) {
    const { formatArg, format, operands, countKnown } = call;
    if (!formatArg || !countKnown || operands.length > 0 || format?.text.constant) return;
    // A variable that never changes is checked as the format that it holds.
    if (format?.parsed.directives.length || !isSurelyDynamic(call, formatArg)) return;
    context.report({
      start: formatArg.start,
      end: formatArg.end,
      message: messageOf(call, formatArg),
      fixes: () => fixesOf(call, context, formatArg),
    });
  },
};
