/** Reads the names and the extent of one top-level declaration, without building its tree. */
import type { Expr } from './ast';
import { endOfBrackets } from './brackets';
import { MID_LINE } from './characters';
import type { LazyDeclaration } from './declaration';
import type { Scanner } from './scanner';
import { isCloser, isOpener, startsDeclaration, startsGenDecl, Token } from './token';

/** Jumps over the brackets that open at the current token. If they never close, to the end. */
function skipBrackets(scanner: Scanner): boolean {
  const end = endOfBrackets(scanner.text, scanner.start);
  scanner.token = end === undefined ? Token.End : Token.CloseParen;
  scanner.end = end ?? scanner.limit;
  scanner.next();
  return end !== undefined;
}

/** Moves to a semicolon or a closing bracket. False if that takes in another declaration. */
function skipSpec(scanner: Scanner): boolean {
  for (;;) {
    const { token } = scanner;
    if (token === Token.Semicolon || isCloser(token)) return true;
    if (token === Token.End || startsGenDecl(token)) return false;
    if (isOpener(token)) skipBrackets(scanner);
    else scanner.next();
  }
}

function readSpec(scanner: Scanner, names: string[]): boolean {
  do {
    if (!scanner.at(Token.Name)) return false;
    names.push(scanner.spelling);
    scanner.next();
  } while (scanner.accept(Token.Comma));
  return skipSpec(scanner);
}

function readGenDecl(scanner: Scanner, declaration: LazyDeclaration): boolean {
  const names: string[] = [];
  declaration.names = names;
  if (!scanner.accept(Token.OpenParen)) return readSpec(scanner, names);
  while (!scanner.accept(Token.CloseParen)) {
    if (!readSpec(scanner, names)) return false;
    scanner.accept(Token.Semicolon);
  }
  return true;
}

/** The base type is the last name before the type's arguments. */
function readReceiver(scanner: Scanner, declaration: LazyDeclaration): void {
  let hasArguments = false;
  for (let depth = 0; !scanner.at(Token.End) && !scanner.at(Token.OpenBrace);) {
    const { token } = scanner;
    if (token === Token.Name && !hasArguments) declaration.receiverType = scanner.spelling;
    hasArguments ||= token === Token.OpenBracket;
    scanner.next();
    if (token === Token.OpenParen) depth++;
    else if (token === Token.CloseParen && --depth === 0) break;
  }
  declaration.receiverType ??= '_';
}

function readFuncName(scanner: Scanner, declaration: LazyDeclaration): boolean {
  if (scanner.at(Token.OpenParen)) readReceiver(scanner, declaration);
  if (scanner.at(Token.Name)) declaration.names = [scanner.spelling];
  return scanner.accept(Token.Name);
}

function readFunc(scanner: Scanner, declaration: LazyDeclaration): boolean {
  if (!readFuncName(scanner, declaration)) return false;
  for (let previous = Token.Name; !scanner.at(Token.Semicolon);) {
    const { token } = scanner;
    if (token === Token.End || isCloser(token) || startsGenDecl(token)) return false;
    if (token === Token.OpenBrace && previous !== Token.Struct && previous !== Token.Interface) {
      declaration.bodyStart = scanner.start;
      return skipBrackets(scanner);
    }
    if (isOpener(token)) skipBrackets(scanner);
    else scanner.next();
    previous = token;
  }
  return true;
}

/** Goes by brackets, from the keyword to the semicolon. False if they do not add up. */
export function outlineByBrackets(scanner: Scanner, declaration: LazyDeclaration): boolean {
  scanner.next();
  const read = declaration.keyword === 'func' ? readFunc : readGenDecl;
  const isWhole = read(scanner, declaration) && scanner.at(Token.Semicolon);
  declaration.end = scanner.previousEnd;
  return isWhole;
}

/** Whether the token starts a line, indented no further than given, and starts a declaration. */
export function atDeclarationLine(scanner: Scanner, indent: number): boolean {
  return startsDeclaration(scanner.token) && scanner.indent() <= indent;
}

/** A body starts at the first brace that opens no type, or else on the line after the header. */
function findBody(scanner: Scanner, hasMore: () => boolean): number | undefined {
  let previous = Token.Func;
  for (let depth = 0; hasMore();) {
    const { token } = scanner;
    const opensType = previous === Token.Struct || previous === Token.Interface;
    if (token === Token.OpenBrace && !opensType) return scanner.start;
    if (previous === Token.Semicolon && depth <= 0) return scanner.start;
    if (isOpener(token)) depth++;
    else if (isCloser(token)) depth--;
    previous = token;
    scanner.next();
  }
  return undefined;
}

/** Goes by layout: a broken declaration runs up to the next one that is indented no further. */
export function outlineByLayout(scanner: Scanner, declaration: LazyDeclaration): void {
  const indent = scanner.indent() === MID_LINE ? 0 : scanner.indent();
  const hasMore = () => !scanner.at(Token.End) && !atDeclarationLine(scanner, indent);
  declaration.unbalanced = scanner.unbalanced = true;
  scanner.next();
  if (declaration.keyword === 'func') declaration.bodyStart = findBody(scanner, hasMore);
  while (hasMore()) scanner.next();
  declaration.end = scanner.previousEnd;
  scanner.unbalanced = false;
  nameFromTree(declaration);
}

function nameFromTree(declaration: LazyDeclaration): void {
  const node = declaration.node();
  if (node.kind === 'GenDecl') {
    const idents = node.specs.flatMap((spec) =>
      spec.kind === 'TypeSpec' ? spec.name : spec.names,
    );
    declaration.names = idents.map(({ name }) => name);
    return;
  }
  declaration.names = [node.name.name];
  if (node.receiver) declaration.receiverType = baseNameOf(node.receiver.type);
}

function baseNameOf(receiver: Expr): string {
  let type = receiver;
  while (type.kind === 'Unary' || type.kind === 'Paren' || type.kind === 'Index')
    type = type.operand;
  return type.kind === 'Ident' ? type.name : '_';
}
