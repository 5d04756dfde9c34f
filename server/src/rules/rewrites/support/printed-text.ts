/** What is sure about a call's output, whatever values its operands have. */
import type { Directive } from '../../../../../shared/directives';
import type { Operand, PrintCall } from '../../../calls';
import { isError, isFormatter, isGoStringer, isStringer, underlying } from '../../../types';

const VERBS_THAT_CALL_METHODS = 'vsqxX';

/** `string`, `integer` and so on, for an operand of a basic type that no method will print. */
function plainCategory({ type }: Operand, verb: string): string | undefined {
  const shape = underlying(type);
  const methods = VERBS_THAT_CALL_METHODS.includes(verb) ? [isError, isStringer, isGoStringer] : [];
  if (shape.kind !== 'basic') return undefined;
  const isPlain = type === shape || [isFormatter, ...methods].every((has) => has(type) === 'no');
  return isPlain ? shape.category : undefined;
}

function operandOf({ operands }: PrintCall, { verb }: Directive): Operand | undefined {
  return verb?.operand === undefined ? undefined : operands[verb.operand];
}

/** It prints a number, a type or the like: some text, with no newline in it. */
function printsToken(call: PrintCall, directive: Directive): boolean {
  const verb = directive.verb?.text;
  if (verb === '%' || (verb === 'T' && !directive.precision)) return true;
  const operand = operandOf(call, directive);
  const category = operand && verb !== undefined ? plainCategory(operand, verb) : undefined;
  if (category === 'string') return verb === 'q';
  // `%.0d` prints nothing for zero.
  return category !== undefined && verb !== 'c' && (category === 'float' || !directive.precision);
}

function isSomeText({ file }: PrintCall, operand: Operand, verb: string): boolean {
  const constant = file.constantOf(operand.expr);
  return (
    plainCategory(operand, verb) === 'string' &&
    constant?.kind === 'string' &&
    constant.value !== ''
  );
}

function printsSomething(call: PrintCall, directive: Directive): boolean {
  if (printsToken(call, directive)) return true;
  const { verb, width, precision } = directive;
  const operand = operandOf(call, directive);
  if (!verb || !operand || plainCategory(operand, verb.text) === undefined) return false;
  const pads = width?.kind === 'number' && width.value > 0;
  return pads || verb.text === 'c' || (!precision && isSomeText(call, operand, verb.text));
}

export function isNeverEmpty(call: PrintCall): boolean {
  const { callee, format, operands } = call;
  if (callee.style === 'line') return true;
  if (callee.style === 'plain') {
    return operands.some((operand) => {
      const category = plainCategory(operand, 'v');
      return category === 'string' ? isSomeText(call, operand, 'v') : category !== undefined;
    });
  }
  if (!format) return false;
  const { directives } = format.parsed;
  const inDirectives = directives.reduce((sum, { start, end }) => sum + end - start, 0);
  return (
    inDirectives < format.text.bytes.length ||
    directives.some((each) => printsSomething(call, each))
  );
}

/** Whether the output ends where the format does: Go puts its complaints about operands after it. */
export function isWellFormed({ format, operands, countKnown }: PrintCall): boolean {
  if (!format || !countKnown) return false;
  const { directives, reordered, consumed } = format.parsed;
  return (
    directives.every(({ problems }) => problems.length === 0) &&
    (reordered || consumed === operands.length)
  );
}

export function neverEndsInNewline(call: PrintCall): boolean {
  if (!call.format || !isWellFormed(call)) return false;
  const { bytes } = call.format.text;
  const last = call.format.parsed.directives.at(-1);
  return last?.end === bytes.length ? printsToken(call, last) : !bytes.endsWith('\n');
}
