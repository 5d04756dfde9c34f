/** Which mentions of a variable get at the bytes of a view that it holds. */
import { lastName, withParens, type Expr } from '../../../syntax';
import type { Facts } from '../../../analysis';
import type { FileTypes } from '../../../types';
import { isOnlyMeasured, isZero, partsOf } from './parts';
import { holderOf, isInside, rootOf, type Place } from './places';
import { CONTENTS } from './slice-calls';

/** Whether a struct or a collection is passed on whole, and not just opened, added to or emptied. */
function isUsedWhole(expr: Expr): boolean {
  const outer = withParens(expr);
  const { parent } = outer;
  switch (parent?.kind) {
    case 'Selector':
    case 'Index':
      return false;
    case 'SliceExpr':
      return !isZero(parent.high) && parent.parent?.kind !== 'Assign';
    case 'Unary':
      return parent.parent?.kind !== 'Call';
    case 'Call':
      return parent.args[0] !== outer || !/^(append|clear|delete)$/.test(lastName(parent));
    default:
      return true;
  }
}

function isReadAsStream(expr: Expr): boolean {
  const { parent } = withParens(expr);
  return parent?.kind === 'Selector' && !/^(Reset|Close|Len|Size)$/.test(parent.member.name);
}

/** The holders whose bytes are needed where an expression is evaluated. */
export function holdersReadBy(file: FileTypes, views: Facts<Place, unknown>, expr: Expr): Place[] {
  if (expr.kind === 'FuncLit') {
    const { parent } = withParens(expr);
    const runsNow =
      parent?.kind === 'Call' && (parent.callee !== expr || parent.parent?.kind === 'Go');
    const captured = runsNow ? partsOf(file, expr) : [];
    return captured.flatMap(({ source }) => holdersReadBy(file, views, source));
  }
  if (expr.kind !== 'Ident' && expr.kind !== 'Selector' && expr.kind !== 'Index') return [];
  const place = isOnlyMeasured(expr) ? undefined : holderOf(file, expr);
  if (place === undefined) return [];
  // A receiver or a parameter has other fields, so passing it on says nothing of this one.
  const isOwn = expr.kind !== 'Ident' || /var|result/.test(rootOf(expr)?.binding?.role ?? 'var');
  return [...views.keys()].filter((holder) => {
    if (holder === place || (holder === place + CONTENTS && isReadAsStream(expr))) return true;
    return isInside(holder, place) && isOwn && isUsedWhole(expr);
  });
}
