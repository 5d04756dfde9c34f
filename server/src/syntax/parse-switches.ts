/** `switch` and `select`. */
import type { CaseClause, CommClause, Expr, Ident, Select, Stmt, Switch, TypeSwitch } from './ast';
import { adopt, adoptAll, NONE, type Draft } from './nodes';
import {
  acceptHeaderSemicolon,
  asExpression,
  beginHeader,
  endHeader,
  parseHeaderPart,
} from './parse-control';
import { parseExpr, parseExprList } from './parse-expressions';
import {
  closeBlock,
  finishSimpleStatement,
  isTypeSwitchGuard,
  parseStatements,
} from './parse-statements';
import type { Parser } from './parser';
import { hasItem, skipRest, skipRestOfLine, skipToBody } from './recovery';
import { bind, unresolve } from './scope';
import { Token } from './token';

interface Guard {
  readonly name: Ident | undefined;
  readonly operand: Expr;
}

function guardOf(part: Stmt | undefined): Guard | undefined {
  if (part?.kind === 'ExprStmt' && isTypeSwitchGuard(part.expr)) {
    return { name: undefined, operand: part.expr.operand };
  }
  if (part?.kind !== 'Assign' || part.operator !== ':=') return undefined;
  const [[name], [value]] = [part.targets, part.values];
  const isSingle = part.targets.length === 1 && part.values.length === 1;
  if (!isSingle || name?.kind !== 'Ident' || !isTypeSwitchGuard(value)) return undefined;
  // A variable of the same name in the header is not the one that the clauses see.
  unresolve(name);
  return { name, operand: value.operand };
}

export function parseSwitch(p: Parser): Switch | TypeSwitch {
  const { start } = p;
  beginHeader(p);
  const first = parseHeaderPart(p);
  const hasInit = acceptHeaderSemicolon(p);
  const init = hasInit ? first : undefined;
  const subject = hasInit ? parseHeaderPart(p) : first;
  const guard = guardOf(subject);
  const tag = subject && !guard ? asExpression(p, subject) : undefined;
  endHeader(p);
  const clauses = parseClauses(p, () => parseCaseClause(p, guard?.name));
  const end = p.previousEnd;
  p.scope.close(end);
  const node: Switch | TypeSwitch = guard
    ? { kind: 'TypeSwitch', start, end, parent: undefined, init, ...guard, clauses }
    : { kind: 'Switch', start, end, parent: undefined, init, tag, clauses };
  return adoptAll(adopt(node, init, guard?.name, guard?.operand ?? tag), clauses);
}

export function parseSelect(p: Parser): Select {
  const { start } = p;
  p.next();
  skipToBody(p);
  const clauses = parseClauses(p, () => parseCommClause(p));
  const end = p.previousEnd;
  return adoptAll({ kind: 'Select', start, end, parent: undefined, clauses }, clauses);
}

const atClause = (p: Parser): boolean => p.at(Token.Case) || p.at(Token.Default);

function parseClauses<Clause>(p: Parser, parseClause: () => Clause): readonly Clause[] {
  if (p.token !== Token.OpenBrace) return NONE;
  const { statementIndent } = p;
  const outside = p.openBracket();
  const clauses: Clause[] = [];
  // gofmt puts `case` right under `switch`.
  while (hasItem(p, Token.CloseBrace, statementIndent - Number(atClause(p)))) {
    if (atClause(p)) {
      p.scope.open();
      clauses.push(parseClause());
      p.scope.close(p.previousEnd);
    } else {
      p.fail(', expected case or default or }');
      if (p.recovering) skipRest(p, Token.CloseBrace);
      p.accept(Token.Semicolon);
    }
  }
  p.statementIndent = statementIndent;
  closeBlock(p, outside);
  return clauses;
}

/** Passes `case` or `default`, and says whether it was `case`. */
const acceptCase = (p: Parser): boolean => !p.accept(Token.Default) && p.accept(Token.Case);

/** The colon and what follows it. */
function parseClauseBody(p: Parser): readonly Stmt[] {
  if (p.accept(Token.Colon)) return parseStatements(p, NONE, true);
  p.fail(', expected :');
  if (!p.recovering) return NONE;
  const skipped = skipRestOfLine(p);
  return parseStatements(p, skipped ? [skipped] : NONE, true);
}

function parseCaseClause(p: Parser, name: Ident | undefined): CaseClause {
  const { start } = p;
  const values = acceptCase(p) ? parseExprList(p) : NONE;
  const clause: Draft<CaseClause> = {
    kind: 'CaseClause',
    start,
    end: start,
    parent: undefined,
    values,
    statements: NONE,
  };
  if (name) {
    p.scope.add(bind(name, 'var', clause, 0), p.previousEnd);
    name.binding = undefined;
  }
  clause.statements = parseClauseBody(p);
  clause.end = p.previousEnd;
  return adoptAll(adoptAll(clause, values), clause.statements);
}

function parseCommClause(p: Parser): CommClause {
  const { start } = p;
  const communication = acceptCase(p) ? finishSimpleStatement(p, parseExpr(p)) : undefined;
  const statements = parseClauseBody(p);
  const end = p.previousEnd;
  const clause: CommClause = {
    kind: 'CommClause',
    start,
    end,
    parent: undefined,
    communication,
    statements,
  };
  return adoptAll(adopt(clause, communication), statements);
}
