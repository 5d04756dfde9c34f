/** Lays a function's statements out as a graph. */
import {
  functionBody,
  isNilLiteral,
  unparen,
  type Assign,
  type Block,
  type Branch,
  type CaseClause,
  type Defer,
  type Expr,
  type For,
  type GenDecl,
  type Go,
  type If,
  type IncDec,
  type Range,
  type Select,
  type Stmt,
  type Switch,
  type TypeSwitch,
} from '../../syntax';
import { PerFile, type FileTypes } from '../../types';
import { GraphWriter, newBlock, operandsOf, type BasicBlock } from './graph';
import type { FunctionNode } from './model';
import { neverReturns } from '../library';
import { storesOf } from './stores';

/** Where the branch statements inside a loop, a switch or a select lead. */
interface Exits {
  readonly statement: Stmt;
  readonly break: BasicBlock;
  readonly continue?: BasicBlock;
  readonly fallthrough?: BasicBlock | undefined;
}

const hasLabel = ({ parent }: Stmt, label: string): boolean =>
  parent?.kind === 'Labeled' && parent.label === label;

class StatementWriter {
  readonly graph = new GraphWriter();
  private readonly labels = new Map<string, BasicBlock>();
  private readonly exits: Exits[] = [];

  constructor(
    private readonly file: FileTypes,
    private readonly owner: FunctionNode,
  ) {}

  all(statements: readonly Stmt[]): void {
    for (const statement of statements) this.one(statement);
  }

  private one(node: Stmt | undefined): void {
    const { graph } = this;
    switch (node?.kind) {
      case undefined:
        return;
      case 'Block':
        this.all(node.statements);
        break;
      case 'ExprStmt':
        this.expression(unparen(node.expr));
        break;
      case 'Assign':
      case 'IncDec':
        this.assignment(node);
        break;
      case 'GenDecl':
        this.declaration(node);
        break;
      case 'Send':
        graph.evaluate([node.channel, node.value]);
        graph.emit({ kind: 'send', node });
        break;
      case 'Go':
      case 'Defer':
        this.postponed(node);
        break;
      case 'Return':
        graph.evaluate(node.results);
        graph.emit({ kind: 'return', node, owner: this.owner });
        graph.begin();
        break;
      case 'Branch':
        this.jump(node);
        break;
      case 'Labeled':
        graph.enter(this.labelled(node.label));
        this.one(node.statement);
        break;
      case 'If':
        this.ifChain(node);
        break;
      case 'For':
        this.forLoop(node);
        break;
      case 'Range':
        this.rangeLoop(node);
        break;
      case 'Switch':
      case 'TypeSwitch':
        this.switchStatement(node);
        break;
      case 'Select':
        this.select(node);
        break;
      case 'BadStmt':
        graph.emit({ kind: 'unknown', node });
        break;
    }
  }

  private expression(expr: Expr): void {
    this.graph.evaluate([expr]);
    if (expr.kind === 'Call' && neverReturns(this.file, expr)) this.graph.begin();
  }

  private assignment(node: Assign | IncDec): void {
    if (node.kind === 'IncDec') {
      this.graph.evaluate([node.target]);
    } else {
      const isPlain = node.operator === '=' || node.operator === ':=';
      for (const target of node.targets)
        this.graph.evaluate(isPlain ? operandsOf(unparen(target)) : [target]);
      this.graph.evaluate(node.values);
    }
    this.graph.emit({ kind: 'assign', node, stores: storesOf(node) });
  }

  private declaration({ keyword, specs }: GenDecl): void {
    for (const node of specs) {
      if (keyword !== 'var' || node.kind !== 'ValueSpec') continue;
      this.graph.evaluate(node.values);
      this.graph.emit({ kind: 'assign', node, stores: storesOf(node) });
    }
  }

  private postponed(node: Go | Defer): void {
    const call = unparen(node.call);
    if (call.kind !== 'Call') {
      this.graph.evaluate([call]);
      return;
    }
    this.graph.evaluate(operandsOf(call));
    this.graph.emit({ kind: node.kind === 'Go' ? 'go' : 'defer', node, call });
  }

  private labelled(label: string): BasicBlock {
    const block = this.labels.get(label) ?? newBlock();
    this.labels.set(label, block);
    return block;
  }

  private jump({ keyword, label }: Branch): void {
    const target =
      keyword === 'goto'
        ? this.labelled(label ?? '')
        : this.exits.findLast(
            (exits) => exits[keyword] && (label === undefined || hasLabel(exits.statement, label)),
          )?.[keyword];
    if (target) this.graph.link(target);
    this.graph.begin();
  }

  private within(exits: Exits, statements: readonly Stmt[]): void {
    this.exits.push(exits);
    this.all(statements);
    this.exits.pop();
  }

  private ifChain(first: If): void {
    const { graph } = this;
    const done = newBlock();
    let node: If | Block | undefined = first;
    for (; node?.kind === 'If'; node = node.else) {
      const [yes, no] = [newBlock(), newBlock()];
      this.one(node.init);
      graph.branch(node.condition, yes, no);
      graph.begin(yes);
      this.one(node.body);
      graph.link(done);
      graph.begin(no);
    }
    this.one(node);
    graph.enter(done);
  }

  private forLoop(statement: For): void {
    const { graph } = this;
    const [head, body, post, done] = [newBlock(), newBlock(), newBlock(), newBlock()];
    this.one(statement.init);
    graph.enter(head);
    if (statement.condition) graph.branch(statement.condition, body, done);
    else graph.link(body);
    graph.begin(body);
    this.within({ statement, break: done, continue: post }, statement.body.statements);
    graph.enter(post);
    this.one(statement.post);
    graph.link(head);
    graph.begin(done);
  }

  private rangeLoop(statement: Range): void {
    const { graph } = this;
    const [head, done] = [newBlock(), newBlock()];
    graph.evaluate([statement.operand]);
    graph.enter(head);
    graph.link(done);
    graph.enter(newBlock());
    graph.evaluate(statement.targets.map(unparen).flatMap(operandsOf));
    graph.emit({ kind: 'assign', node: statement, stores: storesOf(statement) });
    this.within({ statement, break: done, continue: head }, statement.body.statements);
    graph.link(head);
    graph.begin(done);
  }

  private switchStatement(statement: Switch | TypeSwitch): void {
    const { graph } = this;
    const done = newBlock();
    const cases = statement.clauses.map((clause) => ({ clause, body: newBlock() }));
    const subject = statement.kind === 'Switch' ? statement.tag : statement.operand;
    this.one(statement.init);
    if (subject) graph.evaluate([subject]);
    for (const { clause, body } of cases) this.caseTests(clause, subject, body);
    graph.link(cases.find(({ clause }) => clause.values.length === 0)?.body ?? done);
    cases.forEach(({ clause, body }, position) => {
      graph.begin(body);
      if (statement.kind === 'TypeSwitch') {
        graph.emit({ kind: 'assign', node: clause, stores: storesOf(clause) });
      }
      const fallthrough = cases[position + 1]?.body;
      this.within({ statement, break: done, fallthrough }, clause.statements);
      graph.link(done);
    });
    graph.begin(done);
  }

  private caseTests(clause: CaseClause, subject: Expr | undefined, body: BasicBlock): void {
    const { graph } = this;
    for (const value of clause.values) {
      const next = newBlock();
      if (!subject) {
        graph.branch(value, body, next);
      } else if (clause.parent?.kind === 'Switch' || isNilLiteral(value)) {
        graph.evaluate([value]);
        graph.fork(unparen(subject), unparen(value), body, next);
      } else {
        graph.link(body);
        graph.link(next);
      }
      graph.begin(next);
    }
  }

  /** A communication is laid out in its own clause, though Go evaluates all their operands first. */
  private select(statement: Select): void {
    const { graph } = this;
    const done = newBlock();
    const cases = statement.clauses.map((clause) => ({ clause, body: newBlock() }));
    for (const { body } of cases) graph.link(body);
    for (const { clause, body } of cases) {
      graph.begin(body);
      this.one(clause.communication);
      this.within({ statement, break: done }, clause.statements);
      graph.link(done);
    }
    graph.begin(done);
  }
}

const graphs = new PerFile<Block, readonly BasicBlock[]>();

/** The blocks of a function, the entry first. Several analyses share one graph. */
export function graphOf(file: FileTypes, owner: FunctionNode): readonly BasicBlock[] {
  const body = functionBody(owner);
  if (!body) return [];
  let blocks = graphs.of(file).get(body);
  if (!blocks) {
    const writer = new StatementWriter(file, owner);
    writer.all(body.statements);
    writer.graph.emit({ kind: 'return', node: body, owner });
    graphs.of(file).set(body, (blocks = writer.graph.blocks));
  }
  return blocks;
}
