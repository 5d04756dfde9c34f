/** Finds the place to go on from after a syntax error. */
import type { BadStmt } from './ast';
import { MID_LINE } from './characters';
import { newBadStmt } from './nodes';
import type { Parser } from './parser';
import { isCloser, isLiteral, isOpener, Token } from './token';

function skipToken(p: Parser): void {
  if (p.token === Token.Name) p.scope.noteBadMention(p.spelling);
  p.next();
}

/** Skips what is left of a statement, or of an item in a list that `closer` ends. */
export function skipRest(p: Parser, closer: Token): BadStmt | undefined {
  p.resume();
  const { start } = p;
  let open = p.unclosed;
  let braces = p.unclosedBraces;
  while (p.token !== Token.End && !p.atNextStatement()) {
    const { token } = p;
    if (token === Token.Semicolon && open <= 0) break;
    if (isCloser(token) && p.start !== p.statementStart) {
      if (p.indent() < p.statementIndent) break;
      if (token === closer && (token === Token.CloseBrace ? braces : open) <= 0) break;
    }
    if (isOpener(token)) open++;
    else if (isCloser(token)) open--;
    if (token === Token.OpenBrace) braces++;
    else if (token === Token.CloseBrace) braces--;
    skipToken(p);
  }
  return p.previousEnd > start ? newBadStmt(start, p.previousEnd) : undefined;
}

/**
 * Reads the semicolon after an item of a list that `closer` ends. After an error a recovering parser
 * skips to the next item, and returns what it skipped.
 */
export function endItem(p: Parser, closer: Token, context: string): BadStmt | undefined {
  if (p.accept(Token.Semicolon) || p.token === closer || p.token === Token.End) return undefined;
  p.fail(context);
  if (!p.recovering) return undefined;
  const skipped = skipRest(p, closer);
  p.accept(Token.Semicolon);
  return skipped;
}

/** Whether a list of fields or specifications has another, given how far its first line is indented. */
export function hasItem(p: Parser, closer: Token, outerIndent: number): boolean {
  if (p.token === closer || p.token === Token.End || p.halted) return false;
  // The skim has matched a body's braces, but not its parentheses.
  const mayBeUnclosed = closer === Token.CloseBrace ? p.unbalanced : p.recovering;
  if (mayBeUnclosed && p.indent() <= outerIndent) return false;
  p.beginStatement();
  return true;
}

/** Skips what is left of a broken header, so that the body that opens on its line is still read. */
export function skipToBody(p: Parser): void {
  if (p.token === Token.OpenBrace) return;
  p.fail(', expected {');
  if (!p.recovering) return;
  p.resume();
  while (!p.at(Token.OpenBrace) && !p.at(Token.End) && !p.at(Token.CloseBrace)) {
    if (p.atLineBreak() || p.atNextStatement()) break;
    skipToken(p);
  }
  if (!p.at(Token.OpenBrace)) p.halt();
}

/** Reports a missing comma, and says whether the list seems to go on all the same. */
export function passMissingComma(p: Parser, closer: Token, context: string): boolean {
  const goesOn = p.recovering && continuesList(p, closer);
  if (goesOn) p.complain(context);
  else p.fail(context);
  if (goesOn && p.atLineBreak()) p.next();
  return goesOn;
}

function continuesList(p: Parser, closer: Token): boolean {
  if (!p.atLineBreak()) return p.at(Token.Name) || p.at(Token.Func) || isLiteral(p.token);
  return p.peek(() => {
    p.next();
    if (p.token === closer) return p.indent() >= p.statementIndent;
    return !p.at(Token.End) && !isCloser(p.token) && !p.atNextStatement();
  });
}

/** Skips what is left of a broken `case`, so that the statements under it are still read. */
export function skipRestOfLine(p: Parser): BadStmt | undefined {
  p.resume();
  const { start } = p;
  while (!p.at(Token.End) && !p.at(Token.CloseBrace) && p.indent() === MID_LINE) skipToken(p);
  return p.previousEnd > start ? newBadStmt(start, p.previousEnd) : undefined;
}
