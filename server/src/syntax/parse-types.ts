/** Types, where only a type can stand. */
import type { ChanType, Ellipsis, Expr, Field, Ident } from './ast';
import { adopt, adoptAll, newBadExpr, newField, NONE } from './nodes';
import { newBinary, newParen, newUnary, parseBasicLit, parseExpr } from './parse-expressions';
import { parseSignature } from './parse-functions';
import { newIndex, newSelector, parseMoreIndices } from './parse-suffixes';
import type { Parser } from './parser';
import { endItem, hasItem } from './recovery';
import { startsType, Token } from './token';

export function parseType(p: Parser): Expr {
  if (p.recovering) p.failAtNextStatement('type');
  const { start } = p;
  switch (p.token) {
    case Token.Name:
      return parseTypeName(p, p.name());
    case Token.Star:
      p.next();
      return newUnary(start, '*', parseElement(p));
    case Token.OpenBracket:
      return parseArrayOrSlice(p);
    case Token.Map:
      return parseMap(p);
    case Token.Chan:
    case Token.Arrow:
      return parseChan(p);
    case Token.Func:
      p.next();
      return parseSignature(p, start);
    case Token.Struct: {
      const fields = parseMembers(p, parseStructField);
      const end = p.previousEnd;
      return adoptAll({ kind: 'StructType', start, end, parent: undefined, fields }, fields);
    }
    case Token.Interface: {
      const members = parseMembers(p, parseInterfaceMember);
      const end = p.previousEnd;
      return adoptAll({ kind: 'InterfaceType', start, end, parent: undefined, members }, members);
    }
    case Token.OpenParen: {
      const outside = p.openBracket();
      const operand = parseType(p);
      p.closeBracket(Token.CloseParen, outside);
      return newParen(start, p.previousEnd, operand);
    }
    default:
      return p.missing('type');
  }
}

/** A type that is part of another, with no bracket between them to count as a level. */
export function parseElement(p: Parser): Expr {
  p.descend();
  const type = parseType(p);
  p.ascend();
  return type;
}

/** The rest of `T`, `pkg.T` or `pkg.T[A]`. */
export function parseTypeName(p: Parser, first: Ident): Expr {
  p.scope.resolve(first);
  const name = p.accept(Token.Dot) ? newSelector(first, p.name()) : first;
  if (p.token !== Token.OpenBracket) return name;
  const outside = p.openBracket();
  const typeArguments = parseMoreIndices(p, parseExpr(p));
  p.closeBracket(Token.CloseBracket, outside);
  return newIndex(name, typeArguments, p.previousEnd);
}

export function newEllipsis(start: number, end: number, element: Expr | undefined): Ellipsis {
  return adopt({ kind: 'Ellipsis', start, end, parent: undefined, element }, element);
}

function parseArrayOrSlice(p: Parser): Expr {
  const { start } = p;
  const outside = p.openBracket();
  let length: Expr | undefined;
  if (p.at(Token.Ellipsis)) {
    length = newEllipsis(p.start, p.end, undefined);
    p.next();
  } else if (!p.at(Token.CloseBracket)) {
    length = parseExpr(p);
  }
  p.closeBracket(Token.CloseBracket, outside);
  return newArrayOrSlice(start, length, parseElement(p));
}

function newArrayOrSlice(start: number, length: Expr | undefined, element: Expr): Expr {
  const { end } = element;
  if (!length) return adopt({ kind: 'SliceType', start, end, parent: undefined, element }, element);
  const array: Expr = { kind: 'ArrayType', start, end, parent: undefined, length, element };
  return adopt(array, length, element);
}

/** After a name and at `[`: an array or slice type that the name has, or else the type `Name[A]`. */
export function parseArrayOrInstance(p: Parser, name: Ident): Expr {
  const { start } = p;
  const outside = p.openBracket();
  const inside = p.at(Token.CloseBracket) ? NONE : parseMoreIndices(p, parseExpr(p));
  p.closeBracket(Token.CloseBracket, outside);
  if (inside.length === 0 || (inside.length === 1 && startsType(p.token))) {
    return newArrayOrSlice(start, inside[0], parseElement(p));
  }
  return newIndex(p.scope.resolveLate(name), inside, p.previousEnd);
}

function parseMap(p: Parser): Expr {
  const { start } = p;
  p.next();
  p.expect(Token.OpenBracket, '[');
  const key = parseElement(p);
  p.expect(Token.CloseBracket, ']');
  const element = parseElement(p);
  const { end } = element;
  return adopt({ kind: 'MapType', start, end, parent: undefined, key, element }, key, element);
}

function parseChan(p: Parser): Expr {
  const { start } = p;
  let direction: ChanType['direction'] = p.accept(Token.Arrow) ? 'receive' : 'both';
  p.expect(Token.Chan, 'chan');
  if (direction === 'both' && p.accept(Token.Arrow)) direction = 'send';
  const element = parseElement(p);
  const { end } = element;
  return adopt({ kind: 'ChanType', start, end, parent: undefined, direction, element }, element);
}

/** The keyword `struct` or `interface` and its braces. */
function parseMembers(p: Parser, parseMember: (p: Parser) => Field): readonly Field[] {
  p.next();
  if (p.token !== Token.OpenBrace) {
    p.fail(', expected {');
    return NONE;
  }
  const { statementIndent } = p;
  const outside = p.openBracket();
  const members: Field[] = [];
  while (hasItem(p, Token.CloseBrace, statementIndent)) {
    members.push(parseMember(p));
    const context = ' in type; possibly missing semicolon or newline or }';
    const skipped = endItem(p, Token.CloseBrace, context);
    // What could not be read may have declared or embedded anything.
    if (skipped) members.push(newField(NONE, newBadExpr(skipped.start, skipped.end)));
  }
  p.statementIndent = statementIndent;
  p.closeBracket(Token.CloseBrace, outside);
  return members;
}

function parseStructField(p: Parser): Field {
  let names: readonly Ident[] = NONE;
  let type: Expr;
  const first = p.at(Token.Name) ? p.name() : undefined;
  if (!first) {
    type = p.at(Token.Star) ? parseType(p) : p.missing('field name or embedded type');
  } else if (p.token === Token.OpenBracket) {
    type = parseArrayOrInstance(p, first);
    if (type.kind !== 'Index') names = [first];
  } else if (p.token === Token.Comma || startsType(p.token)) {
    names = parseMoreNames(p, first);
    type = parseType(p);
  } else {
    type = parseTypeName(p, first);
  }
  return newField(names, type, p.at(Token.String) ? parseBasicLit(p) : undefined);
}

export function parseMoreNames(p: Parser, first: Ident): Ident[] {
  const names = [first];
  while (p.accept(Token.Comma)) names.push(p.name());
  return names;
}

function parseInterfaceMember(p: Parser): Field {
  if (!p.at(Token.Name)) return newField(NONE, parseConstraint(p));
  const name = p.name();
  if (p.token === Token.OpenParen) return newField([name], parseSignature(p, p.start));
  return newField(NONE, parseConstraint(p, parseTypeName(p, name)));
}

/** A union such as `~int | string`, whose first term may have been read. */
export function parseConstraint(p: Parser, first = parseTerm(p)): Expr {
  let union = first;
  while (p.accept(Token.Or)) union = newBinary(union, '|', parseTerm(p));
  return union;
}

function parseTerm(p: Parser): Expr {
  const { start } = p;
  return p.accept(Token.Tilde) ? newUnary(start, '~', parseType(p)) : parseType(p);
}
