/** Wrappers that take the first of their operands as the format, as assertion libraries do. */
import { holdsEntryValue, soleDefinitionAt } from '../analysis';
import { originalOf } from '../ir';
import { someNode, unparen, type Binding, type Expr, type Ident, type Node } from '../syntax';
import { integerValueOf, isStringType, type FileTypes } from '../types';
import type { ForwardedOperands } from './forwarded-operands';

export interface LeadingFormat extends ForwardedOperands {
  /** The variable that holds the format, if one does. */
  readonly holder: Binding | undefined;
  /** It asserts that the first operand is a string, and panics if it is not. */
  readonly isAsserted: boolean;
}

export const isInteger = (file: FileTypes, expr: Expr | undefined, value: number): boolean =>
  expr !== undefined && integerValueOf(file.constantOf(expr)) === BigInt(value);

/** What a local was given, or else the expression itself. */
function sourceOf(file: FileTypes, written: Expr): { expr: Expr; isTested: boolean } {
  const expr = originalOf(written);
  const definition =
    expr.kind === 'Ident' && expr.binding && soleDefinitionAt(file, expr.binding, expr);
  if (!definition || (definition.how !== 'value' && definition.how !== 'result'))
    return { expr, isTested: false };
  const isTested = definition.how === 'result' || definition.node.kind === 'CaseClause';
  return { expr: unparen(definition.source), isTested };
}

function isInCaseOfOne(file: FileTypes, node: Node): boolean {
  const isOne = (each: Node) => each.kind === 'BasicLit' && isInteger(file, each, 1);
  const equalsOne = (each: Node) =>
    each.kind === 'Binary' && each.operator === '==' && isOne(each.right);
  for (let [inner, outer] = [node, node.parent]; outer; [inner, outer] = [outer, outer.parent]) {
    if (outer.kind === 'If' && inner === outer.body && equalsOne(outer.condition)) return true;
    if (
      outer.kind === 'CaseClause' &&
      outer.values.some((value) => isOne(value) || someNode(value, equalsOne))
    )
      return true;
  }
  return false;
}

/** Whether a function looks at single operands of a list that has several, other than at `except`. */
export function looksAtOperands(file: FileTypes, list: Binding, except?: Ident): boolean {
  return list.references.some(
    (mention) =>
      mention !== except &&
      (mention.parent?.kind === 'Index' || mention.parent?.kind === 'Range') &&
      !isInCaseOfOne(file, mention),
  );
}

/** A prefilter: whether an argument is a slice of the list. */
export function isRestOf(file: FileTypes, list: Binding, arg: Expr): boolean {
  if (!list.references.some(({ parent }) => parent?.kind === 'SliceExpr')) return false;
  const { expr } = sourceOf(file, arg);
  return (
    expr.kind === 'SliceExpr' && expr.operand.kind === 'Ident' && expr.operand.binding === list
  );
}

/** The operands `list[1:]`, if the format that goes with them is `list[0].(string)`. */
export function readLeadingFormat(
  file: FileTypes,
  list: Binding,
  format: Expr,
  operands: Expr,
): LeadingFormat | undefined {
  const rest = sourceOf(file, operands).expr;
  if (rest.kind !== 'SliceExpr' || rest.high || !isInteger(file, rest.low, 1)) return undefined;
  const { expr, isTested } = sourceOf(file, format);
  const first = expr.kind === 'TypeAssert' ? sourceOf(file, expr.operand).expr : isTested && expr;
  if (!first || first.kind !== 'Index' || !isInteger(file, first.indices[0], 0)) return undefined;
  const isList = (each: Expr): each is Ident =>
    each.kind === 'Ident' && each.binding === list && holdsEntryValue(file, list, each);
  const [head, tail] = [first.operand, rest.operand];
  if (!isList(head) || !isList(tail) || !isStringType(file.typeOf(format))) return undefined;
  const locals = operands.kind === 'Ident' ? [operands] : [];
  return {
    before: [],
    after: [],
    route: [head, tail, ...locals],
    holder: format.kind === 'Ident' ? format.binding : undefined,
    isAsserted: !isTested && !looksAtOperands(file, list, head),
  };
}
