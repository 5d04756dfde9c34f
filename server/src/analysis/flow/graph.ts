/** A function's steps in basic blocks, and the jumps between them. Expressions are laid out here. */
import { unparen, type Binary, type Expr } from '../../syntax';
import type { Step, Test } from './model';

interface Edge {
  readonly to: BasicBlock;
  readonly test: Test | undefined;
}

export interface BasicBlock {
  /** Its place in the graph, which is source order. Undefined for a label that is never written. */
  index: number | undefined;
  readonly steps: Step[];
  readonly edges: Edge[];
}

export const newBlock = (): BasicBlock => ({ index: undefined, steps: [], edges: [] });

const isLogical = (expr: Expr): expr is Binary =>
  expr.kind === 'Binary' && (expr.operator === '&&' || expr.operator === '||');

/** What is evaluated before an expression, in order. */
export function operandsOf(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case 'Paren':
    case 'Selector':
    case 'TypeAssert':
    case 'Unary':
      return [expr.operand];
    case 'Binary':
      return [expr.left, expr.right];
    case 'Call':
      return [expr.callee, ...expr.args];
    case 'Index':
      return [expr.operand, ...expr.indices];
    case 'SliceExpr':
      return [expr.operand, expr.low, expr.high, expr.max].filter((part) => part !== undefined);
    case 'CompositeLit':
      return expr.elements.flatMap((element) => {
        if (element.kind !== 'KeyValue') return [element];
        return element.key.kind === 'Ident' ? [element.value] : [element.key, element.value];
      });
    default:
      return [];
  }
}

/** Work still to do, last first: chains of operators and calls are too long for recursion. */
type Task = Expr | Extract<Step, { kind: 'evaluate' }> | (() => void);

export class GraphWriter {
  readonly blocks: BasicBlock[] = [];
  private current = newBlock();
  private readonly tasks: Task[] = [];

  constructor() {
    this.begin(this.current);
  }

  emit(step: Step): void {
    this.current.steps.push(step);
  }

  /** Adds a way out of the current block. */
  link(to: BasicBlock, test?: Test): void {
    this.current.edges.push({ to, test });
  }

  /** Goes on in a block that only links lead to. With none, what follows cannot be reached. */
  begin(block = newBlock()): void {
    block.index = this.blocks.push(block) - 1;
    this.current = block;
  }

  /** Goes on in a block that the current one flows into. */
  enter(block: BasicBlock): void {
    this.link(block);
    this.begin(block);
  }

  evaluate(exprs: readonly Expr[]): void {
    this.schedule(exprs);
    this.drain();
  }

  /** Ends the current block with a condition. Call `begin` next. */
  branch(condition: Expr, yes: BasicBlock, no: BasicBlock): void {
    this.layOutCondition(condition, yes, no);
    this.drain();
  }

  /** Ends the current block with a test whose operands have been evaluated. */
  fork(expr: Expr, equals: Expr | undefined, yes: BasicBlock, no: BasicBlock): void {
    this.link(yes, { expr, equals, holds: true });
    this.link(no, { expr, equals, holds: false });
  }

  private schedule(tasks: readonly Task[]): void {
    for (let at = tasks.length - 1; at >= 0; at--) this.tasks.push(tasks[at] as Task);
  }

  private drain(): void {
    for (let task = this.tasks.pop(); task; task = this.tasks.pop()) {
      if (typeof task === 'function') task();
      else if (task.kind === 'evaluate') this.emit(task);
      else this.layOutValue(unparen(task));
    }
  }

  private layOutValue(node: Expr): void {
    this.tasks.push({ kind: 'evaluate', node });
    if (isLogical(node)) {
      const done = newBlock();
      this.tasks.push(() => this.begin(done));
      this.layOutCondition(node, done, done);
    } else if (node.kind !== 'Ident' && node.kind !== 'BasicLit') {
      this.schedule(operandsOf(node));
    }
  }

  private layOutCondition(condition: Expr, yes: BasicBlock, no: BasicBlock): void {
    const expr = unparen(condition);
    if (isLogical(expr)) {
      const rest = newBlock();
      const [leftYes, leftNo] = expr.operator === '&&' ? [rest, no] : [yes, rest];
      this.schedule([
        () => this.layOutCondition(expr.left, leftYes, leftNo),
        () => this.begin(rest),
        () => this.layOutCondition(expr.right, yes, no),
      ]);
    } else if (expr.kind === 'Unary' && expr.operator === '!') {
      this.tasks.push(() => this.layOutCondition(expr.operand, no, yes));
    } else {
      this.schedule([expr, () => this.decide(expr, yes, no)]);
    }
  }

  private decide(expr: Expr, yes: BasicBlock, no: BasicBlock): void {
    if (expr.kind === 'Binary' && (expr.operator === '==' || expr.operator === '!=')) {
      const [equal, unequal] = expr.operator === '==' ? [yes, no] : [no, yes];
      this.fork(unparen(expr.left), unparen(expr.right), equal, unequal);
    } else if (expr.kind === 'Ident' && expr.name === 'true' && !expr.binding) {
      this.link(yes);
    } else {
      this.fork(expr, undefined, yes, no);
    }
  }
}
