/** Lowers expressions and conditions. Chains have no limit, so their first operands are taken in a loop. */
import { unparen, withParens, type Binary, type Draft, type Expr, type FuncLit } from '../syntax';
import { FunctionBuilder, type OpenBlock } from './builder';
import { isVariable } from './definitions';
import type { Closure, Phi, Timing, Value } from './model';
import { timingOf } from './statements';

const UNARY = { '*': 'deref', '&': 'address' } as const;

const isLogical = (expr: Expr): expr is Binary & { operator: '&&' | '||' } =>
  expr.kind === 'Binary' && (expr.operator === '&&' || expr.operator === '||');

function firstOperandOf(expr: Expr): Expr | undefined {
  if (expr.kind === 'Call') return expr.callee;
  if (expr.kind === 'Binary') return isLogical(expr) ? undefined : expr.left;
  return 'operand' in expr ? expr.operand : undefined;
}

function timingOfClosure(closure: FuncLit): Timing {
  const callee = withParens(closure);
  const { parent } = callee;
  return parent?.kind === 'Call' && parent.callee === callee ? timingOf(parent) : 'any';
}

export class ExpressionLowering {
  /** Set while the communication of a `select` with a default is lowered. */
  isOptional = false;
  /** The operands of a φ-node are known once the edges are. */
  private readonly logical: { phi: Phi; values: ReadonlyMap<OpenBlock, Value> }[] = [];

  constructor(
    private readonly fn: FunctionBuilder,
    private readonly lowerClosure: (body: FunctionBuilder) => void,
  ) {}

  finish(): void {
    for (const { phi, values } of this.logical) {
      const operands = phi.block.predecessors.flatMap(
        (each) => values.get(each as OpenBlock) ?? [],
      );
      (phi as Draft<Phi>).operands = operands;
    }
  }

  value(root: Expr): Value {
    const chain: Expr[] = [];
    let expr = root;
    for (let inner = firstOperandOf(expr); inner; inner = firstOperandOf(expr)) {
      chain.push(expr);
      expr = inner;
    }
    let value = this.leaf(expr);
    for (let outer = chain.pop(); outer; outer = chain.pop()) value = this.applied(outer, value);
    return value;
  }

  private leaf(expr: Expr): Value {
    const { fn } = this;
    switch (expr.kind) {
      case 'Ident':
        return isVariable(expr.binding) ? fn.mention(expr.binding, expr) : fn.emit('name', expr);
      case 'CompositeLit':
        return fn.emit('composite', expr, this.elements(expr.elements));
      case 'FuncLit':
        return this.closure(expr);
      case 'Binary':
        return this.logicalValue(expr);
      case 'BadExpr':
        return fn.emit('unknown', expr);
      default:
        return fn.emit('name', expr);
    }
  }

  /** Only types tell a field's name from a variable that is a key, so both are mentions. */
  private elements(elements: readonly Expr[]): Value[] {
    const values: Value[] = [];
    for (const element of elements) {
      if (element.kind === 'KeyValue') {
        const { key } = element;
        if (key.kind !== 'Ident' || key.binding) values.push(this.value(key));
      }
      values.push(this.value(element.kind === 'KeyValue' ? element.value : element));
    }
    return values;
  }

  private closure(node: FuncLit): Closure {
    const closure = this.fn.emit('closure', node);
    const body = new FunctionBuilder(this.fn.unit, node, closure, timingOfClosure(node));
    (closure as Draft<Closure>).body = body;
    this.lowerClosure(body);
    return closure;
  }

  private with(first: Value, others: readonly (Expr | undefined)[]): Value[] {
    const values = [first];
    for (const other of others) if (other) values.push(this.value(other));
    return values;
  }

  private applied(expr: Expr, first: Value): Value {
    const { fn } = this;
    switch (expr.kind) {
      case 'Selector':
        return fn.emit('field', expr, [first]);
      case 'Call':
        return fn.emit('call', expr, this.with(first, expr.args), { timing: timingOf(expr) });
      case 'Index':
        return fn.emit('index', expr, this.with(first, expr.indices));
      case 'SliceExpr':
        return fn.emit('slice', expr, this.with(first, [expr.low, expr.high, expr.max]));
      case 'TypeAssert':
        return fn.emit('assert', expr, [first]);
      case 'Binary':
        return fn.emit('operation', expr, this.with(first, [expr.right]), {
          operator: expr.operator,
        });
      case 'Unary': {
        const { operator } = expr;
        if (operator === '*' || operator === '&') return fn.emit(UNARY[operator], expr, [first]);
        if (operator !== '<-') return fn.emit('operation', expr, [first], { operator });
        return fn.emit('receive', expr, [first], { isOptional: this.isOptional });
      }
      default:
        return first;
    }
  }

  /** Each way into the φ-node brings the operand that decided. */
  private logicalValue(expr: Binary): Value {
    const { fn } = this;
    const done = fn.newBlock();
    const firstBlock = fn.current.index;
    const rest = fn.newBlock();
    if (expr.operator === '&&') this.condition(expr.left, rest, done);
    else this.condition(expr.left, done, rest);
    const deciding = fn.blocks.slice(firstBlock).filter((each) => each.successors.includes(done));
    const values = new Map(deciding.map((block) => [block, this.outcomeAt(block, expr)]));
    fn.begin(rest);
    const right = this.value(expr.right);
    values.set(fn.current, right);
    fn.enter(done);
    const phi = fn.emit('phi', expr, undefined, { variable: undefined });
    this.logical.push({ phi, values });
    return phi;
  }

  /** The constant that a short circuit gives. */
  private outcomeAt(block: OpenBlock, expr: Binary): Value {
    const { fn } = this;
    const { current } = fn;
    fn.current = block;
    const outcome = fn.emit('bool', expr.left, undefined, { isTrue: expr.operator === '||' });
    fn.current = current;
    return outcome;
  }

  /** Ends the current block with a condition. Call `begin` next. */
  condition(root: Expr, ifTrue: OpenBlock, ifFalse: OpenBlock): void {
    const { fn } = this;
    const rights: { expr: Expr; start: OpenBlock; yes: OpenBlock; no: OpenBlock }[] = [];
    let [expr, yes, no] = [unparen(root), ifTrue, ifFalse];
    for (;;) {
      if (expr.kind === 'Unary' && expr.operator === '!') {
        [expr, yes, no] = [unparen(expr.operand), no, yes];
      } else if (isLogical(expr)) {
        const start = fn.newBlock();
        rights.push({ expr: expr.right, start, yes, no });
        if (expr.operator === '&&') yes = start;
        else no = start;
        expr = unparen(expr.left);
      } else break;
    }
    const value = this.value(expr);
    if (expr.kind === 'Ident' && expr.name === 'true' && !expr.binding) fn.link(yes);
    else fn.branch(value, yes, no);
    for (let right = rights.pop(); right; right = rights.pop()) {
      fn.begin(right.start);
      this.condition(right.expr, right.yes, right.no);
    }
  }
}
