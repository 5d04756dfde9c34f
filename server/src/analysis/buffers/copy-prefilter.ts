/** Turns away, mostly by syntax, the functions in which no builder or buffer can be copied. */
import {
  lastName,
  unparen,
  withParens,
  type Binding,
  type Call,
  type Declaration,
  type Expr,
  type Ident,
} from '../../syntax';
import type { FileTypes } from '../../types';
import { pathOfLocal, pointee, receiverOf, rootVariableOf } from '../aliases';
import { initializerOf } from '../definitions';
import { ELEMENT, bufferTypeOf } from '../library';

const WRITING_METHOD = /^(Write(String|Byte|Rune)?|ReadFrom|Grow)$/;

/** What a call may write to, by its syntax: the receiver of `WriteString`, or a first `&b`. */
function writtenBy(call: Call): Expr | undefined {
  const [first] = call.args;
  if (!first) return undefined;
  if (first.kind === 'Unary' && first.operator === '&') return first.operand;
  return WRITING_METHOD.test(lastName(call)) ? receiverOf(call) : undefined;
}

/** The steps from an expression's variable, as they are written. */
function spellingOf(written: Expr): string {
  let steps = '';
  let expr = pointee(written);
  for (; expr.kind === 'Selector' || expr.kind === 'Index'; expr = pointee(expr.operand)) {
    steps = (expr.kind === 'Selector' ? `.${expr.member.name}` : ELEMENT) + steps;
  }
  return steps;
}

/** Whether a mention is, or leads to, one side of an assignment or an operand of a copy. */
function isAssignedOrPassed(mention: Ident, written: string): boolean {
  let expr: Expr = mention;
  while (expr.parent?.kind === 'Selector' || expr.parent?.kind === 'Index') expr = expr.parent;
  const { parent } = withParens(
    expr.parent?.kind === 'Unary' && expr.parent.operator === '*' ? expr.parent : expr,
  );
  const copies = parent?.kind === 'Assign' || parent?.kind === 'ValueSpec';
  return copies && written.startsWith(spellingOf(expr));
}

/** Whether the syntax leaves room for a variable to hold a copy, or to have been copied. */
function mayBeCopied(file: FileTypes, binding: Binding, written: string): boolean {
  const { declaration } = binding;
  if (declaration.kind === 'Range') return true;
  if (declaration.kind === 'Field' && unparen(declaration.type).kind !== 'Unary') return true;
  const first = initializerOf(file.local(binding))?.expr;
  const made = first && pointee(first);
  const isFresh =
    made?.kind === 'CompositeLit' ? made.elements.length === 0 : made?.kind === 'Call';
  if (made && !isFresh) return true;
  return binding.references.some((mention) => isAssignedOrPassed(mention, written));
}

function isBuffer(file: FileTypes, call: Call, target: Expr): boolean {
  const callee = unparen(call.callee);
  const isOwn = callee.kind === 'Selector' && callee.operand === target;
  const holder = isOwn ? file.selectionOf(callee)?.holder : undefined;
  return bufferTypeOf(holder ?? file.typeOf(target)) !== undefined;
}

export function mayWriteToCopy(file: FileTypes, declaration: Declaration): boolean {
  let seen: Set<string> | undefined;
  return declaration.calls().some((call) => {
    const target = writtenBy(call);
    const binding = target && rootVariableOf(target)?.binding;
    if (!binding) return false;
    const written = spellingOf(target);
    const key = pathOfLocal(binding) + written;
    if (seen?.has(key)) return false;
    (seen ??= new Set()).add(key);
    if (!mayBeCopied(file, binding, written)) return false;
    return isBuffer(file, call, target);
  });
}

/** The locals that hold a builder or a buffer that a declaration may write to. */
export function writtenLocals(file: FileTypes, declaration: Declaration): Set<Binding> {
  const locals = new Set<Binding>();
  for (const call of declaration.calls()) {
    const target = writtenBy(call);
    const binding = target && rootVariableOf(target)?.binding;
    if (binding && !locals.has(binding) && isBuffer(file, call, target)) locals.add(binding);
  }
  return locals;
}
