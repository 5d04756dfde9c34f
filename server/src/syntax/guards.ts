/** The branches that decide whether a node runs, judged by the shape of the code around it. */
import type { Block, CaseClause, Expr, Node, Stmt, Switch } from './ast';
import { partitionPoint } from './search';
import { unparen } from './walk';

/** Says that one of `values` is true, or equals `tag`. If it does not hold, none is. */
export interface Guard {
  readonly tag: Expr | undefined;
  readonly values: readonly Expr[];
  readonly holds: boolean;
  /** False for a branch that comes before the node, and leaves. */
  readonly encloses: boolean;
}

export interface Condition {
  readonly condition: Expr;
  readonly holds: boolean;
}

/** Checks that leave early come shortly before what they guard. */
const MAX_EARLIER_STATEMENTS = 30;

function lastBranchOf(part: Block | CaseClause | undefined): string | undefined {
  const last = part?.statements.at(-1);
  if (last?.kind === 'Return') return 'return';
  return last?.kind === 'Branch' ? last.keyword : undefined;
}

/** Whether the statement after its `if` or `switch` is skipped. */
export function leavesEarly(part: Block | CaseClause): boolean {
  const keyword = lastBranchOf(part);
  if (keyword === 'break') return part.kind === 'Block';
  return keyword !== undefined && keyword !== 'fallthrough';
}

const missing = ({ tag }: Switch, clauses: readonly CaseClause[], encloses: boolean): Guard => ({
  tag,
  values: clauses.flatMap(({ values }) => values),
  holds: false,
  encloses,
});

function* guardsOfClause(statement: Switch, clause: CaseClause): Generator<Guard> {
  const { tag, clauses } = statement;
  const { values } = clause;
  const position = partitionPoint(clauses, ({ start }) => start < clause.start);
  if (lastBranchOf(clauses[position - 1]) === 'fallthrough') return;
  if (values.length > 0) yield { tag, values, holds: true, encloses: true };
  if (values.length === 0) yield missing(statement, clauses, true);
  else if (!tag) yield missing(statement, clauses.slice(0, position), false);
}

function* guardsBefore(node: Node, statements: readonly Stmt[]): Generator<Guard> {
  const position = partitionPoint(statements, ({ start }) => start < node.start);
  if (statements[position] !== node) return;
  const from = Math.max(0, position - MAX_EARLIER_STATEMENTS);
  for (const earlier of statements.slice(from, position).reverse()) {
    if (earlier.kind === 'If' && leavesEarly(earlier.body)) {
      yield { tag: undefined, values: [earlier.condition], holds: false, encloses: false };
    } else if (earlier.kind === 'Switch') {
      yield missing(earlier, earlier.clauses.filter(leavesEarly), false);
    }
  }
}

/** The nearest `limit` of them, up to `within` or the top. Whether a variable has changed since is not asked. */
export function guardsOf(from: Node, limit: number, within?: Node): Guard[] {
  const guards: Guard[] = [];
  for (let node = from; node.parent && node !== within; node = node.parent) {
    const { parent } = node;
    if (parent.kind === 'If' && (node === parent.body || node === parent.else)) {
      const holds = node === parent.body;
      guards.push({ tag: undefined, values: [parent.condition], holds, encloses: true });
    } else if (parent.kind === 'Switch' && node.kind === 'CaseClause') {
      guards.push(...guardsOfClause(parent, node));
    } else if ('statements' in parent) guards.push(...guardsBefore(node, parent.statements));
    if (guards.length >= limit) break;
  }
  return guards.filter(({ values }) => values.length > 0).slice(0, limit);
}

/** What a guard without a tag settles, with `!`, `&&` and `||` taken apart. */
export function conditionsOf({ tag, values, holds }: Guard): Condition[] {
  if (tag || (holds && values.length > 1)) return [];
  const settled: Condition[] = [];
  const pending = values.map((condition) => ({ condition, holds }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const condition = unparen(next.condition);
    if (condition.kind === 'Unary' && condition.operator === '!') {
      pending.push({ condition: condition.operand, holds: !next.holds });
    } else if (condition.kind === 'Binary' && condition.operator === (next.holds ? '&&' : '||')) {
      pending.push({ ...next, condition: condition.left }, { ...next, condition: condition.right });
    } else settled.push({ ...next, condition });
  }
  return settled;
}
