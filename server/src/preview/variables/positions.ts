/** Where a mention lies among the statements and loops around it. */
import type { Span } from '../../../../shared/span';
import type { FunctionNode } from '../../ir';
import { partitionPoint, type Expr, type FuncLit, type Ident, type Node } from '../../syntax';

/** The variable that a field, an element or a pointee belongs to. */
export function rootOf(target: Expr): Ident | undefined {
  let expr = target;
  while ('operand' in expr) expr = expr.operand;
  return expr.kind === 'Ident' ? expr : undefined;
}

const HOLDS_STATEMENTS = new Set<Node['kind']>([
  'Block',
  'If',
  'For',
  'Range',
  'Switch',
  'TypeSwitch',
  'CaseClause',
  'CommClause',
  'GenDecl',
]);

/** Climbs while a node is joined to its parent. It remembers, as a chain is as deep as it is long. */
function climber(isJoined: (node: Node, parent: Node) => boolean): (from: Node) => Node {
  const tops = new WeakMap<Node, Node>();
  return (from) => {
    const passed: Node[] = [];
    let node = from;
    for (; node.parent && isJoined(node, node.parent) && !tops.has(node); node = node.parent) {
      passed.push(node);
    }
    const top = tops.get(node) ?? node;
    for (const each of passed) tops.set(each, top);
    return top;
  };
}

/** The simple statement or the condition around a node. Within it the order is partly open. */
export const statementOf = climber((_, parent) => !HOLDS_STATEMENTS.has(parent.kind));

const firstIfOf = climber((node, parent) => parent.kind === 'If' && parent.else === node);

/** What lies around a node within its variable's function. */
export interface Surroundings {
  /** The outermost closure, if there is one. */
  readonly closure: FuncLit | undefined;
  /** The statement of the function itself. */
  readonly statement: Node;
  /** The code that may run again and again, or out of order, outermost first. */
  readonly loops: readonly Span[];
}

function repeatingPartOf(node: Node, inner: Node): Span | undefined {
  if (node.kind === 'For')
    return inner === node.init ? undefined : { start: node.init?.end ?? node.start, end: node.end };
  if (node.kind === 'Range')
    return inner === node.operand ? undefined : { start: node.body.start, end: node.end };
  return undefined;
}

export function surroundingsOf(node: Node, owner: FunctionNode): Surroundings {
  let closure: FuncLit | undefined;
  let statement = statementOf(node);
  let loops: Span[] = [];
  for (
    let inner = statement;
    inner.parent && inner.parent !== owner;
    inner = firstIfOf(inner.parent)
  ) {
    const outer = inner.parent;
    if (outer.kind === 'FuncLit') [closure, statement, loops] = [outer, statementOf(outer), []];
    const part = repeatingPartOf(outer, inner);
    if (part) loops.unshift(part);
  }
  return { closure, statement, loops };
}

/** When a node runs at the earliest. All the cases of a switch or a select come before any body. */
function earliestTimeOf(node: Node): number {
  const { parent } = statementOf(node);
  const isCase =
    (parent?.kind === 'CaseClause' || parent?.kind === 'CommClause') &&
    node.start < (parent.statements[0]?.start ?? Infinity);
  const choice = isCase ? parent.parent : undefined;
  return choice && 'clauses' in choice ? (choice.clauses[0]?.start ?? node.start) : node.start;
}

export interface TimedMention {
  readonly time: number;
  readonly mention: Ident;
}

export const inOrderOfTime = (mentions: readonly Ident[]): TimedMention[] =>
  mentions
    .map((mention) => ({ time: earliestTimeOf(mention), mention }))
    .sort((a, b) => a.time - b.time);

/** The mentions that pass a test, which is made only as far as needed: it may read other functions. */
export class Timeline {
  private readonly passed: TimedMention[] = [];
  private tested = 0;

  constructor(
    private readonly all: readonly TimedMention[],
    private readonly test: (mention: Ident) => boolean,
  ) {}

  some(start: number, end: number, counts: (mention: Ident) => boolean): boolean {
    for (let index = partitionPoint(this.passed, ({ time }) => time < start); ; index++) {
      const entry = this.passed[index] ?? this.nextBefore(end);
      if (!entry || entry.time >= end) return false;
      if (entry.time >= start && counts(entry.mention)) return true;
    }
  }

  private nextBefore(end: number): TimedMention | undefined {
    for (let next = this.all[this.tested]; next && next.time < end; next = this.all[this.tested]) {
      const passes = this.test(next.mention);
      this.tested++;
      if (!passes) continue;
      this.passed.push(next);
      return next;
    }
    return undefined;
  }
}

/** The body of the nearest `if x != nil` around a mention of `x`. */
export function nonNilBranchOf(mention: Ident): Node | undefined {
  for (let inner = statementOf(mention); inner.parent; inner = firstIfOf(inner.parent)) {
    const outer = inner.parent;
    const test = outer.kind === 'If' && outer.body === inner ? outer.condition : undefined;
    if (test?.kind !== 'Binary' || test.operator !== '!=') continue;
    const { left, right } = test;
    if (
      left.kind === 'Ident' &&
      left.binding === mention.binding &&
      right.kind === 'Ident' &&
      right.name === 'nil'
    )
      return inner;
  }
  return undefined;
}
