/** What an expression's own shape, and its place in the tree, say about it. */
import type { Call, Expr, Ident, Node } from './ast';
import { unparen } from './walk';

/** The name that a callee ends in, found without resolving anything. Empty if it has none. */
export function lastName({ callee }: Call): string {
  const expr = unparen(callee);
  if (expr.kind === 'Selector') return expr.member.name;
  return expr.kind === 'Ident' ? expr.name : '';
}

/** The outermost parentheses around an expression, or the expression itself. */
export function withParens(expr: Expr): Expr {
  let outer = expr;
  while (outer.parent?.kind === 'Paren') outer = outer.parent;
  return outer;
}

/** Whether this very expression is assigned to, stepped or has its address taken. */
export function isOverwritten(target: Expr): boolean {
  const expr = withParens(target);
  const { parent } = expr;
  switch (parent?.kind) {
    case 'Assign':
    case 'Range':
      return parent.targets.includes(expr);
    case 'IncDec':
      return true;
    case 'Unary':
      return parent.operator === '&';
    default:
      return false;
  }
}

export const isNilLiteral = (node: Node | undefined): boolean =>
  node?.kind === 'Ident' && node.name === 'nil' && !node.binding;

/** Whether a call is a statement, postponed or not, so that nothing gets its results. */
export function isDiscarded(call: Call): boolean {
  const kind = withParens(call).parent?.kind;
  return kind === 'ExprStmt' || kind === 'Defer' || kind === 'Go';
}

/** Past parentheses, `&`, `*` and type assertions. */
export function pointee(written: Expr): Expr {
  let expr = unparen(written);
  while (
    expr.kind === 'TypeAssert' ||
    (expr.kind === 'Unary' && (expr.operator === '&' || expr.operator === '*'))
  ) {
    expr = unparen(expr.operand);
  }
  return expr;
}

/** The name at the bottom of some selectors, indexes and slices. */
export function rootVariableOf(written: Expr): Ident | undefined {
  let expr = pointee(written);
  while (expr.kind === 'Selector' || expr.kind === 'Index' || expr.kind === 'SliceExpr') {
    expr = pointee(expr.operand);
  }
  return expr.kind === 'Ident' ? expr : undefined;
}
