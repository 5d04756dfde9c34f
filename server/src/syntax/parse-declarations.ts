/** `const`, `var` and `type` declarations, and the headers of functions. */
import type { Expr, Field, FuncDecl, GenDecl, TypeSpec, ValueSpec } from './ast';
import type { Declaration } from './model';
import { adopt, adoptAll, newBadExpr, newField, NONE, type Draft, type Scoped } from './nodes';
import { parseExprList } from './parse-expressions';
import { parseParameters, parseSignature, parseTypeParams } from './parse-functions';
import { parseMoreNames, parseType } from './parse-types';
import type { Parser } from './parser';
import { endItem, hasItem } from './recovery';
import { bind } from './scope';
import { isCloser, isOpener, startsType, startsTypeLiteral, Token } from './token';
import { unparen } from './walk';

export function newGenDecl(
  start: number,
  end: number,
  keyword: GenDecl['keyword'],
  specs: GenDecl['specs'],
): Scoped<GenDecl> {
  const node: Scoped<GenDecl> = {
    kind: 'GenDecl',
    start,
    end,
    parent: undefined,
    keyword,
    specs,
    scope: undefined,
  };
  return adoptAll(node, specs);
}

export function parseGenDecl(p: Parser, isLocal: boolean): Scoped<GenDecl> {
  const { start, statementIndent } = p;
  const keyword = p.spelling as GenDecl['keyword'];
  const specs: (ValueSpec | TypeSpec)[] = [];
  p.next();
  const isGroup = p.token === Token.OpenParen;
  const outside = isGroup && p.openBracket();
  while (isGroup ? hasItem(p, Token.CloseParen, statementIndent) : specs.length === 0) {
    if (p.recovering) p.failAtNextStatement('name');
    if (!p.at(Token.Name)) p.fail(', expected name');
    else if (keyword === 'type') specs.push(parseTypeSpec(p, isLocal));
    else specs.push(parseValueSpec(p, keyword, specs.length, isLocal));
    if (!isGroup) break;
    endItem(p, Token.CloseParen, ' in group; possibly missing semicolon or newline or )');
  }
  p.statementIndent = statementIndent;
  if (isGroup) p.closeBracket(Token.CloseParen, outside);
  return newGenDecl(start, p.previousEnd, keyword, specs);
}

function parseValueSpec(
  p: Parser,
  role: 'const' | 'var',
  ordinal: number,
  isLocal: boolean,
): ValueSpec {
  const { start } = p;
  const names = parseMoreNames(p, p.name());
  const hasType = role === 'var' ? p.token !== Token.Assign : startsType(p.token);
  const type = hasType ? parseType(p) : undefined;
  const values = p.accept(Token.Assign) ? parseExprList(p) : NONE;
  const end = p.previousEnd;
  const spec: ValueSpec = {
    kind: 'ValueSpec',
    start,
    end,
    parent: undefined,
    names,
    type,
    values,
    ordinal,
  };
  if (isLocal)
    names.forEach((name, position) => p.scope.add(bind(name, role, spec, position), end));
  return adoptAll(adoptAll(adopt(spec, type), names), values);
}

function parseTypeSpec(p: Parser, isLocal: boolean): TypeSpec {
  const { start } = p;
  const name = p.name();
  const spec: Draft<TypeSpec> = {
    kind: 'TypeSpec',
    start,
    end: start,
    parent: undefined,
    name,
    typeParams: NONE,
    alias: false,
    type: name,
  };
  if (isLocal) p.scope.add(bind(name, 'type', spec, 0), start);
  p.scope.open();
  if (p.at(Token.OpenBracket) && p.peek(() => startsTypeParams(p)))
    spec.typeParams = parseTypeParams(p);
  spec.alias = p.accept(Token.Assign);
  spec.type = parseType(p);
  spec.end = p.previousEnd;
  p.scope.close(spec.end);
  return adoptAll(adopt(spec, name, spec.type), spec.typeParams);
}

/** Tells `type T[P C] ...` from `type T [N]E`. As in Go, what could be a length is one. */
function startsTypeParams(p: Parser): boolean {
  p.next();
  const name = p.spelling;
  if (!p.accept(Token.Name)) return false;
  if (!p.at(Token.Star) && !p.at(Token.OpenParen)) {
    return p.at(Token.Comma) || p.at(Token.Tilde) || startsType(p.token);
  }
  // `P *C` and `P (C)` are expressions too, unless a comma or a type literal shows otherwise.
  let termIsDue = name !== 'len' && name !== 'cap';
  for (let depth = 0; depth >= 0 && !p.at(Token.End) && !p.at(Token.Semicolon);) {
    if (p.at(Token.Type)) break;
    const { token } = p;
    if (token === Token.Tilde || (termIsDue && startsTypeLiteral(token))) return true;
    if (token === Token.Comma && depth === 0) return true;
    if (isOpener(token)) depth++;
    else if (isCloser(token)) depth--;
    if (token !== Token.Star && token !== Token.OpenParen) termIsDue = token === Token.Or;
    p.next();
  }
  return false;
}

/** `T` in `func (l *List[T])` declares a type parameter. */
function declareReceiverTypeParams(p: Parser, receiver: Field): void {
  let type: Expr = unparen(receiver.type);
  if (type.kind === 'Unary') type = unparen(type.operand);
  if (type.kind !== 'Index') return;
  type.indices.forEach((name, position) => {
    if (name.kind === 'Ident') p.scope.add(bind(name, 'typeParam', receiver, position), name.start);
  });
}

function parseReceiver(p: Parser): Field {
  const { start } = p;
  const fields = parseParameters(p);
  if (fields.length === 0) p.report('method has no receiver', start, p.previousEnd);
  for (const extra of fields.slice(1).reverse()) p.discard(extra, 'method has multiple receivers');
  const receiver = fields[0] ?? newField(NONE, newBadExpr(start, p.previousEnd));
  declareReceiverTypeParams(p, receiver);
  return receiver;
}

export function newFuncDecl(
  declaration: Declaration,
  { receiver, name, typeParams, type }: Pick<FuncDecl, 'receiver' | 'name' | 'typeParams' | 'type'>,
): Scoped<FuncDecl> {
  const node: Scoped<FuncDecl> = {
    kind: 'FuncDecl',
    start: declaration.start,
    end: declaration.end,
    parent: undefined,
    receiver,
    name,
    typeParams,
    type,
    declaration,
    scope: undefined,
  };
  return adoptAll(adopt(node, receiver, name, type), typeParams);
}

/** Leaves the type parameters in scope. */
export function parseFuncHeader(p: Parser, declaration: Declaration): Scoped<FuncDecl> {
  p.next();
  const receiver = p.at(Token.OpenParen) ? parseReceiver(p) : undefined;
  const name = p.name();
  const typeParams = p.at(Token.OpenBracket) ? parseTypeParams(p) : NONE;
  const type = parseSignature(p, p.start);
  return newFuncDecl(declaration, { receiver, name, typeParams, type });
}
