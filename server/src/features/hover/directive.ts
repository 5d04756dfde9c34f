/** What one directive means, and what its operand would print under others. */
import type { Directive } from '../../../../shared/directives';
import type { PrintCall } from '../../calls';
import type { Previewer } from '../../preview';
import { directiveChoices } from '../directive-choices';
import { directiveText, operandText } from './call';
import { explainDirective } from './directive-meaning';
import { outputCell } from './output';
import { code, paragraph, strong, type Block, type Line } from './page';

/** Completion lists them all. */
const MAX_ALTERNATIVES = 6;

function alternativeBlocks(previewer: Previewer, call: PrintCall, directive: Directive): Block[] {
  const operand = call.operands[directive.verb?.operand ?? -1];
  if (!operand || operand.ofTuple) return [];
  const written = call.format?.text.bytes.slice(directive.start, directive.end);
  const rows: Line[][] = [];
  const shown = new Set<string>();
  let allExact = true;
  for (const { ending, meaning } of directiveChoices(call, operand.type)) {
    const other = `%${ending}`;
    const output = other === written ? undefined : previewer.operand(operand.expr, other);
    if (!output || shown.has(output.bytes)) continue;
    shown.add(output.bytes);
    allExact &&= output.exact;
    if (rows.push([[code(other)], outputCell(output, false), [meaning]]) === MAX_ALTERNATIVES)
      break;
  }
  if (rows.length === 0) return [];
  return [
    paragraph(strong('Other verbs'), ' for ', operandText(call, operand)),
    { kind: 'table', head: ['Verb', allExact ? 'Prints' : 'Sample', 'Meaning'], rows },
  ];
}

export function directiveBlocks(
  previewer: Previewer,
  call: PrintCall,
  directive: Directive,
): Block[] {
  return [
    paragraph(directiveText(call, directive), ' ', strong('means')),
    { kind: 'list', items: explainDirective(call, directive) },
    ...alternativeBlocks(previewer, call, directive),
  ];
}
