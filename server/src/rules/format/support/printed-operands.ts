/** The operands that a call prints, each with the directive that prints it. */
import type { Directive } from '../../../../../shared/directives';
import type { Operand, PrintCall } from '../../../calls';

export interface PrintedOperand {
  readonly operand: Operand;
  /** Undefined for an operand of Print or Println. */
  readonly directive: Directive | undefined;
}

export function printedOperandsOf({ callee, format, operands }: PrintCall): PrintedOperand[] {
  if (callee.style !== 'format')
    return operands.map((operand) => ({ operand, directive: undefined }));
  const printed: PrintedOperand[] = [];
  for (const directive of format?.parsed.directives ?? []) {
    const place = directive.verb?.operand;
    const operand = place === undefined ? undefined : operands[place];
    if (operand) printed.push({ operand, directive });
  }
  return printed;
}

export const verbOf = ({ directive }: PrintedOperand): string => directive?.verb?.text ?? 'v';
