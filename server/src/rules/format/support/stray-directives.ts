/** Tells a directive from the other uses of `%`, in text that is not known to be a format. */
import type { ByteString } from '../../../../../shared/byte-string';
import { parseDirectives } from '../../../../../shared/directives';
import type { Span } from '../../../../../shared/span';
import { FormatText } from '../../../calls';
import { concatenatedTerms, type Expr } from '../../../syntax';
import type { FileTypes } from '../../../types';

/** Without the space flag, which would make a directive of "100% done". */
const DIRECTIVE =
  /%[-+#]*(?:\[\d+\])?(?:\d+|\*)?(?:\.(?:\[\d+\])?(?:\d+|\*)?)?(?:\[\d+\])?[bcdefgopqstvwxEFGOTUX]/g;
const URL_ESCAPE = /^%[0-9a-f]{2}$/i;
/** The escape of a printable character, or the first two of a longer one. */
const STARTS_WITH_URL_ESCAPE = /^%(?:[2-7][0-9a-f]|[c-f][0-9a-f]%[89ab][0-9a-f])/i;
/** Go source with a format of its own, as a generator prints it. */
const PRINTED_CODE = /f\((?:[\w.&]+, ?)?["`][^"`]*%/;
/** Verbs of strftime that fmt lacks: beside one, `%d` is the day of the month. */
const TIME_LAYOUT = /%[YymHMS](?![a-zA-Z]{2})/;

/** A verb that fmt lacks shows that the others are for another program too. */
const FOREIGN_VERB = /(?<![\w%])%[-+#]?\d*(?![bcdefgopqstvwxEFGOTUX])[a-zA-Z](?![\w%])/;
/** The format of a command, as in `stat -c '%s'` and `date +%s`, or a pattern of SQL. */
const FOREIGN_FORMAT =
  /(?:\s--?(?:[a-z]|format|printf|pretty)[ =]?|\bprintf )\\?['"][^'"]*%|--(?:format|pretty|printf)=\S*%|\bdate .*\+['"]?%|\bI?LIKE '[^']*%/;

/** Whether the text has as many directives as there are operands after it. */
export function takesExactly(text: ByteString, count: number): boolean {
  const { needed, directives } = parseDirectives(text, count);
  return count > 0 && needed === count && directives.every(({ problems }) => problems.length === 0);
}

/** `followers` is the number of arguments that could be meant as its operands. */
export function firstDirective(text: ByteString, followers: number): Span | undefined {
  if (followers === 0 && (PRINTED_CODE.test(text) || TIME_LAYOUT.test(text))) return undefined;
  for (const { 0: written, index: start } of text.matchAll(DIRECTIVE)) {
    const end = start + written.length;
    const standsAlone = !/[\w/%]/.test(text.charAt(start - 1) + text.charAt(end));
    // `%2d` is also a hyphen in a URL, and `%w` is common in other languages' formats.
    if (URL_ESCAPE.test(written) && !(standsAlone && takesExactly(text, followers))) continue;
    if (!standsAlone && STARTS_WITH_URL_ESCAPE.test(text.slice(start, start + 6))) continue;
    if (followers > 0 || !/[wO]$/.test(written)) return { start, end };
  }
  return undefined;
}

/**
 * The same for a message, which is prose and has no operands to confirm a directive. So it must be
 * a word of its own, unlike those of `100%done`, `%PATH%` and `fe80::1%eth0`, in a sentence.
 */
export function directiveInMessage(text: ByteString, followers: number): Span | undefined {
  if (takesExactly(text, followers)) return firstDirective(text, followers);
  if ([PRINTED_CODE, TIME_LAYOUT, FOREIGN_VERB, FOREIGN_FORMAT].some((each) => each.test(text)))
    return undefined;
  for (const { 0: written, index: start } of text.matchAll(DIRECTIVE)) {
    const end = start + written.length;
    const isWord = !/[\w%]/.test(text.charAt(start - 1) + text.charAt(end));
    if (isWord && !URL_ESCAPE.test(written) && text.charAt(start - 1) !== '/')
      return { start, end };
  }
  const doubled = /(?<=\d ?)%%(?![\w%])/.exec(text);
  return doubled ? { start: doubled.index, end: doubled.index + 2 } : undefined;
}

/** The literals of a string that is put together while the program runs. */
export function literalsOf(file: FileTypes, expr: Expr): FormatText[] {
  return concatenatedTerms(expr).flatMap((term) =>
    term.kind === 'BasicLit' ? (FormatText.of(file, term) ?? []) : [],
  );
}

export const mayHoldPercent = (expr: Expr): boolean =>
  expr.kind === 'BasicLit' && /%|\\(?:x25|045|u0025)/.test(expr.raw);
