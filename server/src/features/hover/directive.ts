/** What one directive means, and what its operand would print under others. */
import type { Directive } from '../../../../shared/directives';
import type { PrintCall } from '../../calls';
import type { Previewer } from '../../preview';
import { directiveChoices } from '../directive-choices';
import { explainDirective } from './directive-meaning';
import { outputCell } from './output';
import { code, paragraph, type Block, type Line } from './page';

/** VS Code's hover is about ten lines tall. Completion lists them all. */
const MAX_ALTERNATIVES = 4;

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
    { kind: 'table', head: ['Other verbs', allExact ? 'Prints' : 'Sample', 'Meaning'], rows },
  ];
}

export const meaningBlock = (call: PrintCall, directive: Directive): Block =>
  paragraph(...explainDirective(call, directive));

export function directiveBlocks(
  previewer: Previewer,
  call: PrintCall,
  directive: Directive,
): Block[] {
  return [meaningBlock(call, directive), ...alternativeBlocks(previewer, call, directive)];
}
