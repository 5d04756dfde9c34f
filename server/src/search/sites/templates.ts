/** The templates of calls and string expressions. */
import { asByteString, decodeUtf8 } from '../../../../shared/byte-string';
import { FormatText, type PrintCall } from '../../calls';
import { concatenatedTerms, type Call, type Expr } from '../../syntax';
import type { FileTypes } from '../../types';
import {
  joined,
  templateOfFormat,
  templateOfOperand,
  type Template,
  type TemplateOperand,
} from '../matching';
import { operandOf } from './operands';

/** Stands in a format for a term that only a run decides. */
const UNKNOWN_TERM = '\0';

/** A string as it stands. */
export function templateOfString(file: FileTypes, expr: Expr): Template {
  return joined(
    concatenatedTerms(expr).flatMap((term) => {
      const known = FormatText.of(file, term);
      return known ? [decodeUtf8(known.bytes)] : templateOfOperand(operandOf(file, term), '%s');
    }),
  );
}

/** A string as a format, of which some terms may be unknown. */
export function templateOfFormatArg(
  file: FileTypes,
  expr: Expr,
  operands: readonly TemplateOperand[] | undefined,
): Template {
  const unknown: Expr[] = [];
  const terms = concatenatedTerms(expr).map((term) => {
    const known = FormatText.of(file, term);
    if (!known) unknown.push(term);
    return known?.bytes ?? UNKNOWN_TERM;
  });
  const format = asByteString(terms.join(''));
  if (unknown.length === 0) return templateOfFormat(format, operands);
  const withHoles = (text: string): Template =>
    text.split(UNKNOWN_TERM).flatMap((piece, index) => {
      const term = index > 0 && unknown.shift();
      return term ? [...templateOfOperand(operandOf(file, term), '%s'), piece] : [piece];
    });
  return joined(
    templateOfFormat(format, operands).flatMap((part) => {
      if (typeof part === 'string') return withHoles(part);
      // The operands that seem extra may belong to an unknown term.
      return part.directive === '' ? [] : [part];
    }),
  );
}

/** Print puts a blank between two operands when neither is a string, and Println always. */
function templateOfOperands({ file, callee, operands, spread }: PrintCall): Template {
  if (spread) return templateOfOperand(operandOf(file, spread), '%#v');
  let mayBeString = true;
  return operands.flatMap(({ expr, type, ofTuple }, index) => {
    const operand = operandOf(file, expr, type);
    const followsString = mayBeString;
    mayBeString = operand.kind === 'string' || operand.kind === 'unknown';
    const isSpaced = callee.style === 'line' ? index > 0 : !followsString && !mayBeString;
    const isText = operand.kind === 'string' && !ofTuple;
    return [
      isSpaced ? ' ' : '',
      ...(isText ? templateOfString(file, expr) : templateOfOperand(operand)),
    ];
  });
}

/** With what a wrapper puts around the format, and without: it may do so only sometimes. */
export function templatesOfPrintCall(call: PrintCall): Template[] {
  const { file, callee, formatArg, countKnown } = call;
  const operands = call.operands.map(({ expr, type }) => operandOf(file, expr, type));
  // A wrapper may replace operands with others of any type.
  const seen = callee.convertsOperands
    ? operands.map((each) => ({ ...each, kind: 'unknown' as const }))
    : operands;
  const own = formatArg
    ? templateOfFormatArg(file, formatArg, countKnown ? seen : undefined)
    : joined(templateOfOperands(call));
  if ((callee.prefix + callee.suffix).trim() === '') return [own];
  return [
    joined([...templateOfFormat(callee.prefix), ...own, ...templateOfFormat(callee.suffix)]),
    own,
  ];
}

/** Helpers such as `Wrap(err, "text")` put the error's text after their own. */
export function withWrappedError(
  file: FileTypes,
  call: Call,
  message: Expr,
  templates: Template[],
): Template[] {
  const error = call.args
    .filter((arg) => arg.end <= message.start && arg.kind !== 'BasicLit')
    .map((arg) => operandOf(file, arg))
    .find(({ isError }) => isError);
  const isPrinted = (part: Template[number]) =>
    typeof part !== 'string' && part.operand.source === error?.source;
  if (!error || templates[0]?.some(isPrinted)) return templates;
  return [
    ...templates.map((each) => joined([...each, ': ', ...templateOfOperand(error)])),
    ...templates,
  ];
}
