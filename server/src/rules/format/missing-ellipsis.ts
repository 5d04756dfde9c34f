/**
 * Before: func logf(format string, args ...any) { log.Printf(format, args) }
 * After:  func logf(format string, args ...any) { log.Printf(format, args...) }
 */
import { soleDefinitionAt } from '../../analysis';
import type { PrintCall } from '../../calls';
import {
  enclosingFunction,
  lastName,
  unparen,
  walk,
  type Binding,
  type Call,
  type Expr,
} from '../../syntax';
import { calleeName, isEmptyInterface } from '../../types';
import { insert } from '../../edits';
import type { Rule } from '../rule';
import { shortName } from './support/callee';
import { sourceText } from './support/wording';

/** Steps back through appends and variables, which a loop could make endless. */
const MAX_STEPS = 4;

/** A prefilter. */
function isInVariadicFunction(call: Call): boolean {
  for (let fn = enclosingFunction(call); fn; fn = enclosingFunction(fn)) {
    if (fn.type.params.at(-1)?.type.kind === 'Ellipsis') return true;
  }
  return false;
}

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

const isAppend = ({ file }: PrintCall, expr: Expr): expr is Call =>
  expr.kind === 'Call' && lastName(expr) === 'append' && calleeName(file, expr) === 'append';

/** What a local was last given, or else the expression itself. */
function valueOf({ file }: PrintCall, written: Expr): Expr {
  const expr = unparen(written);
  const held = expr.kind === 'Ident' && expr.binding && soleDefinitionAt(file, expr.binding, expr);
  return held && held.how === 'value' ? unparen(held.source) : expr;
}

/** The parameter whose operands a slice holds: itself, a part of it, or it with more appended. */
function listIn(call: PrintCall, written: Expr, steps = MAX_STEPS): Binding | undefined {
  const expr = unparen(written);
  const list = variadicParameter(call, expr);
  if (list || steps === 0) return list;
  const value = valueOf(call, expr);
  if (value.kind === 'Ident' && value !== expr) return listIn(call, value, steps - 1);
  if (value.kind === 'SliceExpr') return listIn(call, value.operand, steps - 1);
  if (!isAppend(call, value)) return undefined;
  const slices = value.args.slice(0, value.ellipsis === undefined ? 1 : 2);
  return slices.map((each) => listIn(call, each, steps - 1)).find((each) => each !== undefined);
}

/** The slice that lacks its `...`: the only operand, or the list in `append(first, list)...`. */
function unspreadList(call: PrintCall): { slice: Expr; list: Binding } | undefined {
  const { operands, spread, countKnown } = call;
  const appended = spread && valueOf(call, spread);
  const adds = appended && isAppend(call, appended) && appended.ellipsis === undefined;
  const only = operands.length === 1 && countKnown ? operands[0]?.expr : undefined;
  const slice = adds && appended.args.length === 2 ? appended.args[1] : only;
  const list = slice && listIn(call, slice);
  return slice && list && { slice, list };
}

export const missingEllipsis: Rule = {
  id: 'missing-ellipsis',
  summary: 'A wrapper that forwards its operands without ...',
  level: 'warning',
  checkPrint(call, context) {
    const { file, node, format, formatArg } = call;
    if (format || call.callee.formatLeads || !isInVariadicFunction(node)) return;
    const found = unspreadList(call);
    if (!found || (formatArg && !comesFromCaller(formatArg, found.list))) return;
    const { start, end } = found.slice;
    context.report({
      start,
      end,
      message: `${sourceText(file, found.slice)} is passed without ..., so ${shortName(call)} prints it as one slice, in brackets`,
      fixes: () => [{ title: 'Add ...', edits: [insert(end, '...')], preferred: true }],
    });
  },
};
