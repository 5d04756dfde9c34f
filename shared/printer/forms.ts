/** The three ways to lay out a list of operands: by a format, plainly, and as a line. */
import { MAX_AMOUNT } from '../directives';
import type { Operand } from '../values';
import { isStringOperand, toValue } from './operands';
import type { Plan, Step } from './plan';
import type { Printer } from './printer';
import { PLAIN, type Style } from './style';

/** Is told where the output of each directive or operand begins and ends. */
export interface Observer {
  begin(): void;
  end(directive: number | undefined, operand: number | undefined): void;
}

export function printFormatted(
  printer: Printer,
  plan: Plan,
  operands: readonly Operand[],
  observer?: Observer,
): void {
  const { out } = printer;
  let index = 0;
  for (const step of plan.steps) {
    out.write(step.lead);
    if (out.truncated) return;
    observer?.begin();
    printer.style = step.hasStar ? readStars(printer, step, operands) : step.style;
    if (step.operand === undefined) out.writeText(spellWithoutOperand(step));
    else printer.printOperand(operands[step.operand], step.verb);
    observer?.end(index++, step.operand);
  }
  out.write(plan.tail);
  if (plan.firstExtra < operands.length) printExtra(printer, operands, plan.firstExtra, observer);
}

/** `Print` puts a space between operands when neither is a string, and `Println` always does. */
export function printUnformatted(
  printer: Printer,
  operands: readonly Operand[],
  asLine: boolean,
  observer?: Observer,
): void {
  const { out } = printer;
  for (let i = 0; i < operands.length; i++) {
    if (i > 0 && (asLine || !(isStringOperand(operands[i]) || isStringOperand(operands[i - 1])))) {
      out.write(' ');
    }
    if (out.truncated) return;
    observer?.begin();
    printer.printOperand(operands[i], 'v');
    observer?.end(undefined, i);
  }
  if (asLine) out.write('\n');
}

function spellWithoutOperand({ directive: { verb } }: Step): string {
  if (!verb) return '%!(NOVERB)';
  if (verb.text === '%') return '%';
  return `%!${verb.text}(${verb.operand === undefined ? 'BADINDEX' : 'MISSING'})`;
}

/** Completes the style from the operands, and reports those that will not do. */
function readStars({ out }: Printer, step: Step, operands: readonly Operand[]): Style {
  const { directive } = step;
  let { width, precision, minus, zero } = step.style;
  if (directive.width?.kind === 'star') {
    width = amountOf(operands[directive.width.operand]);
    if (width === undefined) out.write('%!(BADWIDTH)');
    else if (width < 0) [width, minus, zero] = [-width, true, false];
  }
  if (directive.precision?.kind === 'star') {
    precision = amountOf(operands[directive.precision.operand]);
    if (precision !== undefined && precision < 0) precision = undefined;
    if (precision === undefined) out.write('%!(BADPREC)');
  }
  return { ...step.style, width, precision, minus, zero };
}

function amountOf(operand: Operand): number | undefined {
  const value = toValue(operand);
  const amount = value?.kind === 'int' ? Number(value.value) : Infinity;
  return Math.abs(amount) <= MAX_AMOUNT ? amount : undefined;
}

function printExtra(
  printer: Printer,
  operands: readonly Operand[],
  first: number,
  observer?: Observer,
): void {
  const { out } = printer;
  printer.style = PLAIN;
  for (let i = first; i < operands.length; i++) {
    out.write(i === first ? '%!(EXTRA ' : ', ');
    if (out.truncated) return;
    observer?.begin();
    const value = toValue(operands[i]);
    if (value) out.writeText(`${value.type.name}=`);
    printer.printOperand(value, 'v');
    observer?.end(undefined, i);
  }
  out.write(')');
}
