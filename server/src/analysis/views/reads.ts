/** Which mentions of a variable get at the bytes of a view that it holds. */
import { contains } from '../../../../shared/span';
import { isOverwritten, lastName, withParens, type Expr, type Node } from '../../syntax';
import { calleeName, type FileTypes } from '../../types';
import {
  aliasesOf,
  holderOf,
  isInside,
  isOnlyMeasured,
  isWithin,
  isZeroLiteral,
  rootNameOf,
  rootVariableOf,
} from '../aliases';
import { slicesChangedBy } from '../buffers/slices';
import { effectsOnOperand, hasEffect, type AccessPath } from '../effects';
import type { Facts } from '../flow';
import { CONTENTS, ELEMENT, STREAM } from '../library';

/** Whether a struct or a collection is passed on whole, and not just opened, added to or emptied. */
function isUsedWhole(expr: Expr): boolean {
  const outer = withParens(expr);
  const { parent } = outer;
  switch (parent?.kind) {
    case 'Selector':
    case 'Index':
      return false;
    case 'SliceExpr':
      return !isZeroLiteral(parent.high) && parent.parent?.kind !== 'Assign';
    case 'Unary':
      return parent.parent?.kind !== 'Call';
    case 'Call':
      return parent.args[0] !== outer || !/^(append|clear|delete)$/.test(lastName(parent));
    default:
      return true;
  }
}

function isReadAsStream(file: FileTypes, expr: Expr): boolean {
  const { parent } = withParens(expr);
  const call = parent?.kind === 'Selector' ? parent.parent : undefined;
  if (call?.kind !== 'Call') return false;
  return hasEffect(effectsOnOperand(file, call, expr), ['read', 'consume']) === 'yes';
}

/** Whether a method of a struct looks at the elements that it has collected at `path`. */
function isReadByMethod(file: FileTypes, expr: Expr, path: AccessPath): boolean {
  const { parent } = withParens(expr);
  const call = parent?.kind === 'Selector' ? parent.parent : undefined;
  if (call?.kind !== 'Call' || call.callee !== parent || !path.includes(ELEMENT)) return false;
  return effectsOnOperand(file, call, expr).effects.some(
    (each) => each.certain && /^(read|print)$/.test(each.kind) && isWithin(each.path, path),
  );
}

export function isWrittenThrough(file: FileTypes, use: Node): boolean {
  const { parent } = use;
  if (parent?.kind === 'Index') return isOverwritten(parent);
  const node = parent?.kind === 'SliceExpr' ? parent.parent : parent;
  if (node?.kind !== 'Call') return false;
  return (
    slicesChangedBy(file, { kind: 'evaluate', node }, (slice) => contains(slice, use)).length > 0
  );
}

/** A write through the view would be lost in a copy, and `view[:buf.Len()]` would run off its end. */
export function needsLiveStorage(file: FileTypes, use: Node): boolean {
  const high = use.parent?.kind === 'SliceExpr' ? use.parent.high : undefined;
  const name = high?.kind === 'Call' ? calleeName(file, high) : undefined;
  return name === 'bytes.Buffer.Len' || name === 'cap' || isWrittenThrough(file, use);
}

function startsAny(name: string | undefined, paths: Iterable<AccessPath>): boolean {
  for (const path of paths) if (rootNameOf(path) === name) return true;
  return false;
}

/** The holders whose bytes are needed where an expression is evaluated. */
export function holdersReadBy(
  file: FileTypes,
  views: Facts<AccessPath, unknown>,
  expr: Expr,
): AccessPath[] {
  if (views.size === 0) return [];
  if (expr.kind === 'FuncLit') {
    const { parent } = withParens(expr);
    const runsNow =
      parent?.kind === 'Call' && (parent.callee !== expr || parent.parent?.kind === 'Go');
    const captured = runsNow ? aliasesOf(file, expr).filter(({ source }) => source !== expr) : [];
    return captured.flatMap(({ source }) => holdersReadBy(file, views, source));
  }
  if (expr.kind !== 'Ident' && expr.kind !== 'Selector' && expr.kind !== 'Index') return [];
  if (!startsAny(rootVariableOf(expr)?.name, views.keys())) return [];
  const isReplaced =
    expr.parent?.kind === 'Unary' && expr.parent.operator === '*' && isOverwritten(expr.parent);
  const path = isReplaced || isOnlyMeasured(expr) ? undefined : holderOf(file, expr);
  if (path === undefined) return [];
  // A receiver or a parameter has other fields, so passing it on says nothing of this one.
  const isOwn =
    expr.kind !== 'Ident' || /var|result/.test(rootVariableOf(expr)?.binding?.role ?? 'var');
  return [...views.keys()].filter((holder) => {
    if (!isInside(holder, path)) return holder === path;
    const isStream = [path, path + CONTENTS].includes(holder.replaceAll(STREAM, ''));
    if (isOwn && isReadByMethod(file, expr, holder.slice(path.length))) return true;
    return (isOwn && isUsedWhole(expr)) || (isStream && isReadAsStream(file, expr));
  });
}
