/** `if` and `for`. */
import type { Block, Expr, For, If, Node, Range, Stmt } from './ast';
import { adopt, adoptAll, newBadExpr, newBlock, NONE, type Draft } from './nodes';
import { parseExpr } from './parse-expressions';
import {
  declareTargets,
  finishAssign,
  finishSimpleStatement,
  parseAssignOperator,
  parseMoreTargets,
  parseScopedBlock,
  unresolveNewNames,
} from './parse-statements';
import type { Parser } from './parser';
import { skipToBody } from './recovery';
import { Token } from './token';

/** Passes the keyword, and opens the scope of the header's variables. */
export function beginHeader(p: Parser): void {
  p.next();
  p.scope.open();
  p.inHeader = p.bracesStartBody = true;
}

export function endHeader(p: Parser): void {
  p.inHeader = p.bracesStartBody = false;
  skipToBody(p);
}

/** One of the parts between a header's semicolons, unless it is empty. */
export function parseHeaderPart(p: Parser): Stmt | undefined {
  if (p.token === Token.Semicolon || p.token === Token.OpenBrace) return undefined;
  return finishSimpleStatement(p, parseExpr(p));
}

/** A line break separates the parts too, unless the next line seems to be another statement. */
export function acceptHeaderSemicolon(p: Parser): boolean {
  if (p.recovering && p.atLineBreak() && p.peek(() => !continuesOnNextLine(p))) return false;
  return p.accept(Token.Semicolon);
}

function continuesOnNextLine(p: Parser): boolean {
  p.next();
  return !p.unbalanced && !p.at(Token.CloseBrace) && !p.atNextStatement();
}

export function asExpression(p: Parser, part: Stmt): Expr {
  return part.kind === 'ExprStmt'
    ? part.expr
    : p.discard(part, 'cannot use a statement as a value');
}

function parseOneIf(p: Parser): Draft<If> {
  const { start } = p;
  beginHeader(p);
  let init = parseHeaderPart(p);
  let test: Stmt | undefined;
  if (acceptHeaderSemicolon(p)) test = parseHeaderPart(p);
  else if (init?.kind === 'ExprStmt') [init, test] = [undefined, init];
  const condition = test ? asExpression(p, test) : newBadExpr(p.previousEnd);
  if (!test && !p.halted) p.report('missing condition in if statement');
  endHeader(p);
  const body = parseScopedBlock(p);
  const { end } = body;
  const node: If = {
    kind: 'If',
    start,
    end,
    parent: undefined,
    init,
    condition,
    body,
    else: undefined,
  };
  return adopt(node, init, condition, body);
}

/** A chain of `else if` takes no stack, however long it is. */
export function parseIf(p: Parser): If {
  const first = parseOneIf(p);
  let last = first;
  while (!last.else && p.accept(Token.Else)) {
    const branch: Draft<If> | Block = p.at(Token.If) ? parseOneIf(p) : parseScopedBlock(p);
    last.else = branch;
    branch.parent = last;
    if (branch.kind === 'If') last = branch;
  }
  for (let link: Draft<Node> | undefined = last; link?.kind === 'If'; link = link.parent) {
    link.end = p.previousEnd;
    p.scope.close(link.end);
  }
  return first;
}

export function parseFor(p: Parser): For | Range {
  const { start } = p;
  beginHeader(p);
  const first = parseFirstPart(p, start);
  const loop = first?.kind === 'Range' ? first : parseClauses(p, start, first);
  endHeader(p);
  if (loop.kind === 'Range' && loop.defines) declareTargets(p, loop, p.previousEnd);
  loop.body = parseScopedBlock(p);
  loop.end = p.previousEnd;
  p.scope.close(loop.end);
  return adopt(loop, loop.body);
}

/** Stands in for a loop's body until that is read. */
const NO_BODY = newBlock(0, 0, NONE);

function parseFirstPart(p: Parser, start: number): Draft<Range> | Exclude<Stmt, Range> | undefined {
  if (p.token === Token.Semicolon || p.token === Token.OpenBrace) return undefined;
  if (p.token === Token.Range) return parseRange(p, start, NONE, false);
  const first = parseExpr(p);
  const assigns = p.at(Token.Comma) || p.at(Token.Define) || p.at(Token.Assign);
  if (!assigns) return finishSimpleStatement(p, first);
  const targets = parseMoreTargets(p, first);
  const operator = parseAssignOperator(p);
  if (!p.at(Token.Range)) return finishAssign(p, first.start, targets, operator);
  return parseRange(p, start, targets, operator === ':=');
}

function parseRange(p: Parser, start: number, targets: readonly Expr[], defines: boolean): Range {
  if (defines) unresolveNewNames(p, targets);
  p.next();
  const operand = parseExpr(p);
  const loop: Range = {
    kind: 'Range',
    start,
    end: start,
    parent: undefined,
    targets,
    defines,
    operand,
    body: NO_BODY,
  };
  return adoptAll(adopt(loop, operand), targets);
}

function parseClauses(p: Parser, start: number, first: Stmt | undefined): Draft<For> {
  const hasClauses = acceptHeaderSemicolon(p);
  const isInit = hasClauses || (first !== undefined && first.kind !== 'ExprStmt');
  if (isInit && !hasClauses) p.fail(', expected for loop condition');
  const init = isInit ? first : undefined;
  const test = hasClauses ? parseHeaderPart(p) : isInit ? undefined : first;
  const condition = test && asExpression(p, test);
  if (hasClauses) p.expect(Token.Semicolon, 'semicolon');
  const post = hasClauses && !p.halted ? parseHeaderPart(p) : undefined;
  const loop: For = {
    kind: 'For',
    start,
    end: start,
    parent: undefined,
    init,
    condition,
    post,
    body: NO_BODY,
  };
  return adopt(loop, init, condition, post);
}
