/** Blocks, and the statements that have no header. */
import type {
  Assign,
  Block,
  Branch,
  Expr,
  Ident,
  IncDec,
  Labeled,
  Range,
  Stmt,
  TypeAssert,
} from './ast';
import { MID_LINE } from './characters';
import { adopt, adoptAll, appended, newBlock, NONE } from './nodes';
import { parseFor, parseIf } from './parse-control';
import { parseGenDecl } from './parse-declarations';
import { parseExpr, parseExprList } from './parse-expressions';
import { parseSelect, parseSwitch } from './parse-switches';
import type { Parser } from './parser';
import { endItem } from './recovery';
import { bind, unresolve } from './scope';
import { startsExpression, Token } from './token';

/** Reads `{ ... }` in the current scope. */
export function parseBlock(p: Parser): Block {
  if (p.token !== Token.OpenBrace) {
    p.fail(', expected {');
    return newBlock(p.previousEnd, p.previousEnd, NONE);
  }
  const { start } = p;
  const outside = p.openBracket();
  const statements = parseStatements(p, NONE, false);
  closeBlock(p, outside);
  return newBlock(start, p.previousEnd, statements);
}

export function parseScopedBlock(p: Parser): Block {
  p.scope.open();
  const block = parseBlock(p);
  p.scope.close(block.end);
  return block;
}

/** Where braces do not match, one that is indented less than the statement is not its own. */
export function closeBlock(p: Parser, outside: boolean): void {
  if (p.unbalanced && p.indent() < p.statementIndent) p.fail(', expected }');
  if (!p.closeBracket(Token.CloseBrace, outside)) p.unclosed = p.unclosedBraces = 0;
}

const LABEL = /[\p{L}_][\p{L}\p{Nd}_]*:(?!=)/uy;

function atLabel(p: Parser): boolean {
  LABEL.lastIndex = p.start;
  return LABEL.test(p.text);
}

/** Takes the indentation of the block's own statements, and of the statement that it is part of. */
function endsByLayout(p: Parser, innerIndent: number, outerIndent: number): boolean {
  const indent = p.indent();
  if (p.at(Token.CloseBrace)) return indent === MID_LINE || indent === 0 || indent < innerIndent;
  return p.at(Token.Case) || p.at(Token.Default) || (indent <= outerIndent && !atLabel(p));
}

/** Adds statements to a list, up to the end of their block or clause. */
export function parseStatements(
  p: Parser,
  before: readonly Stmt[],
  inClause: boolean,
): readonly Stmt[] {
  let list = before;
  const outerIndent = p.statementIndent;
  let innerIndent = MID_LINE;
  while (p.token !== Token.End && p.token !== Token.Halt) {
    if (p.unbalanced ? endsByLayout(p, innerIndent, outerIndent) : p.at(Token.CloseBrace)) break;
    if (inClause && (p.at(Token.Case) || p.at(Token.Default))) break;
    if (p.accept(Token.Semicolon)) continue;
    if (p.unbalanced && innerIndent === MID_LINE && !atLabel(p)) innerIndent = p.indent();
    p.beginStatement();
    const statement = parseStatement(p);
    if (statement) list = appended(list, statement);
    const skipped = endItem(p, Token.CloseBrace, ' at end of statement');
    if (skipped) list = appended(list, skipped);
  }
  p.statementIndent = outerIndent;
  return list;
}

function parseStatement(p: Parser): Stmt | undefined {
  switch (p.token) {
    case Token.If:
      return parseIf(p);
    case Token.For:
      return parseFor(p);
    case Token.Switch:
      return parseSwitch(p);
    case Token.Select:
      return parseSelect(p);
    case Token.Return:
      return parseReturn(p);
    case Token.Branch:
      return parseBranch(p);
    case Token.Go:
    case Token.Defer:
      return parseGoOrDefer(p);
    case Token.Const:
    case Token.Var:
    case Token.Type:
      return parseGenDecl(p, true);
    case Token.OpenBrace:
      return parseScopedBlock(p);
    default: {
      if (!startsExpression(p.token)) {
        p.fail(', expected statement');
        return undefined;
      }
      const first = parseExpr(p);
      if (p.token === Token.Colon && first.kind === 'Ident') return parseLabeled(p, first);
      return finishSimpleStatement(p, first);
    }
  }
}

function parseReturn(p: Parser): Stmt {
  const { start } = p;
  p.next();
  const results = p.at(Token.Semicolon) || p.at(Token.CloseBrace) ? NONE : parseExprList(p);
  const end = p.previousEnd;
  return adoptAll({ kind: 'Return', start, end, parent: undefined, results }, results);
}

function parseBranch(p: Parser): Branch {
  const { start } = p;
  const keyword = p.spelling as Branch['keyword'];
  p.next();
  const label = p.at(Token.Name) ? p.name().name : undefined;
  return { kind: 'Branch', start, end: p.previousEnd, parent: undefined, keyword, label };
}

function parseGoOrDefer(p: Parser): Stmt {
  const { start } = p;
  const kind = p.token === Token.Go ? 'Go' : 'Defer';
  p.next();
  const call = parseExpr(p);
  return adopt({ kind, start, end: call.end, parent: undefined, call }, call);
}

function parseLabeled(p: Parser, name: Ident): Labeled {
  unresolve(name);
  p.next();
  p.beginStatement();
  p.descend();
  const statement = p.at(Token.Semicolon) || p.at(Token.CloseBrace) ? undefined : parseStatement(p);
  p.ascend();
  const { start, name: label } = name;
  const end = p.previousEnd;
  return adopt({ kind: 'Labeled', start, end, parent: undefined, label, statement }, statement);
}

/** The rest of an expression statement, assignment, send or step, after its first expression. */
export function finishSimpleStatement(p: Parser, first: Expr): Stmt {
  const { start } = first;
  switch (p.token) {
    case Token.Comma:
    case Token.Assign:
    case Token.Define:
    case Token.OperatorAssign: {
      const targets = parseMoreTargets(p, first);
      return finishAssign(p, start, targets, parseAssignOperator(p));
    }
    case Token.IncDec: {
      const { end } = p;
      const operator = p.spelling as IncDec['operator'];
      p.next();
      return adopt(
        { kind: 'IncDec', start, end, parent: undefined, target: first, operator },
        first,
      );
    }
    case Token.Arrow: {
      p.next();
      const value = parseExpr(p);
      const send: Stmt = {
        kind: 'Send',
        start,
        end: value.end,
        parent: undefined,
        channel: first,
        value,
      };
      return adopt(send, first, value);
    }
    default:
      return adopt(
        { kind: 'ExprStmt', start, end: first.end, parent: undefined, expr: first },
        first,
      );
  }
}

export function parseMoreTargets(p: Parser, first: Expr): readonly Expr[] {
  let targets: readonly Expr[] = [first];
  while (p.accept(Token.Comma)) targets = appended(targets, parseExpr(p));
  return targets;
}

export function parseAssignOperator(p: Parser): Assign['operator'] {
  if (p.token !== Token.Assign && p.token !== Token.Define && p.token !== Token.OperatorAssign) {
    p.fail(', expected := or = or comma');
    return '=';
  }
  const operator = p.spelling as Assign['operator'];
  p.next();
  return operator;
}

/** Before the values are read: the names that `:=` declares anew are no mentions of outer ones. */
export function unresolveNewNames(p: Parser, targets: readonly Expr[]): void {
  // Last first, so that each is the last of its references.
  for (const target of targets.length > 1 ? targets.toReversed() : targets) {
    if (target.kind !== 'Ident') p.report('non-name on left side of :=', target.start, target.end);
    else if (target.binding && !p.scope.isInCurrentBlock(target.name)) unresolve(target);
  }
}

export function declareTargets(p: Parser, statement: Assign | Range, from: number): void {
  let position = 0;
  for (const target of statement.targets) {
    if (target.kind === 'Ident' && !target.binding) {
      p.scope.add(bind(target, 'var', statement, position), from);
    }
    position++;
  }
}

export function finishAssign(
  p: Parser,
  start: number,
  targets: readonly Expr[],
  operator: Assign['operator'],
): Assign {
  if (operator === ':=') unresolveNewNames(p, targets);
  const values = parseExprList(p);
  const end = p.previousEnd;
  const assign: Assign = {
    kind: 'Assign',
    start,
    end,
    parent: undefined,
    targets,
    operator,
    values,
  };
  if (operator === ':=' && !(p.inHeader && isTypeSwitchGuard(values[0])))
    declareTargets(p, assign, end);
  return adoptAll(adoptAll(assign, targets), values);
}

export function isTypeSwitchGuard(expr: Expr | undefined): expr is TypeAssert {
  return expr?.kind === 'TypeAssert' && !expr.type;
}
