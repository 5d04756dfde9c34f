/** Operators and operands. */
import type { BasicLit, BinaryOperator, ChanType, Expr, UnaryOperator } from './ast';
import { adopt, appended, newIdent, type Draft } from './nodes';
import { parseFuncTypeOrLiteral } from './parse-functions';
import { parseSuffixes } from './parse-suffixes';
import { parseType } from './parse-types';
import type { Parser } from './parser';
import { isLiteral, isUnaryOperator, startsTypeLiteral, Token } from './token';

/** A left operand and its operator, waiting for the right operand. */
interface Pending {
  readonly left: Expr;
  readonly operator: BinaryOperator;
  readonly precedence: number;
  readonly outer: Pending | undefined;
}

export function newBinary(left: Expr, operator: BinaryOperator, right: Expr): Expr {
  const { start } = left;
  const { end } = right;
  return adopt(
    { kind: 'Binary', start, end, parent: undefined, operator, left, right },
    left,
    right,
  );
}

export function newUnary(start: number, operator: UnaryOperator, operand: Expr): Expr {
  const { end } = operand;
  return adopt({ kind: 'Unary', start, end, parent: undefined, operator, operand }, operand);
}

export function newParen(start: number, end: number, operand: Expr): Expr {
  return adopt({ kind: 'Paren', start, end, parent: undefined, operand }, operand);
}

/** Binary operators take no stack, however many there are. */
export function parseExpr(p: Parser): Expr {
  let pending: Pending | undefined;
  for (;;) {
    if (p.recovering) p.failAtNextStatement('expression');
    const { start } = p;
    let expr = isUnaryOperator(p.token) ? parseUnary(p) : parseSuffixes(p, start, parseOperand(p));
    const { precedence } = p;
    for (; pending && pending.precedence >= precedence; pending = pending.outer) {
      expr = newBinary(pending.left, pending.operator, expr);
    }
    if (precedence === 0) return expr;
    pending = { left: expr, operator: p.spelling as BinaryOperator, precedence, outer: pending };
    p.next();
  }
}

export function parseExprList(p: Parser): readonly Expr[] {
  let list: readonly Expr[] = [parseExpr(p)];
  while (p.accept(Token.Comma)) list = appended(list, parseExpr(p));
  return list;
}

function parseUnary(p: Parser): Expr {
  const { start } = p;
  if (!isUnaryOperator(p.token)) return parseSuffixes(p, start, parseOperand(p));
  const operator = p.spelling as UnaryOperator;
  p.next();
  if (p.recovering) p.failAtNextStatement('expression');
  p.descend();
  const operand = parseUnary(p);
  p.ascend();
  if (operator === '<-' && operand.kind === 'ChanType') return asReceiveChan(p, start, operand);
  return newUnary(start, operator, operand);
}

/** In `<-chan<- chan T` read as an expression, each arrow belongs to the `chan` after it. */
function asReceiveChan(p: Parser, start: number, outermost: Draft<ChanType>): Expr {
  outermost.start = start;
  for (let type = outermost; ;) {
    const { direction, element } = type;
    type.direction = 'receive';
    if (direction !== 'send' || element.kind !== 'ChanType') return outermost;
    type = element;
    type.start = p.text.lastIndexOf('<-', type.start);
  }
}

function parseOperand(p: Parser): Expr {
  const { token, start } = p;
  if (token === Token.Name) {
    const ident = p.scope.resolve(newIdent(start, p.end, p.spelling));
    p.next();
    return ident;
  }
  if (isLiteral(token)) return parseBasicLit(p);
  if (token === Token.Func) return parseFuncTypeOrLiteral(p);
  if (startsTypeLiteral(token)) return parseType(p);
  if (token !== Token.OpenParen) return p.missing('expression');
  const outside = p.openBracket();
  const operand = parseExpr(p);
  p.closeBracket(Token.CloseParen, outside);
  return newParen(start, p.previousEnd, operand);
}

const LITERAL_KINDS = ['int', 'float', 'imaginary', 'rune', 'string'] as const;

export function parseBasicLit(p: Parser): BasicLit {
  const { start, end } = p;
  const literal = LITERAL_KINDS[p.token - Token.Int] ?? 'string';
  p.next();
  return {
    kind: 'BasicLit',
    start,
    end,
    parent: undefined,
    literal,
    raw: p.text.slice(start, end),
  };
}
