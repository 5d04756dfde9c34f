/**
 * gofmt writes `a + b` on its own and `f(x, a+b)` among other arguments: the deeper an expression
 * lies, the tighter it is set. So an edit that moves an expression changes its spaces.
 */
import type { Binary, Expr, Node, SliceExpr } from '../../syntax';
import type { Edit } from '../model';
import { between, change } from '../text';

/** Only these operators ever lose their spaces. */
const SUMS = new Set(['+', '-', '|', '^']);
const PRODUCTS = new Set(['*', '/', '%', '<<', '>>', '&', '&^']);
/** A binary and a unary operator that would read as one token without a space between them. */
const FUSING = new Set(['/*', '&&', '&^', '++', '--']);

function precedenceOf({ operator }: Binary): number {
  if (PRODUCTS.has(operator)) return 5;
  if (SUMS.has(operator)) return 4;
  return operator === '||' ? 1 : operator === '&&' ? 2 : 3;
}

/** What the operators of an expression are like, down to any parentheses. */
interface Mix {
  readonly sums: boolean;
  readonly products: boolean;
  /** The highest precedence of an operator that must keep its spaces. */
  readonly fusing: number;
}

const NO_OPERATORS: Mix = { sums: false, products: false, fusing: 0 };

/** The operators down the left side of an expression, innermost first, each with its mix. */
function chainOf(top: Expr): { node: Binary; mix: Mix }[] {
  const nodes: Binary[] = [];
  for (let node = top; node.kind === 'Binary'; node = node.left) nodes.push(node);
  let mix = NO_OPERATORS;
  return nodes.reverse().map((node) => {
    const right = chainOf(node.right).at(-1)?.mix ?? NO_OPERATORS;
    const fuses = node.right.kind === 'Unary' && FUSING.has(node.operator + node.right.operator);
    mix = {
      sums: mix.sums || right.sums || SUMS.has(node.operator),
      products: mix.products || right.products || PRODUCTS.has(node.operator),
      fusing: Math.max(mix.fusing, right.fusing, fuses ? precedenceOf(node) : 0),
    };
    return { node, mix };
  });
}

function keepsSpaces(node: Binary, mix: Mix, depth: number): boolean {
  const precedence = precedenceOf(node);
  if (precedence < 4) return true;
  if (mix.fusing > 0) return precedence <= mix.fusing;
  return depth === 1 && (precedence === 4 || !mix.sums);
}

class Spacer {
  readonly edits: Edit[] = [];
  private readonly pending: [Expr, number][] = [];

  constructor(private readonly text: string) {}

  space(root: Expr, depth: number): void {
    this.visit(root, depth);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.visit(...next);
  }

  private queue(depth: number, exprs: readonly (Expr | undefined)[]): void {
    for (const expr of exprs) if (expr) this.pending.push([expr, depth]);
  }

  /** Literals are not entered: each of their elements and statements starts afresh. */
  private visit(expr: Expr, depth: number): void {
    switch (expr.kind) {
      case 'Binary':
        this.spaceChain(expr, depth);
        break;
      case 'Paren':
        this.queue(Math.max(1, depth - 1), [expr.operand]);
        break;
      case 'Unary':
        this.queue(expr.operator === '*' ? 1 : depth, [expr.operand]);
        break;
      case 'Selector':
      case 'TypeAssert':
        this.queue(depth, [expr.operand]);
        break;
      case 'Call':
        this.queue(expr.args.length > 1 ? depth + 1 : depth, [expr.callee, ...expr.args]);
        break;
      case 'Index':
        this.queue(1, [expr.operand]);
        this.queue(depth + 1, expr.indices);
        break;
      case 'SliceExpr':
        this.spaceColons(expr, depth);
        this.queue(1, [expr.operand]);
        this.queue(depth + 1, [expr.low, expr.high, expr.max]);
        break;
    }
  }

  private spaceChain(top: Binary, outerDepth: number): void {
    let depth = outerDepth;
    for (const { node, mix } of chainOf(top).reverse()) {
      const { left, right } = node;
      this.spaceSign(left, node.operator, right, keepsSpaces(node, mix, depth));
      this.queue(depth + 1, [right]);
      if (left.kind !== 'Binary') this.queue(depth + 1, [left]);
      else if (precedenceOf(left) !== precedenceOf(node)) depth++;
    }
  }

  private spaceColons({ low, high, max }: SliceExpr, depth: number): void {
    const bounds = [low, high, max].filter((bound) => bound !== undefined);
    const spaced = depth === 1 && bounds.some((bound) => bound.kind === 'Binary');
    if (low && high) this.spaceSign(low, ':', high, spaced);
    if (high && max) this.spaceSign(high, ':', max, spaced);
  }

  /** A line break after the sign stays, and so does the space beside a comment. */
  private spaceSign(left: Expr, sign: string, right: Expr, spaced: boolean): void {
    const gap = this.text.slice(left.end, right.start);
    const space = spaced ? ' ' : '';
    if (gap.trim() === sign && !gap.includes('\n')) {
      this.edits.push(...change(this.text, between(left.end, right.start), space + sign + space));
    } else if (gap.trimStart().startsWith(sign) && !gap.includes('/*')) {
      this.edits.push(...change(this.text, between(left.end, left.end + gap.indexOf(sign)), space));
    }
  }
}

/** The expressions that a node holds whole, and how deep they start. */
function rootsOf(node: Node): [readonly (Expr | undefined)[], number] {
  switch (node.kind) {
    case 'Assign':
      return [node.values, node.targets.length > 1 && node.values.length > 1 ? 2 : 1];
    case 'ValueSpec':
    case 'CaseClause':
      return [node.values, 1];
    case 'CompositeLit':
      return [node.elements, 1];
    case 'KeyValue':
      return [[node.key, node.value], 1];
    case 'ExprStmt':
      return [[node.expr], 1];
    case 'Send':
      return [[node.value], 1];
    case 'Go':
    case 'Defer':
      return [[node.call], 1];
    case 'Return':
      return [node.results, 1];
    case 'If':
    case 'For':
      return [[node.condition], 1];
    case 'Range':
    case 'TypeSwitch':
      return [[node.operand], 1];
    case 'Switch':
      return [[node.tag], 1];
    default:
      return [[], 1];
  }
}

/** Sets the spaces around operators and colons in each whole expression that has changed. */
export function spaceOperators(text: string, changed: readonly Node[]): Edit[] {
  const spacer = new Spacer(text);
  const isChanged = new Set(changed);
  for (const [roots, depth] of changed.map(rootsOf)) {
    for (const root of roots) if (root && isChanged.has(root)) spacer.space(root, depth);
  }
  return spacer.edits;
}
