/** Where a call of fmt writes, and whether it leaves its line open. */
import { FormatText, printsAsText, type Operand, type PrintCall } from '../../../calls';
import { concatenatedTerms, textOf, unparen, type Expr } from '../../../syntax';
import { isError, qualifiedName, underlying } from '../../../types';
import { libraryName } from './callee';

/** `os.Stdout`, `os.Stderr`, or another writer as it is written. */
export function destinationOf(call: PrintCall): string | undefined {
  const name = libraryName(call);
  if (name.startsWith('fmt.Print')) return 'os.Stdout';
  const [writer] = call.node.args;
  if (!writer || !name.startsWith('fmt.Fprint')) return undefined;
  const entity = call.file.entityOf(writer);
  return (entity?.kind === 'var' && qualifiedName(entity)) || textOf(call.file.source, writer);
}

/** Stand-ins for what only a run decides: a value, an error's words, and what may be whole lines. */
const VALUE = '\0';
const ERROR_TEXT = 'error';
const LINES = '\x01';

/** Names of things do not end in a newline; what was read, built up or returned may. */
function standInFor({ file }: PrintCall, expr: Expr, { type }: Pick<Operand, 'type'>): string {
  const known = FormatText.of(file, expr)?.bytes;
  if (known !== undefined) return known;
  const inner = unparen(expr);
  const shape = underlying(type);
  if (isError(type) === 'yes') return ERROR_TEXT;
  if (shape.kind !== 'basic' || printsAsText(type) !== 'no') return LINES;
  if (shape.category !== 'string' || inner.kind !== 'Call') return VALUE;
  const isErrorText = inner.callee.kind === 'Selector' && inner.callee.member.name === 'Error';
  return isErrorText ? ERROR_TEXT : LINES;
}

function operandText(call: PrintCall, operand: Operand): string {
  const terms = concatenatedTerms(operand.expr);
  if (terms.length === 1) return standInFor(call, operand.expr, operand);
  return terms.map((term) => standInFor(call, term, operand)).join('');
}

/** What the call prints, with a stand-in for each value. Undefined where the source does not say. */
export function outlineOf(call: PrintCall): string | undefined {
  const { callee, format, operands, countKnown } = call;
  if (callee.style === 'line')
    return `${countKnown ? operands.map((each) => operandText(call, each)).join(' ') : LINES}\n`;
  if (!countKnown) return undefined;
  if (callee.style === 'plain') return operands.map((each) => operandText(call, each)).join('');
  return format?.parsed.directives.reduceRight<string>((text, { start, end, verb }) => {
    const operand = operands[verb?.operand ?? -1];
    const isVerbatim = operand && 'svc'.includes(verb?.text ?? '');
    const value = !isVerbatim ? VALUE : verb?.text === 'c' ? LINES : operandText(call, operand);
    return text.slice(0, start) + value + text.slice(end);
  }, format.text.bytes);
}

/** Whether it ends in words without a newline, and is no prompt, list item or terminal code. */
export function leavesLineOpen(outline: string): boolean {
  const line = outline.slice(outline.lastIndexOf('\n') + 1);
  if (line.endsWith(LINES) || line.includes('\r') || line.includes('\x1b')) return false;
  return /[A-Za-z]{2}/.test(line) && !/(?:[ \t,:;=([{]|\.\.\.)$/.test(line);
}

/** A single word, or a bare error, may be a piece of a line, or meant for another program. */
export const isSentence = (outline: string): boolean => /[A-Za-z]{2}\S* /.test(outline);
