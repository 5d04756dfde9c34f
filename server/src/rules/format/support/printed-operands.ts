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

/** The constant text between an operand and its neighbours. */
export function textAround(
  { file, format, operands }: PrintCall,
  { operand, directive }: PrintedOperand,
): { before: string; after: string } {
  if (!format || !directive) {
    const textAt = (step: number) => {
      const neighbour = operands[operands.indexOf(operand) + step];
      const constant = neighbour && file.constantOf(neighbour.expr);
      return constant?.kind === 'string' ? constant.value : '';
    };
    return { before: textAt(-1), after: textAt(1) };
  }
  const { directives } = format.parsed;
  const position = directives.indexOf(directive);
  const { bytes } = format.text;
  return {
    before: bytes.slice(directives[position - 1]?.end ?? 0, directive.start),
    after: bytes.slice(directive.end, directives[position + 1]?.start),
  };
}

/** `got %v, want %v` */
export const isComparison = ({ format }: PrintCall): boolean =>
  /^(?=.*\b(?:got|have)\b)(?=.*\b(?:want|expect))/i.test(format?.text.bytes ?? '');
