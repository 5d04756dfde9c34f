/** Wrappers that take the first of their operands as the format, as assertion libraries do. */
import { holdsEntryValue, soleDefinitionAt } from '../analysis';
import { originalOf } from '../ir';
import { someNode, unparen, type Binding, type Expr, type Ident, type Node } from '../syntax';
import { integerValueOf, isStringType, type FileTypes } from '../types';
import type { ForwardedOperands } from './forwarded-operands';
import { definitionsAt } from './parameter-values';

export interface LeadingFormat extends ForwardedOperands {
  /** The variable that holds the format, if one does. */
  readonly holder: Binding | undefined;
  /** It asserts that the first operand is a string, and panics if it is not. */
  readonly isAsserted: boolean;
  /** False where other values may take the place of the format or the operands. */
  readonly isExact: boolean;
}

export const isInteger = (file: FileTypes, expr: Expr | undefined, value: number): boolean =>
  expr !== undefined && integerValueOf(file.constantOf(expr)) === BigInt(value);

interface Source {
  readonly expr: Expr;
  /** It is taken only if a test allows. */
  readonly isTested: boolean;
  /** Where it is assigned, if it is one of several. */
  readonly target?: Ident;
}

/** What a local was given, or else the expression itself. */
function sourceOf(file: FileTypes, written: Expr): Source {
  const expr = originalOf(written);
  const definition =
    expr.kind === 'Ident' && expr.binding && soleDefinitionAt(file, expr.binding, expr);
  if (!definition || (definition.how !== 'value' && definition.how !== 'result'))
    return { expr, isTested: false };
  const isTested = definition.how === 'result' || definition.node.kind === 'CaseClause';
  const source = unparen(definition.source);
  const isCopy =
    !isTested &&
    source.kind === 'Ident' &&
    source.start < expr.start &&
    source.binding?.role === 'var';
  return isCopy ? sourceOf(file, source) : { expr: source, isTested };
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

/** Each definition that may give a local its value. Only one if it is no local. */
function sourcesOf(file: FileTypes, written: Expr): Source[] {
  const expr = originalOf(written);
  const definitions = expr.kind === 'Ident' ? (definitionsAt(file, expr) ?? []) : [];
  if (definitions.length < 2) return [sourceOf(file, written)];
  return definitions.flatMap((definition) => {
    if (definition.how !== 'value' && definition.how !== 'result') return [];
    const source = sourceOf(file, definition.source);
    return [{ ...source, isTested: true, target: definition.target }];
  });
}

/** A prefilter: whether an argument is a slice of the list. */
export function isRestOf(file: FileTypes, list: Binding, arg: Expr): boolean {
  if (!list.references.some(({ parent }) => parent?.kind === 'SliceExpr')) return false;
  return sourcesOf(file, arg).some(
    ({ expr }) =>
      expr.kind === 'SliceExpr' && expr.operand.kind === 'Ident' && expr.operand.binding === list,
  );
}

/** The `list` of `list[0].(string)`. */
function listHeadedBy(file: FileTypes, { expr, isTested }: Source): Expr | undefined {
  const first = expr.kind === 'TypeAssert' ? sourceOf(file, expr.operand).expr : isTested && expr;
  return first && first.kind === 'Index' && isInteger(file, first.indices[0], 0)
    ? first.operand
    : undefined;
}

/**
 * The operands `list[1:]`, if the format that goes with them is `list[0].(string)`. The format may
 * have other values, for a list that is empty or starts with something else.
 */
export function readLeadingFormat(
  file: FileTypes,
  list: Binding,
  format: Expr,
  operands: Expr,
): LeadingFormat | undefined {
  const isList = (each: Expr | undefined): each is Ident =>
    each?.kind === 'Ident' && each.binding === list && holdsEntryValue(file, list, each);
  const [rest, another] = sourcesOf(file, operands);
  if (rest?.expr.kind !== 'SliceExpr' || another) return undefined;
  const { operand: tail, low, high } = rest.expr;
  if (high || !isInteger(file, low, 1) || !isList(tail)) return undefined;
  const formats = sourcesOf(file, format);
  const source = formats.find((each) => isList(listHeadedBy(file, each)));
  const head = source && listHeadedBy(file, source);
  if (!source || !isList(head) || !isStringType(file.typeOf(format))) return undefined;
  // A value that builds on the format may add directives.
  const holder = format.kind === 'Ident' ? format.binding : undefined;
  const isHolder = (node: Node) => node.kind === 'Ident' && !!holder && node.binding === holder;
  if (formats.some(({ expr }) => someNode(expr, isHolder))) return undefined;
  const locals = [rest.target, operands].filter((each) => each?.kind === 'Ident');
  return {
    before: [],
    after: [],
    route: [head, tail, ...locals],
    holder,
    isAsserted: !source.isTested && !looksAtOperands(file, list, head),
    isExact: !source.target && !rest.target,
  };
}
