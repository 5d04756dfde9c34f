/** Executing statements. Whatever is concurrent, deferred or a `goto` ends the evaluation. */
import {
  lookupLocal,
  type Block,
  type CaseClause,
  type Expr,
  type If,
  type Return,
  type Stmt,
  type Switch,
  type TypeSwitch,
} from '../../syntax';
import { UNTYPED } from '../../types';
import { assignTo } from '../values/conversion';
import { equal } from '../values/equality';
import { stop } from '../values/stop';
import type { Value } from '../values/value';
import { declareVariables, executeAssignment, valuesFor } from './assignments';
import { comparedAs, evaluate, narrowed } from './expressions';
import type { Frame } from './frame';
import { executeFor, executeRange } from './loops';

/** How a statement ended, if not by running on. */
export interface Ending {
  readonly keyword: 'return' | 'break' | 'continue' | 'goto' | 'fallthrough';
  readonly label: string | undefined;
}

const RETURN: Ending = { keyword: 'return', label: undefined };

/** Whether an ending is a `break` or `continue` that is meant for this statement. */
export function isAimedAt({ parent }: Stmt, keyword: string, ending: Ending | undefined): boolean {
  if (ending?.keyword !== keyword) return false;
  return (
    ending.label === undefined || (parent?.kind === 'Labeled' && parent.label === ending.label)
  );
}

export function holds(frame: Frame, condition: Expr): boolean {
  return frame.evaluation.relyOn(
    frame.order.sequenced(() => evaluate(frame, condition)),
    'bool',
  ).value;
}

function executeIf(frame: Frame, first: If): Ending | undefined {
  let node: If | Block | undefined = first;
  for (; node?.kind === 'If'; node = node.else) {
    execute(frame, node.init);
    if (holds(frame, node.condition)) return execute(frame, node.body);
  }
  return execute(frame, node);
}

function executeReturn(frame: Frame, { results }: Return): Ending {
  if (results.length === 0) return RETURN;
  const values = valuesFor(
    frame,
    results,
    frame.results.map(({ cell }) => cell.value.type),
  );
  frame.results.forEach((address, position) => {
    frame.evaluation.write(address, assignTo(values[position] ?? stop(), address.cell.value.type));
  });
  return RETURN;
}

function executeClauses(
  frame: Frame,
  statement: Switch | TypeSwitch,
  chosen: CaseClause | undefined,
) {
  const { clauses } = statement;
  for (const clause of chosen ? clauses.slice(clauses.indexOf(chosen)) : []) {
    const ending = executeAll(frame, clause.statements);
    if (ending?.keyword !== 'fallthrough')
      return isAimedAt(statement, 'break', ending) ? undefined : ending;
  }
  return undefined;
}

function choose(clauses: readonly CaseClause[], matches: (value: Expr) => boolean) {
  return (
    clauses.find(({ values }) => values.some(matches)) ??
    clauses.find(({ values }) => values.length === 0)
  );
}

function executeSwitch(frame: Frame, statement: Switch): Ending | undefined {
  execute(frame, statement.init);
  const subject = statement.tag;
  const tag = subject && frame.order.sequenced(() => evaluate(frame, subject));
  const matches = (expr: Expr) => {
    if (!tag) return holds(frame, expr);
    const type = comparedAs(tag.type, frame.typeOf(expr));
    return frame.evaluation.relyOn(
      equal(
        assignTo(tag, type),
        frame.order.sequenced(() => evaluate(frame, expr, type)),
      ),
      'bool',
    ).value;
  };
  return executeClauses(frame, statement, choose(statement.clauses, matches));
}

function executeTypeSwitch(frame: Frame, statement: TypeSwitch): Ending | undefined {
  execute(frame, statement.init);
  const boxed = frame.evaluation.relyOn(
    frame.order.sequenced(() => evaluate(frame, statement.operand)),
    'interface',
  );
  const as = (expr: Expr): Value | undefined => {
    const type = frame.typeOf(expr);
    return type === UNTYPED.nil ? (boxed.held ? undefined : boxed) : narrowed(frame, boxed, type);
  };
  const chosen = choose(statement.clauses, (expr) => as(expr) !== undefined);
  const [first] = chosen?.statements ?? [];
  const binding = statement.name && first && lookupLocal(statement.name.name, first);
  if (binding && binding.declaration === chosen) {
    const value = chosen.values.length === 1 && chosen.values[0] ? as(chosen.values[0]) : boxed;
    frame.variables.set(binding, frame.evaluation.allocate(value ?? boxed));
  }
  return executeClauses(frame, statement, chosen);
}

function perform(frame: Frame, statement: Stmt): Ending | undefined {
  switch (statement.kind) {
    case 'Block':
      return executeAll(frame, statement.statements);
    case 'ExprStmt':
      evaluate(frame, statement.expr);
      return undefined;
    case 'Assign':
    case 'IncDec':
      executeAssignment(frame, statement);
      return undefined;
    case 'GenDecl':
      for (const spec of statement.keyword === 'var' ? statement.specs : []) {
        if (spec.kind === 'ValueSpec') declareVariables(frame, spec);
      }
      return undefined;
    case 'Return':
      return executeReturn(frame, statement);
    case 'Branch':
      return statement.keyword === 'goto' ? stop() : statement;
    case 'Labeled':
      return execute(frame, statement.statement);
    case 'If':
      return executeIf(frame, statement);
    case 'For':
      return executeFor(frame, statement);
    case 'Range':
      return executeRange(frame, statement);
    case 'Switch':
      return executeSwitch(frame, statement);
    case 'TypeSwitch':
      return executeTypeSwitch(frame, statement);
    default:
      return stop();
  }
}

export function execute(frame: Frame, statement: Stmt | undefined): Ending | undefined {
  return (
    statement &&
    frame.evaluation.nested(() => frame.order.sequenced(() => perform(frame, statement)))
  );
}

export function executeAll(frame: Frame, statements: readonly Stmt[]): Ending | undefined {
  for (const statement of statements) {
    const ending = execute(frame, statement);
    if (ending) return ending;
  }
  return undefined;
}
