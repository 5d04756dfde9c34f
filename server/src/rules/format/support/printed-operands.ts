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
  return (format?.parsed.directives ?? []).flatMap((directive) => {
    const operand = operands[directive.verb?.operand ?? -1];
    return operand ? [{ operand, directive }] : [];
  });
}

export const verbOf = ({ directive }: PrintedOperand): string => directive?.verb?.text ?? 'v';
