/** The three things that a parse can start from: a declaration, a function's header, and its body. */
import type { Span } from '../../../shared/span';
import type { Block, Call, FuncDecl, GenDecl, Stmt } from './ast';
import type { Declaration, SyntaxProblem } from './model';
import {
  appended,
  newBadExpr,
  newBadStmt,
  newBlock,
  newField,
  newIdent,
  NONE,
  scopeOf,
  type Scoped,
} from './nodes';
import { newFuncDecl, newGenDecl, parseFuncHeader, parseGenDecl } from './parse-declarations';
import { bindFields, newFuncType } from './parse-functions';
import { parseStatements } from './parse-statements';
import { MAX_NESTING, Parser } from './parser';
import { skipRest } from './recovery';
import type { Local } from './scope';
import { Token } from './token';

export interface Parsed<Root> {
  readonly root: Root;
  readonly calls: readonly Call[];
  readonly problems: readonly SyntaxProblem[];
}

function newParser({ file, unbalanced }: Declaration, span: Span, recovering: boolean): Parser {
  const p = new Parser(file.text);
  p.limit = span.end;
  p.unbalanced = unbalanced;
  p.recovering = recovering;
  p.seek(span.start);
  p.beginStatement();
  return p;
}

const outermostFirst = (a: Call, b: Call): number => a.start - b.start || b.openParen - a.openParen;

/** Parses a span, and once more with recovery if it has an error. */
function parse<Root>(
  declaration: Declaration,
  span: Span,
  read: (p: Parser) => Scoped<Root>,
  refuse: () => Root,
): Parsed<Root> {
  for (let recovering = declaration.unbalanced; ; recovering = true) {
    const p = newParser(declaration, span, recovering);
    try {
      const root = read(p);
      if (p.problems.length > 0 && !recovering) continue;
      if (p.scope.locals.length > 0) root.scope = p.scope;
      if (!p.callsAreInOrder) p.calls.sort(outermostFirst);
      return { root, calls: p.calls, problems: p.problems };
    } catch (error) {
      // A caller that is deep in the stack itself can leave too little for the permitted levels.
      if (!(error instanceof RangeError)) throw error;
      const message = `nesting is too deep (the limit is ${MAX_NESTING} levels)`;
      const problem: SyntaxProblem = {
        start: p.start,
        end: Math.max(p.start, p.end),
        message,
        limit: true,
      };
      return { root: refuse(), calls: NONE, problems: [problem] };
    }
  }
}

function expectEnd(p: Parser): void {
  p.accept(Token.Semicolon);
  if (!p.at(Token.End)) p.fail(' after top level declaration');
}

const bracePassesLine = ({ text, previousEnd, limit }: Parser): boolean =>
  text.startsWith('{', limit) && text.slice(previousEnd, limit).includes('\n');

function parseHeader(declaration: Declaration): Parsed<FuncDecl> {
  const { start, bodyStart: end = declaration.end } = declaration;
  return parse<FuncDecl>(
    declaration,
    { start, end },
    (p) => {
      const node = parseFuncHeader(p, declaration);
      if (declaration.unbalanced && bracePassesLine(p)) {
        p.report('unexpected semicolon or newline before {');
      }
      expectEnd(p);
      return node;
    },
    () => {
      const unknown = () => [newField(NONE, newBadExpr(end))];
      const name = newIdent(start, start, declaration.names[0] ?? '_');
      const type = newFuncType(end, end, unknown(), unknown());
      return newFuncDecl(declaration, { receiver: undefined, name, typeParams: NONE, type });
    },
  );
}

/** Everything but a function's body. */
export interface Head extends Parsed<FuncDecl | GenDecl> {
  /** What a function's header declares for its body. */
  readonly locals: readonly Local[];
}

export function parseHead(declaration: Declaration): Head {
  const { keyword, start, end } = declaration;
  if (keyword !== 'func') {
    const read = (p: Parser) => {
      const node = parseGenDecl(p, false);
      expectEnd(p);
      return node;
    };
    const refuse = () => newGenDecl(start, end, keyword, NONE);
    const { root, calls, problems } = parse<GenDecl>(declaration, declaration, read, refuse);
    return { root, calls, problems, locals: NONE };
  }
  const { root, calls, problems } = parseHeader(declaration);
  const locals = scopeOf(root)?.locals.filter(({ role }) => role === 'typeParam') ?? [];
  if (root.receiver) bindFields([root.receiver], 'receiver', locals);
  bindFields(root.type.params, 'param', locals);
  bindFields(root.type.results, 'result', locals);
  return { root, calls, problems, locals };
}

/** Drops what a body added to the bindings of its header. */
export function forgetBody(head: Head, bodyStart: number): void {
  const isInHeader = ({ start }: Span) => start < bodyStart;
  for (const local of head.locals) {
    local.references = local.role === 'typeParam' ? local.references.filter(isInHeader) : NONE;
    local.mentionedInBadCode = false;
    local.notes = undefined;
  }
}

function isAtLastBrace(p: Parser): boolean {
  if (!p.at(Token.CloseBrace)) return false;
  return p.end === p.limit || p.indent() <= 0;
}

/** A function's body runs to the declaration's end, whatever stray braces it holds. */
function readBody(p: Parser): Scoped<Block> {
  const { start } = p;
  let statements: readonly Stmt[] = NONE;
  if (!p.accept(Token.OpenBrace)) p.complain(', expected {');
  for (;;) {
    p.statementIndent = -1;
    statements = parseStatements(p, statements, false);
    if (!p.recovering || p.at(Token.End) || isAtLastBrace(p)) break;
    p.beginStatement();
    p.fail(', expected statement');
    const skipped = skipRest(p, Token.CloseBrace);
    if (skipped) statements = appended(statements, skipped);
  }
  p.expect(Token.CloseBrace, '}');
  expectEnd(p);
  return newBlock(start, p.limit, statements);
}

export function parseBody(declaration: Declaration, head: Head, start: number): Parsed<Block> {
  const { end } = declaration;
  const refuse = () => {
    forgetBody(head, start);
    for (const local of head.locals) local.mentionedInBadCode = true;
    return newBlock(start, end, [newBadStmt(start, end)]);
  };
  const read = (p: Parser) => {
    forgetBody(head, start);
    for (const local of head.locals) {
      p.scope.add(local, local.role === 'typeParam' ? local.visibleFrom : start);
    }
    return readBody(p);
  };
  const parsed = head.problems.some(({ limit }) => limit)
    ? { root: refuse(), calls: NONE, problems: NONE }
    : parse<Block>(declaration, { start, end }, read, refuse);
  parsed.root.parent = head.root;
  return parsed;
}
