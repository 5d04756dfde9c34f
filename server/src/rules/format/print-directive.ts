/**
 * Before: fmt.Println("port %d", port)
 * After:  fmt.Printf("port %d\n", port)
 */
import type { ByteString } from '../../../../shared/byte-string';
import { parseDirectives } from '../../../../shared/directives';
import type { Span } from '../../../../shared/span';
import { FormatText, type PrintCall } from '../../calls';
import { concatenatedTerms, type Expr } from '../../syntax';
import { appendToString, type Fix } from '../../edits';
import type { Rule, RuleContext } from '../rule';
import { shortName, switchToSibling } from './support/callee';

/** Without the space flag, which would make a directive of "100% done". */
const DIRECTIVE =
  /%[-+#]*(?:\[\d+\])?(?:\d+|\*)?(?:\.(?:\[\d+\])?(?:\d+|\*)?)?(?:\[\d+\])?[bcdefgopqstvwxEFGOTUX]/g;
const URL_ESCAPE = /^%[0-9a-f]{2}$/i;
/** Go source with a format of its own, as a generator prints it. */
const PRINTED_CODE = /f\((?:[\w.&]+, ?)?["`][^"`]*%/;
/** Verbs of strftime that fmt lacks: beside one, `%d` is the day of the month. */
const TIME_LAYOUT = /%[YymHMS](?![a-zA-Z]{2})/;

/** Whether the text has as many directives as there are operands after it. */
function takesExactly(text: ByteString, count: number): boolean {
  const { needed, directives } = parseDirectives(text, count);
  return count > 0 && needed === count && directives.every(({ problems }) => problems.length === 0);
}

function firstDirective(text: ByteString, followers: number): Span | undefined {
  if (followers === 0 && (PRINTED_CODE.test(text) || TIME_LAYOUT.test(text))) return undefined;
  for (const { 0: written, index: start } of text.matchAll(DIRECTIVE)) {
    const end = start + written.length;
    const standsAlone = !/[\w/%]/.test(text.charAt(start - 1) + text.charAt(end));
    // `%2d` is also a hyphen in a URL, and `%w` is common in other languages' formats.
    if (URL_ESCAPE.test(written) && !(standsAlone && takesExactly(text, followers))) continue;
    if (followers > 0 || !/[wO]$/.test(written)) return { start, end };
  }
  return undefined;
}

/** The literals of a string that is put together while the program runs. */
function literalsOf({ file }: PrintCall, expr: Expr): FormatText[] {
  return concatenatedTerms(expr).flatMap((term) =>
    term.kind === 'BasicLit' ? (FormatText.of(file, term) ?? []) : [],
  );
}

function toPrintf(call: PrintCall, context: RuleContext, format: Expr, text: ByteString): Fix[] {
  const name = `${shortName(call).replace(/ln$/, '')}f`;
  const rename = switchToSibling(call, context, { name, style: 'format' });
  if (!rename) return [];
  // Loggers end the line themselves.
  const endsLine = call.callee.style === 'line' && shortName(call).endsWith('ln');
  const addsNewline = endsLine && !/^(?:log|testing)\./.test(call.callee.sink ?? '');
  const newline = addsNewline && !text.endsWith('\n') ? [appendToString(format, '\n')] : [];
  return [{ title: `Call ${name}`, edits: [rename, ...newline], preferred: true }];
}

/** Anywhere but in first place, only a sentence that fits what follows it is taken for a format. */
const isSentenceFor = (text: ByteString, followers: number): boolean =>
  /[a-z]\W* /i.test(text) && takesExactly(text, followers);

function checkOperand(call: PrintCall, context: RuleContext, expr: Expr, place: number): boolean {
  const followers = call.operands.length - place - 1;
  const whole = call.file.constantOf(expr) && FormatText.of(call.file, expr);
  if (place > 0 && !(whole && isSentenceFor(whole.bytes, followers))) return false;
  for (const text of whole ? [whole] : followers > 0 ? literalsOf(call, expr) : []) {
    const directive = firstDirective(text.bytes, followers);
    if (!directive) continue;
    const written = text.bytes.slice(directive.start, directive.end);
    const fixable = whole && place === 0 && followers > 0;
    context.report({
      ...text.spanOf(directive),
      message: `${shortName(call)} takes no format, so it prints ${written} as it stands`,
      fixes: () => (fixable ? toPrintf(call, context, expr, text.bytes) : []),
    });
    return true;
  }
  return false;
}

/** Only a literal is cheap enough to look into everywhere; a first operand may name a constant. */
function mayHoldDirective(expr: Expr, place: number): boolean {
  if (expr.kind === 'BasicLit') return /%|\\(?:x25|045|u0025)/.test(expr.raw);
  return place === 0 && ['Ident', 'Selector', 'Binary', 'Paren'].includes(expr.kind);
}

export const printDirective: Rule = {
  id: 'print-directive',
  summary: 'A directive passed to Print or Println',
  level: 'warning',
  checkPrint(call, context) {
    if (call.callee.style === 'format') return;
    for (const [place, { expr }] of call.operands.entries()) {
      if (mayHoldDirective(expr, place) && checkOperand(call, context, expr, place)) return;
    }
  },
};
