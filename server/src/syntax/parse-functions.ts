/** Signatures, type parameters and function literals. */
import type { Expr, Field, FuncType, Ident } from './ast';
import type { Binding } from './model';
import { adopt, adoptAll, appended, newBadExpr, newField, NONE } from './nodes';
import { parseBlock } from './parse-statements';
import {
  newEllipsis,
  parseArrayOrInstance,
  parseConstraint,
  parseElement,
  parseMoreNames,
  parseType,
  parseTypeName,
} from './parse-types';
import type { Parser } from './parser';
import { bind, unresolve, type Local } from './scope';
import { startsType, Token } from './token';
import { walk } from './walk';

export function newFuncType(
  start: number,
  end: number,
  params: readonly Field[],
  results: readonly Field[],
): FuncType {
  const type: FuncType = { kind: 'FuncType', start, end, parent: undefined, params, results };
  return adoptAll(adoptAll(type, params), results);
}

export function parseSignature(p: Parser, start: number): FuncType {
  const params = parseParameters(p);
  let results: readonly Field[] = NONE;
  if (p.token === Token.OpenParen) results = parseParameters(p);
  else if (startsType(p.token)) results = [newField(NONE, parseElement(p))];
  return newFuncType(Math.min(start, p.previousEnd), p.previousEnd, params, results);
}

function parseParameterType(p: Parser): Expr {
  const { start } = p;
  if (!p.accept(Token.Ellipsis)) return parseType(p);
  const element = parseType(p);
  return newEllipsis(start, element.end, element);
}

/** The type after a name, if there is one. For `pkg.T` and `T[A]`, the name is part of it. */
function parseAfterName(p: Parser, name: Ident): Expr | undefined {
  if (p.token === Token.Dot) return parseTypeName(p, name);
  if (p.token === Token.OpenBracket) return parseArrayOrInstance(p, name);
  return startsType(p.token) || p.token === Token.Ellipsis ? parseParameterType(p) : undefined;
}

export function parseParameters(p: Parser): readonly Field[] {
  if (p.token !== Token.OpenParen) {
    p.fail(', expected (');
    return NONE;
  }
  const outside = p.openBracket();
  let fields: readonly Field[] = NONE;
  // Lone names are parameters if a type follows them, and otherwise types.
  let names: readonly Ident[] = NONE;
  while (!p.at(Token.CloseParen)) {
    const name = p.at(Token.Name) ? p.name() : undefined;
    const type = name ? parseAfterName(p, name) : parseParameterType(p);
    const isNamed = name && !name.parent;
    if (isNamed) names = appended(names, name);
    if (type) {
      if (!isNamed) fields = withLoneNames(p, fields, names);
      fields = appended(fields, newField(isNamed ? names : NONE, type));
      names = NONE;
    }
    if (!p.accept(Token.Comma)) break;
  }
  fields = withLoneNames(p, fields, names);
  if (!p.at(Token.CloseParen)) p.fail(' in parameter list; possibly missing comma or )');
  p.closeBracket(Token.CloseParen, outside);
  return fields;
}

function withLoneNames(
  p: Parser,
  before: readonly Field[],
  names: readonly Ident[],
): readonly Field[] {
  let fields = before;
  for (const name of names) {
    const lacksType = (before[0]?.names.length ?? 0) > 0;
    if (lacksType) p.report('missing parameter type', name.start, name.end);
    const field = lacksType
      ? newField([name], newBadExpr(name.end))
      : newField(NONE, p.scope.resolveLate(name));
    fields = appended(fields, field);
  }
  return fields;
}

/** Gives each name in the fields its binding, and adds that to `locals`. */
export function bindFields(fields: readonly Field[], role: Binding['role'], locals: Local[]): void {
  for (const field of fields) {
    let position = 0;
    for (const name of field.names) {
      const local = bind(name, role, field, position++);
      if (local) locals.push(local);
    }
  }
}

/** Reads `[P C, ...]` and brings the names into the current scope. */
export function parseTypeParams(p: Parser): readonly Field[] {
  const { start } = p;
  const outside = p.openBracket();
  const fields: Field[] = [];
  do fields.push(newField(parseMoreNames(p, p.name()), parseConstraint(p)));
  while (p.accept(Token.Comma) && !p.at(Token.CloseBracket));
  p.closeBracket(Token.CloseBracket, outside);

  const locals: Local[] = [];
  bindFields(fields, 'typeParam', locals);
  for (const local of locals) p.scope.add(local, start);
  // A constraint can mention any parameter of the list, even a later one.
  for (const { type } of fields) {
    walk(type, (node) => {
      if (node.kind !== 'Ident' || !isMention(node) || !p.scope.isInCurrentBlock(node.name)) return;
      unresolve(node);
      p.scope.resolveLate(node);
    });
  }
  return fields;
}

function isMention(ident: Ident): boolean {
  const { parent, binding } = ident;
  if (binding?.ident === ident) return false;
  if (parent?.kind === 'Selector') return parent.operand === ident;
  return parent?.kind !== 'Field' || parent.type === ident;
}

export function parseFuncTypeOrLiteral(p: Parser): Expr {
  const { start, inHeader, bracesStartBody } = p;
  p.next();
  const type = parseSignature(p, start);
  if (p.token !== Token.OpenBrace) return type;
  p.scope.open();
  declareParameters(p, type);
  p.inHeader = p.bracesStartBody = false;
  const body = parseBlock(p);
  p.inHeader = inHeader;
  p.bracesStartBody = bracesStartBody;
  const { end } = body;
  p.scope.close(end);
  return adopt({ kind: 'FuncLit', start, end, parent: undefined, type, body }, type, body);
}

function declareParameters(p: Parser, { params, results }: FuncType): void {
  const locals: Local[] = [];
  bindFields(params, 'param', locals);
  bindFields(results, 'result', locals);
  for (const local of locals) p.scope.add(local, p.start);
}
