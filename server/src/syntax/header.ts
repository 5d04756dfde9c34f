/** Reads a file's package clause and imports. */
import { decodeUtf8 } from '../../../shared/byte-string';
import type { ImportDecl, ImportSpec, SourceFile, SyntaxProblem } from './model';
import { Char, charAt } from './characters';
import { decodeString, isTerminated } from './literals';
import { detachedSlice } from './names';
import { Parser } from './parser';
import { startsDeclaration, Token } from './token';

export interface Header extends Pick<SourceFile, 'packageClause' | 'importDecls'> {
  /** Where the last token of the header ends. */
  readonly end: number;
  readonly problems: readonly SyntaxProblem[];
}

/** Where the code starts, after any byte-order mark. */
export const startOfCode = (text: string): number => Number(charAt(text, 0) === Char.ByteOrderMark);

const endsImports = (p: Parser): boolean =>
  p.at(Token.End) || p.at(Token.Import) || startsDeclaration(p.token);

/** Reads the semicolon after a clause, and whatever is wrongly before it. */
function endLine(p: Parser, context: string, closer = Token.Semicolon): void {
  if (!p.at(Token.Semicolon) && !p.at(closer)) p.complain(context);
  while (!p.at(Token.Semicolon) && !p.at(closer) && !endsImports(p)) p.next();
  p.accept(Token.Semicolon);
}

function readPackageClause(p: Parser): SourceFile['packageClause'] {
  const { start } = p;
  if (!p.accept(Token.Package)) {
    p.report('package statement must be first');
    while (!p.at(Token.Package) && !endsImports(p)) p.next();
    return p.at(Token.Package) ? readPackageClause(p) : undefined;
  }
  const clause = p.at(Token.Name) ? { start, end: p.end, name: p.spelling } : undefined;
  if (!p.accept(Token.Name)) p.complain(', expected name');
  endLine(p, ' after package clause');
  return clause;
}

function readImportSpec(p: Parser, specs: ImportSpec[]): void {
  const { start } = p;
  const name = p.at(Token.Name) || p.at(Token.Dot) ? p.spelling : undefined;
  if (name !== undefined) p.next();
  if (!p.at(Token.String)) {
    p.report('missing import path; require quoted string');
    return;
  }
  const literal = { raw: p.text.slice(p.start, p.end) };
  if (isTerminated(literal)) {
    const path = decodeUtf8(decodeString(literal));
    specs.push({ start, end: p.end, name, path: detachedSlice(path, 0, path.length) });
  }
  p.next();
}

function readImportDecl(p: Parser): ImportDecl {
  const { start } = p;
  const specs: ImportSpec[] = [];
  p.next();
  const grouped = p.accept(Token.OpenParen);
  if (!grouped) readImportSpec(p, specs);
  while (grouped && !p.accept(Token.CloseParen)) {
    if (endsImports(p)) {
      p.complain(', expected )');
      break;
    }
    readImportSpec(p, specs);
    endLine(p, ' in import list; possibly missing semicolon or newline or )', Token.CloseParen);
  }
  const end = p.previousEnd;
  endLine(p, ' after top level declaration');
  return { start, end, grouped, specs };
}

export function readHeader(text: string): Header {
  const p = new Parser(text);
  p.limit = text.length;
  p.seek(startOfCode(text));
  const packageClause = readPackageClause(p);
  const importDecls: ImportDecl[] = [];
  while (p.at(Token.Import)) importDecls.push(readImportDecl(p));
  return { packageClause, importDecls, end: p.previousEnd, problems: p.problems };
}
