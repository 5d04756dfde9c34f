/** What an expression's own shape, and its place in the tree, say about it. */
import type { Call, Expr, Node } from './ast';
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
