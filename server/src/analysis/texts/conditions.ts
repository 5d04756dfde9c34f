/** The branches around a statement, as far as what a caller passes can decide them. */
import {
  enclosingFunction,
  guardsOf,
  lastName,
  textOf,
  unparen,
  type Expr,
  type Guard,
  type Node,
} from '../../syntax';
import type { Declared } from '../../types';
import type { Condition } from './model';
import { operandOf, parameterOf } from './sites';

/** More are found only in generated code, and each costs a question. */
const MAX_GUARDS = 24;
const MAX_CONDITION_DEPTH = 6;

const UNDECIDED: Condition = { kind: 'all', parts: [] };
const NEVER: Condition = { kind: 'any', parts: [] };

function rootOf(written: Expr): Expr {
  let expr = unparen(written);
  while (expr.kind === 'Selector') expr = unparen(expr.operand);
  return expr;
}

function isConstantLike(expr: Expr): boolean {
  const root = rootOf(expr);
  return root.kind === 'BasicLit' || (root.kind === 'Ident' && !root.binding);
}

/** `text, ok := names[code]` */
function isLookedUp({ binding }: Expr & { kind: 'Ident' }): boolean {
  return binding?.declaration.kind === 'Assign' && binding.declaration.values[0]?.kind === 'Index';
}

/** `len(e) == 0` in the `Error` method of a list of errors, which nobody returns empty. */
function isEmptyErrorList({ name }: Declared, left: Expr, right: Expr | undefined): boolean {
  if (name !== 'Error' || right?.kind !== 'BasicLit' || right.raw !== '0') return false;
  const list = left.kind === 'Call' && lastName(left) === 'len' ? left.args[0] : undefined;
  return list?.kind === 'Ident' && list.binding?.role === 'receiver';
}

function comparison(
  owner: Declared,
  left: Expr,
  right: Expr | undefined,
  holds: boolean,
): Condition {
  if (holds && isEmptyErrorList(owner, left, right)) return NEVER;
  const root = rootOf(left);
  if (root.kind !== 'Ident' || (right && !isConstantLike(right))) return UNDECIDED;
  const about = root.binding && parameterOf(owner, root.binding);
  // Told by its text, since package runtime is very large.
  if (
    right?.kind === 'BasicLit' &&
    !root.binding &&
    textOf(owner.file.source, left) === 'runtime.GOOS'
  ) {
    return holds === (right.raw.slice(1, -1) === owner.file.package.source.goos)
      ? UNDECIDED
      : NEVER;
  }
  if (!about && !isLookedUp(root)) return UNDECIDED;
  const operands = { left: operandOf(owner, left), right: right && operandOf(owner, right) };
  return { kind: 'equal', ...operands, holds, about };
}

function combined(kind: 'all' | 'any', all: readonly Condition[]): Condition {
  const parts = all.filter((part) => part !== UNDECIDED);
  return parts.length === 0 || (kind === 'any' && parts.length < all.length)
    ? UNDECIDED
    : { kind, parts };
}

function conditionOf(owner: Declared, written: Expr, holds: boolean, depth = 0): Condition {
  const expr = unparen(written);
  const inner = (part: Expr, value: boolean) => conditionOf(owner, part, value, depth + 1);
  if (depth > MAX_CONDITION_DEPTH) return UNDECIDED;
  if (expr.kind === 'Unary' && expr.operator === '!') return inner(expr.operand, !holds);
  if (expr.kind !== 'Binary') return comparison(owner, expr, undefined, holds);
  const { operator, left, right } = expr;
  if (operator === '==' || operator === '!=') {
    return comparison(owner, left, right, holds === (operator === '=='));
  }
  if (operator !== '&&' && operator !== '||') return UNDECIDED;
  const kind = holds === (operator === '&&') ? 'all' : 'any';
  return combined(kind, [inner(left, holds), inner(right, holds)]);
}

/** Those within the node's own function. */
export const ownGuardsOf = (node: Node): Guard[] =>
  guardsOf(node, MAX_GUARDS, enclosingFunction(node));

/** All of them hold wherever the node is reached. */
export function conditionsAt(owner: Declared, node: Node): Condition[] {
  const found = ownGuardsOf(node).map(({ tag, values, holds }) => {
    const [only, another] = values;
    if (only && !another && !tag) return conditionOf(owner, only, holds);
    const each = values.map((value) =>
      tag ? comparison(owner, tag, value, holds) : conditionOf(owner, value, holds),
    );
    return combined(holds ? 'any' : 'all', each);
  });
  return found.filter((condition) => condition !== UNDECIDED);
}

/** What must hold to get to `outside` past the `if` whose body holds a statement. */
export function conditionToSkip(owner: Declared, node: Node, outside: Node): Condition | undefined {
  const statement = node.parent?.parent;
  if (statement?.kind !== 'If' || statement.body !== node.parent) return undefined;
  if (outside.start < statement.end) return undefined;
  const condition = conditionOf(owner, statement.condition, false);
  return condition === UNDECIDED ? undefined : condition;
}
