/** `"no user " + id` to `"no user %s", id`. */
import {
  commentsIn,
  concatenatedTerms,
  decodeString,
  textOf,
  type BasicLit,
  type Expr,
} from '../syntax';
import { calleeName, defaultType, isStringType, type FileTypes } from '../types';
import { escapeBytes, isRaw, isStringLiteral } from './literals';
import { spansLines } from './text';

export interface FormatAndOperands {
  /** A Go literal, quotes included. */
  readonly format: string;
  readonly operands: readonly string[];
}

/** The verb that prints a term, and its operand: `strconv.Itoa(n)` is `%d` of `n`. */
function directiveFor(file: FileTypes, term: Expr): { verb: string; operand: Expr } {
  const [only] = term.kind === 'Call' && calleeName(file, term) === 'strconv.Itoa' ? term.args : [];
  const isInt = only && file.typeOf(only).kind === 'basic' && !file.constantOf(only);
  return isInt ? { verb: '%d', operand: only } : { verb: '%s', operand: term };
}

/** What stands between a literal's quotes, for a raw or an interpreted format. */
function contentOf(literal: BasicLit, raw: boolean): string {
  const written = literal.raw.slice(1, -1);
  if (raw) return written;
  if (isRaw(literal)) return escapeBytes(decodeString(literal));
  // A percent sign that is written as an escape is a percent sign all the same.
  return written.replace(/\\(?:x25|045|u0025|U00000025|(.))/g, (all, other?: string) =>
    other === undefined ? '%' : all,
  );
}

/**
 * A format and operands that print what a string expression holds, evaluating its terms in the same
 * order. With `literalsAreFormats`, a `%%` in a literal stays as it is. Undefined where a comment
 * would be lost, or a term is not known to be a plain string, which no method can print otherwise.
 */
export function concatenationAsFormat(
  file: FileTypes,
  expr: Expr,
  { literalsAreFormats = false } = {},
): FormatAndOperands | undefined {
  if (commentsIn(file.source, expr).length > 0) return undefined;
  const terms = concatenatedTerms(expr);
  const literals = terms.filter(isStringLiteral);
  const raw = literals.length > 0 && literals.every(isRaw);
  const percents = literalsAreFormats ? /%%?/g : /%/g;
  let format = '';
  const operands: string[] = [];
  for (const term of terms) {
    if (isStringLiteral(term)) {
      format += contentOf(term, raw).replace(percents, '%%');
      continue;
    }
    const type = defaultType(file.typeOf(term));
    if (type.kind !== 'basic' || !isStringType(type)) return undefined;
    if (spansLines(file.source.text, term)) return undefined;
    const { verb, operand } = directiveFor(file, term);
    format += verb;
    operands.push(textOf(file.source, operand));
  }
  return { format: raw ? `\`${format}\`` : `"${format}"`, operands };
}
