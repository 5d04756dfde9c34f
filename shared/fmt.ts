/** Go's print functions. Those that return a string give U+FFFD for each byte that is not UTF-8. */
import type { ByteSlice } from './buffers/byte-slice';
import { type GoError, New, wrappingError } from './errors';
import type { IoResult, Writer } from './io';
import { printFormatted, printUnformatted } from './printer/forms';
import type { Output } from './printer/output';
import { type Plan, planOf } from './printer/plan';
import { acquire, release } from './printer/pool';
import { types } from './value-types';
import { byteStringValue, type Operand, type Text } from './values';

/** Prints with a pooled printer, and lends its buffer to `deliver`. */
function print<Target, Result>(
  layout: Plan | 'plain' | 'ln',
  operands: readonly Operand[],
  deliver: (out: Output, target: Target) => Result,
  target: Target,
): Result {
  const printer = acquire();
  try {
    if (typeof layout === 'string') printUnformatted(printer, operands, layout === 'ln');
    else printFormatted(printer, layout, operands);
    return deliver(printer.out, target);
  } finally {
    release(printer);
  }
}

const toText = (out: Output): string => out.toText();
const toWriter = (out: Output, w: Writer): IoResult => w.Write(out.slice());
const toSlice = (out: Output, b: ByteSlice): ByteSlice => b.append(out.slice());

export function Sprintf(format: Text, ...operands: Operand[]): string {
  return print(planOf(format, operands.length), operands, toText, undefined);
}

export function Sprint(...operands: Operand[]): string {
  return print('plain', operands, toText, undefined);
}

export function Sprintln(...operands: Operand[]): string {
  return print('ln', operands, toText, undefined);
}

/** Calls `Write` once, with the printer's own buffer. So do `Fprint` and `Fprintln`. */
export function Fprintf(w: Writer, format: Text, ...operands: Operand[]): IoResult {
  return print(planOf(format, operands.length), operands, toWriter, w);
}

export function Fprint(w: Writer, ...operands: Operand[]): IoResult {
  return print('plain', operands, toWriter, w);
}

export function Fprintln(w: Writer, ...operands: Operand[]): IoResult {
  return print('ln', operands, toWriter, w);
}

/** Writes into the spare capacity of `b` when the output fits. So do `Append` and `Appendln`. */
export function Appendf(b: ByteSlice, format: Text, ...operands: Operand[]): ByteSlice {
  return print(planOf(format, operands.length), operands, toSlice, b);
}

export function Append(b: ByteSlice, ...operands: Operand[]): ByteSlice {
  return print('plain', operands, toSlice, b);
}

export function Appendln(b: ByteSlice, ...operands: Operand[]): ByteSlice {
  return print('ln', operands, toSlice, b);
}

export function Errorf(format: Text, ...operands: Operand[]): GoError {
  const text = typeof format === 'string' ? format : format.value;
  return operands.length === 0 && !text.includes('%') ? New(format) : formatError(format, operands);
}

function formatError(format: Text, operands: readonly Operand[]): GoError {
  const plan = planOf(format, operands.length);
  const printer = acquire();
  try {
    printer.wrapsErrors = true;
    printFormatted(printer, plan, operands);
    const message = byteStringValue(types.string, printer.out.toByteString());
    return wrappingError(message, plan.wrapOperands, operands);
  } finally {
    release(printer);
  }
}
