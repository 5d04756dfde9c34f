/**
 * Before: func logf(format string, args ...any) { log.Printf(format, args) }
 * After:  func logf(format string, args ...any) { log.Printf(format, args...) }
 */
import type { PrintCall } from '../../calls';
import { walk, type Binding, type Expr } from '../../syntax';
import { isEmptyInterface } from '../../types';
import { insert } from '../../edits';
import type { Rule } from '../rule';
import { shortName } from './support/callee';

function variadicParameter({ file }: PrintCall, expr: Expr): Binding | undefined {
  const binding = expr.kind === 'Ident' ? expr.binding : undefined;
  const field = binding?.role === 'param' ? binding.declaration : undefined;
  const element = field?.kind === 'Field' && field.type.kind === 'Ellipsis' && field.type.element;
  return element && isEmptyInterface(file.typeDenotedBy(element)) ? binding : undefined;
}

/** Whether the format is made from a parameter of the function that takes the list. */
function comesFromCaller(format: Expr, list: Binding): boolean {
  let found = false;
  walk(format, (node) => {
    const binding = node.kind === 'Ident' ? node.binding : undefined;
    found ||= binding?.role === 'param' && binding.declaration.parent === list.declaration.parent;
    return !found;
  });
  return found;
}

export const missingEllipsis: Rule = {
  id: 'missing-ellipsis',
  summary: 'A wrapper that forwards its operands without ...',
  level: 'warning',
  checkPrint(call, context) {
    const { operands, format, formatArg, countKnown } = call;
    const only = operands.length === 1 && countKnown ? operands[0]?.expr : undefined;
    const list = only && variadicParameter(call, only);
    if (!only || !list || format || call.callee.formatLeads) return;
    if (formatArg && !comesFromCaller(formatArg, list)) return;
    context.report({
      start: only.start,
      end: only.end,
      message: `${list.name} is passed without ..., so ${shortName(call)} prints it as one slice, in brackets`,
      fixes: () => [{ title: 'Add ...', edits: [insert(only.end, '...')], preferred: true }],
    });
  },
};
