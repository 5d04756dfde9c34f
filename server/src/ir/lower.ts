/** Lowers a declaration. This is the only code that knows how Go's statements run. */
import {
  functionBody,
  isNilLiteral,
  someNode,
  unparen,
  type Assign,
  type Block,
  type Branch,
  type Call,
  type CaseClause,
  type Declaration,
  type Expr,
  type For,
  type If,
  type IncDec,
  type Node,
  type Range,
  type Return,
  type Select,
  type Stmt,
  type Switch,
  type TypeSwitch,
  type ValueSpec,
} from '../syntax';
import type { FileTypes } from '../types';
import { FunctionBuilder, UnitBuilder, type OpenBlock } from './builder';
import { bindingsOf, isVariable } from './definitions';
import { ExpressionLowering } from './lower-expressions';
import type { FunctionNode, Input, Unit, Value } from './model';
import { storesOf } from './stores';

/** Where the branch statements inside a loop, a switch or a select lead. */
interface Exits {
  readonly statement: Stmt;
  readonly break: OpenBlock;
  readonly continue?: OpenBlock;
  readonly fallthrough?: OpenBlock | undefined;
}

const hasLabel = ({ parent }: Stmt, label: string): boolean =>
  parent?.kind === 'Labeled' && parent.label === label;

class FunctionLowering {
  private readonly expressions: ExpressionLowering;
  private readonly labels = new Map<string, OpenBlock>();
  private readonly exits: Exits[] = [];

  constructor(private readonly fn: FunctionBuilder) {
    this.expressions = new ExpressionLowering(fn, (body) => new FunctionLowering(body).lower());
  }

  lower(): void {
    const { node } = this.fn;
    if (node.kind === 'GenDecl') this.statement(node);
    else this.body(node);
    this.fn.finish();
    this.expressions.finish();
  }

  private body(node: FunctionNode): void {
    const { fn } = this;
    const body = functionBody(node);
    const receiver = node.kind === 'FuncDecl' ? node.receiver?.names[0]?.binding : undefined;
    [receiver, ...bindingsOf(node.type.params)].forEach((binding, position) => {
      if (!binding) return;
      const input: Input = position === 0 ? 'receiver' : position - 1;
      const value = fn.emit('parameter', binding.ident, undefined, { input });
      fn.define(binding, binding.ident, value, binding.declaration);
    });
    for (const binding of bindingsOf(node.type.results)) {
      if (!binding) continue;
      fn.define(binding, binding.ident, fn.emit('zero', binding.ident), binding.declaration);
    }
    if (!body) return;
    this.statements(body.statements);
    this.leave(body, []);
  }

  private statements(statements: readonly Stmt[]): void {
    for (const statement of statements) this.statement(statement);
  }

  private values(exprs: readonly Expr[]): Value[] {
    return exprs.map((each) => this.expressions.value(each));
  }

  private statement(node: Stmt | undefined): void {
    const { fn, expressions } = this;
    switch (node?.kind) {
      case undefined:
        return;
      case 'Block': {
        this.statements(node.statements);
        return;
      }
      case 'ExprStmt': {
        const value = expressions.value(node.expr);
        if (value.op === 'call' && isLast(node) && fn.unit.neverReturns(value.node)) fn.begin();
        return;
      }
      case 'Assign':
      case 'IncDec': {
        this.assignment(node);
        return;
      }
      case 'GenDecl':
        for (const spec of node.keyword === 'var' ? node.specs : []) {
          if (spec.kind === 'ValueSpec') this.valueSpec(spec);
        }
        return;
      case 'Send': {
        const { isOptional } = expressions;
        fn.emit('send', node, this.values([node.channel, node.value]), { isOptional });
        return;
      }
      case 'Go':
      case 'Defer':
        expressions.value(node.call);
        return;
      case 'Return': {
        this.leave(node, node.results);
        return;
      }
      case 'Branch': {
        this.jump(node);
        return;
      }
      case 'Labeled':
        fn.enter(this.labelled(node.label));
        {
          this.statement(node.statement);
          return;
        }
      case 'If': {
        this.ifChain(node);
        return;
      }
      case 'For': {
        this.forLoop(node);
        return;
      }
      case 'Range': {
        this.rangeLoop(node);
        return;
      }
      case 'Switch':
      case 'TypeSwitch': {
        this.switchStatement(node);
        return;
      }
      case 'Select': {
        this.select(node);
        return;
      }
      case 'BadStmt':
        fn.emit('unknown', node);
    }
  }

  /** One value for each of `count` targets, also where one expression gives them all. */
  private spread(exprs: readonly Expr[], count: number, node: Node): Value[] {
    const values = this.values(exprs);
    const [only] = values;
    if (values.length === count) return values;
    return Array.from({ length: count }, (_, position) =>
      only && values.length === 1
        ? this.fn.emit('extract', node, [only], { position })
        : this.fn.emit('unknown', node),
    );
  }

  /** The storage that a target names. A local and the blank name need none. */
  private place(written: Expr): Value | undefined {
    const target = unparen(written);
    const isLocal = target.kind === 'Ident' && (target.name === '_' || isVariable(target.binding));
    return isLocal ? undefined : this.expressions.value(target);
  }

  private assign(written: Expr, place: Value | undefined, value: Value | undefined, node: Node) {
    const target = unparen(written);
    if (!value) return;
    if (target.kind === 'Ident' && isVariable(target.binding)) {
      this.fn.define(target.binding, target, value, node);
    } else if (place) this.fn.emit('store', node, [place, value]);
  }

  private assignAll(targets: readonly Expr[], node: Node, values: () => Value[]): void {
    const places = targets.map((target) => this.place(target));
    const stored = values();
    targets.forEach((target, at) => this.assign(target, places[at], stored[at], node));
  }

  private assignment(node: Assign | IncDec): void {
    if (node.kind === 'Assign' && (node.operator === '=' || node.operator === ':=')) {
      const { targets, values } = node;
      this.assignAll(targets, node, () => this.spread(values, targets.length, node));
      return;
    }
    const targets = node.kind === 'IncDec' ? [node.target] : node.targets;
    for (const target of targets) {
      const place = this.expressions.value(target);
      const operands = [place, ...this.values(node.kind === 'Assign' ? node.values : [])];
      const operator = node.operator.slice(0, -1);
      this.assign(target, place, this.fn.emit('operation', node, operands, { operator }), node);
    }
  }

  private valueSpec(node: ValueSpec): void {
    const { names, values } = node;
    this.assignAll(names, node, () =>
      values.length > 0
        ? this.spread(values, names.length, node)
        : names.map(() => this.fn.emit('zero', node)),
    );
  }

  /** Named results are assigned, then the deferred calls run, and only then are the results read. */
  private leave(node: Return | Block, exprs: readonly Expr[]): void {
    const { fn } = this;
    const results = fn.node.kind === 'GenDecl' ? [] : bindingsOf(fn.node.type.results);
    const given = exprs.length > 0 ? this.spread(exprs, results.length, node) : [];
    results.forEach((binding, position) => {
      const value = given[position];
      if (binding && value) fn.define(binding, binding.ident, value, node);
    });
    fn.emit('runDefers', node);
    const values = results.map((binding, position) =>
      binding ? fn.mention(binding, node) : (given[position] ?? fn.emit('zero', node)),
    );
    const exit = fn.emit('return', node, values);
    // Go lets no path run off the end of a function with results: only a call that exits leads there.
    if (node.kind === 'Return' || results.length === 0) fn.returns.push(exit);
    fn.begin();
  }

  private labelled(label: string): OpenBlock {
    const block = this.labels.get(label) ?? this.fn.newBlock();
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
    if (target) this.fn.link(target);
    this.fn.begin();
  }

  private within(exits: Exits, statements: readonly Stmt[]): void {
    this.exits.push(exits);
    this.statements(statements);
    this.exits.pop();
  }

  private ifChain(first: If): void {
    const { fn } = this;
    const done = fn.newBlock();
    let node: If | Block | undefined = first;
    for (; node?.kind === 'If'; node = node.else) {
      const [yes, no] = [fn.newBlock(), fn.newBlock()];
      this.statement(node.init);
      this.expressions.condition(node.condition, yes, no);
      fn.begin(yes);
      this.statement(node.body);
      fn.link(done);
      fn.begin(no);
    }
    this.statement(node);
    fn.enter(done);
  }

  private forLoop(statement: For): void {
    const { fn } = this;
    const [head, body, post, done] = [fn.newBlock(), fn.newBlock(), fn.newBlock(), fn.newBlock()];
    this.statement(statement.init);
    fn.enter(head);
    if (statement.condition) this.expressions.condition(statement.condition, body, done);
    else fn.link(body);
    fn.begin(body);
    this.within({ statement, break: done, continue: post }, statement.body.statements);
    fn.enter(post);
    this.statement(statement.post);
    fn.link(head);
    fn.begin(done);
  }

  private rangeLoop(statement: Range): void {
    const { fn } = this;
    const { targets } = statement;
    const [head, body, done] = [fn.newBlock(), fn.newBlock(), fn.newBlock()];
    const operand = this.expressions.value(statement.operand);
    fn.enter(head);
    fn.branch(fn.emit('next', statement, [operand]), body, done);
    fn.begin(body);
    this.assignAll(targets, statement, () =>
      targets.map((_, position) => fn.emit('element', statement, [operand], { position })),
    );
    this.within({ statement, break: done, continue: head }, statement.body.statements);
    fn.link(head);
    fn.begin(done);
  }

  private switchStatement(statement: Switch | TypeSwitch): void {
    const { fn } = this;
    const done = fn.newBlock();
    const cases = statement.clauses.map((clause) => ({ clause, body: fn.newBlock() }));
    this.statement(statement.init);
    const written = statement.kind === 'Switch' ? statement.tag : statement.operand;
    const subject = written && this.expressions.value(written);
    for (const { clause, body } of cases) this.caseTests(clause, subject, body);
    fn.link(cases.find(({ clause }) => clause.values.length === 0)?.body ?? done);
    cases.forEach(({ clause, body }, position) => {
      fn.begin(body);
      for (const { binding, target } of storesOf(clause)) {
        if (binding && subject && target.kind === 'Ident')
          fn.define(binding, target, subject, clause);
      }
      const fallthrough = cases[position + 1]?.body;
      this.within({ statement, break: done, fallthrough }, clause.statements);
      fn.link(done);
    });
    fn.begin(done);
  }

  private caseTests(clause: CaseClause, subject: Value | undefined, body: OpenBlock): void {
    const { fn, expressions } = this;
    for (const value of clause.values) {
      const next = fn.newBlock();
      if (!subject) {
        expressions.condition(value, body, next);
      } else if (clause.parent?.kind === 'Switch' || isNilLiteral(value)) {
        const operands = [subject, expressions.value(value)];
        fn.branch(fn.emit('operation', value, operands, { operator: '==' }), body, next);
      } else {
        fn.branch(fn.emit('hasType', value, [subject]), body, next);
      }
      fn.begin(next);
    }
  }

  /** A communication is lowered in its own clause, though Go evaluates all their operands first. */
  private select(statement: Select): void {
    const { fn, expressions } = this;
    const done = fn.newBlock();
    const cases = statement.clauses.map((clause) => ({ clause, body: fn.newBlock() }));
    const hasDefault = statement.clauses.some(({ communication }) => !communication);
    for (const { body } of cases) fn.link(body);
    for (const { clause, body } of cases) {
      fn.begin(body);
      expressions.isOptional = hasDefault;
      this.statement(clause.communication);
      expressions.isOptional = false;
      this.within({ statement, break: done }, clause.statements);
      fn.link(done);
    }
    fn.begin(done);
  }
}

/** Nothing but a jump that the compiler asks for is written after a call that never returns. */
function isLast(statement: Stmt): boolean {
  const { parent } = statement;
  return !!parent && 'statements' in parent && parent.statements.at(-1) === statement;
}

export function lower(
  file: FileTypes,
  declaration: Declaration,
  neverReturns: (call: Call) => boolean,
): Unit {
  const unit = new UnitBuilder(file, neverReturns);
  new FunctionLowering(new FunctionBuilder(unit, declaration.node(), undefined, 'any')).lower();
  return unit;
}

/** Whether no path leaves a body but through a call that never returns. It needs no lowering. */
export function neverEnds(body: Block, neverReturns: (call: Call) => boolean): boolean {
  const has = (root: Node, kind: Node['kind']) => someNode(root, (node) => node.kind === kind);
  const ends = (last: Stmt | undefined): boolean => {
    let node = last;
    for (; node?.kind === 'If'; node = node.else) if (!ends(node.body)) return false;
    switch (node?.kind) {
      case 'Block':
        return ends(node.statements.at(-1));
      case 'ExprStmt':
        return node.expr.kind === 'Call' && neverReturns(node.expr);
      case 'For':
        return !node.condition && !has(node, 'Branch');
      case 'Switch':
      case 'TypeSwitch':
        return (
          node.clauses.some(({ values }) => values.length === 0) &&
          node.clauses.every(({ statements }) => ends(statements.at(-1))) &&
          !has(node, 'Branch')
        );
      default:
        return false;
    }
  };
  return ends(body) && !has(body, 'Return');
}
