/**
 * Before: fmt.Println("port %d", port)
 * After:  fmt.Printf("port %d\n", port)
 */
import type { ByteString } from '../../../../shared/byte-string';
import { parseDirectives } from '../../../../shared/directives';
import { FormatText, makesFormat, type PrintCall } from '../../calls';
import type { Expr } from '../../syntax';
import { appendToString, replaceFormatBytes, type Edit, type Fix } from '../../edits';
import type { Rule, RuleContext } from '../rule';
import { shortName, switchToSibling } from './support/callee';
import { checkLogMessage, checkPlainMessage } from './support/message-directives';
import {
  firstDirective,
  literalsOf,
  mayHoldPercent,
  takesExactly,
} from './support/stray-directives';

/** The call wrapped nothing before, and most formatting siblings cannot. */
function withoutWrapping(text: FormatText): Edit[] {
  return parseDirectives(text.bytes, Infinity).directives.flatMap(({ end }) => {
    const verb = { start: end - 1, end };
    return (text.bytes[verb.start] === 'w' && replaceFormatBytes(text, verb, 'v')) || [];
  });
}

function toPrintf(call: PrintCall, context: RuleContext, format: Expr, text: FormatText): Fix[] {
  const name = `${shortName(call).replace(/ln$/, '')}f`;
  const rename = switchToSibling(call, context, { name, style: 'format' });
  if (!rename) return [];
  // Loggers end the line themselves.
  const endsLine = call.callee.style === 'line' && shortName(call).endsWith('ln');
  const addsNewline = endsLine && !/^(?:log|testing)\./.test(call.callee.sink ?? '');
  const newline = addsNewline && !text.bytes.endsWith('\n') ? [appendToString(format, '\n')] : [];
  return [
    {
      title: `Call ${name}`,
      edits: [rename, ...withoutWrapping(text), ...newline],
      preferred: takesExactly(text.bytes, call.operands.length - 1),
    },
  ];
}

/** Anywhere but in first place, only a sentence that fits what follows it is taken for a format. */
const isSentenceFor = (text: ByteString, followers: number): boolean =>
  /[a-z]\W* /i.test(text) && takesExactly(text, followers);

function checkOperand(call: PrintCall, context: RuleContext, expr: Expr, place: number): boolean {
  const followers = call.operands.length - place - 1;
  const whole = call.file.constantOf(expr) && FormatText.of(call.file, expr);
  if (place > 0 && !(whole && isSentenceFor(whole.bytes, followers))) return false;
  for (const text of whole ? [whole] : followers > 0 ? literalsOf(call.file, expr) : []) {
    const directive = firstDirective(text.bytes, followers);
    if (!directive || makesFormat(call)) continue;
    const written = text.bytes.slice(directive.start, directive.end);
    const fixable = whole && place === 0 && followers > 0;
    context.report({
      ...text.spanOf(directive),
      message: `${shortName(call)} takes no format, so it prints ${written} as it stands`,
      fixes: () => (fixable ? toPrintf(call, context, expr, text) : []),
    });
    return true;
  }
  return false;
}

/** Only a literal is cheap enough to look into everywhere; a first operand may name a constant. */
function mayHoldDirective(expr: Expr, place: number): boolean {
  if (expr.kind === 'BasicLit') return mayHoldPercent(expr);
  return place === 0 && ['Ident', 'Selector', 'Binary', 'Paren'].includes(expr.kind);
}

export const printDirective: Rule = {
  id: 'print-directive',
  summary: 'A directive in text that is never formatted',
  level: 'warning',
  checkPrint(call, context) {
    if (call.callee.style === 'format') return;
    for (const [place, { expr }] of call.operands.entries()) {
      if (mayHoldDirective(expr, place) && checkOperand(call, context, expr, place)) return;
    }
  },
  checkLog: checkLogMessage,
  checkPlainCall: checkPlainMessage,
};
