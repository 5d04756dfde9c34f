import type { Expr } from './ast';
import { unparen } from './walk';

/** The terms of `a + (b + c)`, left to right. Any other expression is its own single term. */
export function concatenatedTerms(expr: Expr): Expr[] {
  const terms: Expr[] = [];
  const pending = [expr];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const term = unparen(next);
    if (term.kind === 'Binary' && term.operator === '+') pending.push(term.right, term.left);
    else terms.push(term);
  }
  return terms;
}
