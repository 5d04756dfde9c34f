/** The branches around a statement, as far as what a caller passes can decide them. */
import {
  lastName,
  textOf,
  unparen,
  type Block,
  type CaseClause,
  type Expr,
  type Node,
  type Stmt,
  type Switch,
} from '../../syntax';
import type { Declared } from '../../types';
import type { Condition } from './model';
import { operandOf, parameterOf } from './sites';

/** A test that a node lies behind. */
export interface Guard {
  readonly expr: Expr;
  readonly holds: boolean;
}

/** More are found only in generated code, and each costs a question. */
const MAX_GUARDS = 24;
const MAX_CONDITION_DEPTH = 6;

const UNDECIDED: Condition = { kind: 'all', parts: [] };
const NEVER: Condition = { kind: 'any', parts: [] };

export function leaves({ statements }: Block | CaseClause): boolean {
  const last = statements.at(-1);
  return last?.kind === 'Return' || (last?.kind === 'Branch' && last.keyword === 'continue');
}

function* earlierStatements(node: Node): Generator<Stmt> {
  const { parent } = node;
  for (const statement of parent && 'statements' in parent ? parent.statements : []) {
    if (statement === node) return;
    yield statement;
  }
}

/** The `if` statements that decide whether a node is reached, within its function. */
export function* guardsOf(from: Node): Generator<Guard> {
  for (let node = from; node.parent && node.kind !== 'FuncLit'; node = node.parent) {
    const { parent } = node;
    if (parent.kind === 'If' && (node === parent.body || node === parent.else)) {
      yield { expr: parent.condition, holds: node === parent.body };
    }
    for (const earlier of earlierStatements(node)) {
      if (earlier.kind !== 'If' || !leaves(earlier.body)) continue;
      yield { expr: earlier.condition, holds: false };
    }
  }
}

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

function caseConditions(owner: Declared, { tag }: Switch, clause: CaseClause, holds: boolean) {
  const each = clause.values.map((value) =>
    tag ? comparison(owner, tag, value, holds) : conditionOf(owner, value, holds),
  );
  return combined(holds ? 'any' : 'all', each);
}

function fallsThrough(clause: CaseClause | undefined): boolean {
  const last = clause?.statements.at(-1);
  return last?.kind === 'Branch' && last.keyword === 'fallthrough';
}

function* switchConditions(owner: Declared, from: Node): Generator<Condition> {
  for (let node = from; node.parent && node.kind !== 'FuncLit'; node = node.parent) {
    const { parent } = node;
    if (parent.kind === 'Switch' && node.kind === 'CaseClause') {
      if (fallsThrough(parent.clauses[parent.clauses.indexOf(node) - 1])) continue;
      if (node.values.length > 0) yield caseConditions(owner, parent, node, true);
      if (node.values.length > 0 && parent.tag) continue;
      const passed = node.values.length > 0 ? node.start : Infinity;
      const others = parent.clauses.filter(({ start }) => start < passed);
      yield combined(
        'all',
        others.map((each) => caseConditions(owner, parent, each, false)),
      );
    }
    for (const earlier of earlierStatements(node)) {
      if (earlier.kind !== 'Switch') continue;
      const left = earlier.clauses.filter(leaves);
      yield combined(
        'all',
        left.map((each) => caseConditions(owner, earlier, each, false)),
      );
    }
  }
}

/** All of them hold wherever the node is reached. */
export function conditionsAt(owner: Declared, node: Node): Condition[] {
  const found: Condition[] = [];
  let count = 0;
  for (const { expr, holds } of guardsOf(node)) {
    if (++count > MAX_GUARDS) break;
    found.push(conditionOf(owner, expr, holds));
  }
  found.push(...switchConditions(owner, node));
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
