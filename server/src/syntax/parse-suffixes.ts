/** What can follow an operand: selectors, indices, arguments and the elements of a literal. */
import type { Call, CompositeLit, Expr, Ident, Index, SliceExpr } from './ast';
import { adopt, adoptAll, appended, newIdent, NONE, type Draft } from './nodes';
import { parseExpr } from './parse-expressions';
import { parseType } from './parse-types';
import type { Parser } from './parser';
import { passMissingComma } from './recovery';
import { Token } from './token';

export function parseSuffixes(p: Parser, start: number, operand: Expr): Expr {
  for (let expr = operand; ;) {
    switch (p.token) {
      case Token.Dot:
        expr = parseAfterDot(p, expr);
        break;
      case Token.OpenParen:
        expr = parseCall(p, start, expr);
        break;
      case Token.OpenBracket:
        expr = parseIndexOrSlice(p, expr);
        break;
      case Token.OpenBrace:
        if (!startsLiteralOf(p, expr)) return expr;
        expr = parseCompositeLit(p, expr);
        break;
      default:
        return expr;
    }
  }
}

export function newSelector(operand: Expr, member: Ident): Expr {
  const { start } = operand;
  const { end } = member;
  return adopt(
    { kind: 'Selector', start, end, parent: undefined, operand, member },
    operand,
    member,
  );
}

export function newIndex(operand: Expr, indices: readonly Expr[], end: number): Index {
  const { start } = operand;
  const index: Index = { kind: 'Index', start, end, parent: undefined, operand, indices };
  return adoptAll(adopt(index, operand), indices);
}

function parseAfterDot(p: Parser, operand: Expr): Expr {
  p.next();
  if (p.token === Token.Comma || p.token === Token.CloseParen) {
    p.missing('name');
    return newSelector(operand, newIdent(p.previousEnd, p.previousEnd, '_'));
  }
  if (p.token !== Token.OpenParen) return newSelector(operand, p.name());
  const outside = p.openBracket();
  const type = p.accept(Token.Type) ? undefined : parseType(p);
  p.closeBracket(Token.CloseParen, outside);
  const { start } = operand;
  const end = p.previousEnd;
  return adopt({ kind: 'TypeAssert', start, end, parent: undefined, operand, type }, operand, type);
}

function parseCall(p: Parser, start: number, callee: Expr): Call {
  const call: Draft<Call> = {
    kind: 'Call',
    start,
    end: start,
    parent: undefined,
    callee,
    openParen: p.start,
    args: NONE,
    ellipsis: undefined,
    incomplete: false,
  };
  callee.parent = call;
  if ((p.calls.at(-1)?.openParen ?? -1) >= start) p.callsAreInOrder = false;
  p.calls.push(call);
  const outside = p.openBracket();
  let args: readonly Expr[] = NONE;
  while (p.token !== Token.CloseParen && call.ellipsis === undefined) {
    const arg = parseExpr(p);
    arg.parent = call;
    args = appended(args, arg);
    if (p.recovering && arg.kind === 'BadExpr') call.incomplete = true;
    if (p.at(Token.Ellipsis)) {
      call.ellipsis = p.start;
      p.next();
    }
    if (p.accept(Token.Comma) || p.at(Token.CloseParen)) continue;
    call.incomplete = true;
    const context = ' in argument list; possibly missing comma or )';
    if (!passMissingComma(p, Token.CloseParen, context)) break;
  }
  if (!p.closeBracket(Token.CloseParen, outside)) call.incomplete = true;
  call.args = call.incomplete && args.at(-1)?.kind === 'BadExpr' ? args.slice(0, -1) : args;
  call.end = p.previousEnd;
  return call;
}

function parseIndexOrSlice(p: Parser, operand: Expr): Expr {
  const outside = p.openBracket();
  const first = p.at(Token.Colon) ? undefined : parseExpr(p);
  if (first && !p.at(Token.Colon)) {
    const indices = parseMoreIndices(p, first);
    p.closeBracket(Token.CloseBracket, outside);
    return newIndex(operand, indices, p.previousEnd);
  }
  p.next();
  const high = p.at(Token.CloseBracket) ? undefined : parseExpr(p);
  const max = p.accept(Token.Colon) ? parseExpr(p) : undefined;
  p.closeBracket(Token.CloseBracket, outside);
  const slice: SliceExpr = {
    kind: 'SliceExpr',
    start: operand.start,
    end: p.previousEnd,
    parent: undefined,
    operand,
    low: first,
    high,
    max,
  };
  return adopt(adopt(slice, operand), first, high, max);
}

export function parseMoreIndices(p: Parser, first: Expr): Expr[] {
  const indices = [first];
  while (p.accept(Token.Comma) && !p.at(Token.CloseBracket)) indices.push(parseExpr(p));
  return indices;
}

function startsLiteralOf(p: Parser, type: Expr): boolean {
  switch (type.kind) {
    case 'Ident':
    case 'Selector':
    case 'Index':
      // In `if f(x {`, the space tells the body from a literal, which gofmt writes as `T{`.
      return !p.bracesStartBody && !(p.recovering && p.inHeader && p.previousEnd < p.start);
    case 'ArrayType':
    case 'SliceType':
    case 'MapType':
    case 'StructType':
      return true;
    default:
      return false;
  }
}

function parseCompositeLit(p: Parser, type: Expr | undefined): CompositeLit {
  const { start } = type ?? p;
  const literal: Draft<CompositeLit> = {
    kind: 'CompositeLit',
    start,
    end: start,
    parent: undefined,
    type,
    elements: NONE,
  };
  const outside = p.openBracket();
  while (p.token !== Token.CloseBrace) {
    let element = p.at(Token.OpenBrace) ? parseCompositeLit(p, undefined) : parseExpr(p);
    if (p.accept(Token.Colon)) {
      const value = p.at(Token.OpenBrace) ? parseCompositeLit(p, undefined) : parseExpr(p);
      element = newKeyValue(element, value);
    }
    element.parent = literal;
    literal.elements = appended(literal.elements, element);
    if (p.accept(Token.Comma) || p.at(Token.CloseBrace)) continue;
    const context = ' in composite literal; possibly missing comma or }';
    if (!passMissingComma(p, Token.CloseBrace, context)) break;
  }
  // A brace that is indented less than the statement closes the enclosing block.
  if (p.unbalanced && p.indent() < p.statementIndent) p.fail(', expected }');
  p.closeBracket(Token.CloseBrace, outside);
  literal.end = p.previousEnd;
  return adopt(literal, type);
}

function newKeyValue(key: Expr, value: Expr): Expr {
  const { start } = key;
  const { end } = value;
  return adopt({ kind: 'KeyValue', start, end, parent: undefined, key, value }, key, value);
}
