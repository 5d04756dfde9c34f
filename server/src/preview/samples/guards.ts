/** Which constants an expression can have where it is written, by the conditions around it. */
import {
  partitionPoint,
  someNode,
  textOf,
  unparen,
  type Expr,
  type Node,
  type Stmt,
  type Switch,
} from '../../syntax';
import { compareConstants, type Constant, type FileTypes } from '../../types';

/** Checks that leave early come shortly before what they guard. */
const MAX_EARLIER_STATEMENTS = 30;
/** Only generated code nests or chains conditions further. */
const MAX_LEVELS = 100;

const leaves = (statements: readonly Stmt[]): boolean => {
  const last = statements.at(-1);
  return last?.kind === 'Return' || (last?.kind === 'Branch' && last.keyword === 'continue');
};

class Guards {
  /** The innermost condition that names its possible values. */
  required: Constant[] | undefined;
  readonly excluded: Constant[] = [];
  /** A condition around it tests it in a way that is not understood. */
  isTested = false;
  private readonly text: string;

  constructor(
    private readonly file: FileTypes,
    private readonly subject: Expr,
  ) {
    this.text = textOf(file.source, subject);
    let inner: Node = subject;
    for (let level = 0; inner.parent && level < MAX_LEVELS; level++, inner = inner.parent)
      this.enter(inner.parent, inner);
  }

  private enter(outer: Node, inner: Node): void {
    if (outer.kind === 'If' && (inner === outer.body || inner === outer.else))
      this.assume(outer.condition, inner === outer.body, true);
    if (outer.kind !== 'Block' && outer.kind !== 'CaseClause') return;
    const position = partitionPoint(outer.statements, ({ start }) => start < inner.start);
    if (outer.statements[position] !== inner) return;
    const from = Math.max(0, position - MAX_EARLIER_STATEMENTS);
    for (const earlier of outer.statements.slice(from, position)) this.pass(earlier);
    if (outer.kind !== 'CaseClause' || outer.parent?.kind !== 'Switch') return;
    const [only, another] = outer.values;
    if (!only) this.missCases(outer.parent, () => true);
    else if (this.isSubject(outer.parent.tag)) this.required ??= this.constantsOf(outer.values);
    else if (!outer.parent.tag && !another) this.assume(only, true, true);
  }

  private pass(statement: Stmt): void {
    if (statement.kind === 'Switch') this.missCases(statement, leaves);
    if (statement.kind === 'If' && leaves(statement.body.statements))
      this.assume(statement.condition, false, false);
  }

  private missCases({ tag, clauses }: Switch, counts: typeof leaves): void {
    const values = clauses.flatMap((clause) => (counts(clause.statements) ? clause.values : []));
    if (this.isSubject(tag)) this.excluded.push(...this.constantsOf(values));
    else if (!tag) for (const value of values) this.assume(value, false, false);
  }

  private assume(condition: Expr, holds: boolean, encloses: boolean): void {
    const pending = [condition];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const test = unparen(next);
      if (test.kind === 'Binary' && test.operator === (holds ? '&&' : '||'))
        pending.push(test.left, test.right);
      else if (!this.compare(test, holds) && encloses)
        this.isTested ||= someNode(test, (node) => this.isSubject(node));
    }
  }

  private compare(test: Expr, holds: boolean): boolean {
    if (test.kind !== 'Binary' || (test.operator !== '==' && test.operator !== '!=')) return false;
    const sides = [test.left, test.right];
    const constants = sides.some((side) => this.isSubject(side)) ? this.constantsOf(sides) : [];
    if (constants.length === 0) return false;
    if ((test.operator === '==') === holds) this.required ??= constants;
    else this.excluded.push(...constants);
    return true;
  }

  private isSubject(node: Node | undefined): boolean {
    if (node?.kind !== this.subject.kind || node.end - node.start !== this.text.length)
      return false;
    return textOf(this.file.source, node) === this.text;
  }

  private constantsOf(exprs: readonly Expr[]): Constant[] {
    return exprs.flatMap((expr) => this.file.constantOf(expr) ?? []);
  }
}

/** Leaves out what would make a message untrue, as a valid state does in "unknown state %v". */
export function* admittedAt(
  file: FileTypes,
  expr: Expr,
  candidates: Iterable<Constant>,
): Generator<Constant> {
  const { required, excluded, isTested } = new Guards(file, expr);
  if (required) yield* required;
  if (required || isTested) return;
  for (const candidate of candidates) {
    if (!excluded.some((each) => compareConstants(each, candidate) === 0)) yield candidate;
  }
}
