/** Whether code can be dropped or repeated without the program, or the compiler, noticing. */
import { contains, type Span } from '../../../shared/span';
import {
  someNode,
  walk,
  withParens,
  type Binding,
  type Call,
  type Ident,
  type Node,
} from '../syntax';
import { calleeName, type FileTypes } from '../types';

const PURE_BUILTINS = new Set(['len', 'cap', 'min', 'max', 'real', 'imag', 'complex']);

/** A conversion, or a built-in that only computes. */
export function isPureCall(file: FileTypes, call: Call): boolean {
  const converts = file.meaningOf(call.callee).mode === 'type';
  return converts || PURE_BUILTINS.has(calleeName(file, call) ?? '');
}

/** Whether evaluating it may call a function or receive from a channel. */
export function hasEffects(file: FileTypes, root: Node): boolean {
  return someNode(root, (node) =>
    node.kind === 'Call'
      ? !isPureCall(file, node)
      : node.kind === 'Unary' && node.operator === '<-',
  );
}

/** To the compiler, assigning to a variable is no use of it. */
export function isUse(reference: Ident): boolean {
  const expr = withParens(reference);
  const { parent } = expr;
  if (parent?.kind === 'KeyValue') return parent.value === expr;
  if (parent?.kind === 'IncDec') return false;
  return (parent?.kind !== 'Assign' && parent?.kind !== 'Range') || !parent.targets.includes(expr);
}

/** The local variables that some nodes mention. */
export function variablesIn(nodes: readonly Node[]): Set<Binding> {
  const variables = new Set<Binding>();
  for (const root of nodes) {
    walk(root, (node) => {
      if (node.kind === 'Ident' && node.binding?.role === 'var') variables.add(node.binding);
      return true;
    });
  }
  return variables;
}

/** Whether a local variable would be "declared and not used" without these nodes. */
export function leavesVariableUnused(removed: readonly Node[]): boolean {
  const goes = (span: Span) => removed.some((node) => contains(node, span));
  return [...variablesIn(removed)].some(
    ({ ident, references }) => !goes(ident) && !references.some((use) => isUse(use) && !goes(use)),
  );
}

/** Whether the code still compiles, and does all else that it did, without these nodes. */
export function canDrop(file: FileTypes, nodes: readonly Node[]): boolean {
  return !nodes.some((node) => hasEffects(file, node)) && !leavesVariableUnused(nodes);
}
