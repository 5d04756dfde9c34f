/**
 * The state of one parse, and how it handles errors.
 *
 * After an error the parser halts: it shows every rule the token `Halt`, so each returns what it has
 * read so far. A first parse ends there. Code with an error is parsed again by a `recovering` parser,
 * which resumes at the next statement and trusts indentation. Valid code never meets those guesses.
 */
import type { BadExpr, Call, Ident, Node } from './ast';
import { MID_LINE } from './characters';
import { adopt, newBadExpr, newIdent } from './nodes';
import { Scanner } from './scanner';
import { Scope } from './scope';
import { isCloser, isKeyword, isLiteral, Token } from './token';

/** Far above what people or generators write, and low enough for every recursive reader of a tree. */
export const MAX_NESTING = 1000;
/** How much of a token an error message quotes. */
const MAX_QUOTED = 40;

function describeToken(scanner: Scanner): string {
  const { token, text, start, end } = scanner;
  if (token === Token.End) return end < text.length ? 'end of declaration' : 'EOF';
  if (token === Token.Comma) return 'comma';
  if (token === Token.Semicolon) return scanner.atLineBreak() ? 'newline' : 'semicolon';
  const [line = ''] = text.slice(start, Math.min(end, start + MAX_QUOTED)).split(/[\r\n]/, 1);
  const quoted = line.length < end - start ? `${line}…` : line;
  if (token === Token.Name) return `name ${quoted}`;
  if (isLiteral(token)) return `literal ${quoted}`;
  return isKeyword(token) ? `keyword ${quoted}` : quoted;
}

export class Parser extends Scanner {
  readonly scope = new Scope();
  /** In the order of their opening parentheses. */
  readonly calls: Call[] = [];
  /** False once a callee holds a call, as in `a().b()`. */
  callsAreInOrder = true;
  recovering = false;
  /** Set in the header of `if`, `for` and `switch`. */
  inHeader = false;
  /** Set in a header outside any bracket, where `T {` starts the body and not a literal. */
  bracesStartBody = false;
  /** Where the statement or specification being read starts. Kept only when recovering. */
  statementStart = -1;
  statementIndent = 0;
  /** The brackets, and among them the braces, that the last error left open. */
  unclosed = 0;
  unclosedBraces = 0;
  private depth = 0;
  private haltedAt = Token.End;

  /** Enters a level of nesting. Too many end the parse as a full stack would. */
  descend(): void {
    if (++this.depth > MAX_NESTING) throw new RangeError('Nested too deeply.');
  }

  ascend(): void {
    this.depth--;
  }

  get halted(): boolean {
    return this.token === Token.Halt;
  }

  /** Reports the token, and goes on as if what was expected were there. */
  complain(context: string): void {
    if (this.halted) return;
    const message = `unexpected ${describeToken(this)}${context}`;
    if (this.token === Token.End) this.report(message, this.previousEnd, this.previousEnd);
    else this.report(message);
  }

  fail(context: string): void {
    this.complain(context);
    this.halt();
  }

  halt(): void {
    if (this.halted) return;
    this.haltedAt = this.token;
    this.token = Token.Halt;
    this.precedence = 0;
    this.unclosed = this.unclosedBraces = 0;
  }

  resume(): void {
    if (this.halted) this.token = this.haltedAt;
  }

  expect(token: Token, spelling: string): void {
    if (!this.accept(token)) this.fail(`, expected ${spelling}`);
  }

  /** Steps into brackets. Pass the result to `closeBracket`. */
  openBracket(): boolean {
    const outside = this.bracesStartBody;
    this.bracesStartBody = false;
    this.descend();
    this.next();
    return outside;
  }

  /** Steps out of brackets, and says whether the closing one was there. */
  closeBracket(closer: Token, outside: boolean): boolean {
    this.bracesStartBody = outside;
    this.ascend();
    if (this.accept(closer)) return true;
    this.fail(`, expected ${')]}'.charAt(closer - Token.CloseParen)}`);
    this.unclosed++;
    if (closer === Token.CloseBrace) this.unclosedBraces++;
    return false;
  }

  /** Whether the layout says that the token is no part of the unfinished statement before it. */
  atNextStatement(): boolean {
    if (!this.recovering || this.start === this.statementStart || isCloser(this.token))
      return false;
    const indent = this.indent();
    return indent !== MID_LINE && indent <= this.statementIndent;
  }

  /** Halts where a line is left unfinished, so that the next one is not taken as its rest. */
  failAtNextStatement(expected: string): void {
    if (this.halted || !this.atNextStatement()) return;
    this.report(`unexpected newline, expected ${expected}`, this.previousEnd, this.previousEnd);
    this.halt();
  }

  beginStatement(): void {
    if (!this.recovering) return;
    const indent = this.indent();
    if (indent !== MID_LINE) this.statementIndent = indent;
    this.statementStart = this.start;
  }

  /** Reads a name without resolving it. A missing one is blank and has no width. */
  name(): Ident {
    if (this.recovering) this.failAtNextStatement('name');
    if (this.token !== Token.Name) {
      this.fail(', expected name');
      return newIdent(this.previousEnd, this.previousEnd, '_');
    }
    const ident = newIdent(this.start, this.end, this.spelling);
    this.next();
    return ident;
  }

  /** Stands in for what is not there. Before a comma or a bracket, the list can go on. */
  missing(expected: string): BadExpr {
    const canGoOn = this.token === Token.Comma || this.token === Token.CloseParen;
    if (canGoOn && this.start !== this.statementStart && this.recovering) {
      this.complain(`, expected ${expected}`);
    } else {
      this.fail(`, expected ${expected}`);
    }
    return newBadExpr(this.previousEnd);
  }

  /** Replaces a node that has no place in the tree. */
  discard(node: Node, message: string): BadExpr {
    this.report(message, node.start, node.end);
    const { calls } = this;
    let first = calls.length;
    while (first > 0 && (calls[first - 1]?.openParen ?? 0) >= node.start) first--;
    const later = calls.splice(first).filter((call) => call.openParen >= node.end);
    for (const call of later) calls.push(call);
    return adopt(newBadExpr(node.start, node.end), node);
  }

  /** Runs a look ahead, and comes back to the current token. */
  peek<Result>(look: () => Result): Result {
    const { token, start, end, previousEnd, spelling, precedence } = this;
    const problemCount = this.problems.length;
    const result = look();
    Object.assign(this, { token, start, end, previousEnd, spelling, precedence });
    this.problems.length = problemCount;
    return result;
  }
}
