/** Puts operators and calls around an expression, with the parentheses that they need. */
import type { Expr } from '../syntax';
import type { Edit } from './model';
import { insert } from './text';

/** Whether something that binds tighter than a unary operator follows the expression. */
function hasSuffix(expr: Expr): boolean {
  const { parent } = expr;
  switch (parent?.kind) {
    case 'Selector':
    case 'Index':
    case 'SliceExpr':
    case 'TypeAssert':
      return parent.operand === expr;
    case 'Call':
      return parent.callee === expr;
    default:
      return false;
  }
}

function surround(expr: Expr, before: string, after: string): Edit[] {
  return [insert(expr.start, before), insert(expr.end, after)].filter(({ text }) => text !== '');
}

/** `x` to `*x` or `&x`. */
export function prefixExpression(expr: Expr, operator: '*' | '&'): Edit[] {
  const [before, after] = expr.kind === 'Binary' ? [`${operator}(`, ')'] : [operator, ''];
  return hasSuffix(expr)
    ? surround(expr, `(${before}`, `${after})`)
    : surround(expr, before, after);
}

/** `x` to `x()` or `x.Name`. */
export function suffixExpression(expr: Expr, suffix: string): Edit[] {
  const loose = expr.kind === 'Binary' || expr.kind === 'Unary';
  return loose ? surround(expr, '(', `)${suffix}`) : surround(expr, '', suffix);
}

/** `x` to `callee(x)`, where the callee is a function or a type such as `*T`. */
export function wrapExpression(expr: Expr, callee: string): Edit[] {
  const opening = /^(\*|<-|func\b)/.test(callee) ? `(${callee})` : callee;
  return expr.kind === 'Paren' ? surround(expr, opening, '') : surround(expr, `${opening}(`, ')');
}
