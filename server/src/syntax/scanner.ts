/** Reads Go's tokens one at a time. The current token is the scanner's state: none is allocated. */
import type { Span } from '../../../shared/span';
import type { SyntaxProblem } from './model';
import {
  Char,
  charAt,
  charWithin,
  endOfLine,
  indentAt,
  isDigit,
  MID_LINE,
  WORD_CHARS,
} from './characters';
import { escapeAt, isByteEscapeAt, runeOf } from './escapes';
import { wordAt } from './names';
import { endOfNumber, endOfPlainInteger, tokenOfNumber } from './numbers';
import { operatorAt } from './operators';
import { canEndStatement, Token } from './token';
import { commentLooksUnclosed, endOfUnclosed, rawStringLooksUnclosed } from './unclosed';

const UNICODE_NAME = /[\p{L}_][\p{L}\p{Nd}_]*/uy;

/** Later errors mostly follow from earlier ones, and text that is not Go has one in each word. */
const MAX_PROBLEMS = 100;

export class Scanner {
  token = Token.End;
  start = 0;
  end = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;
  /** The text of the last name, keyword or operator. */
  spelling = '';
  /** How tightly the token binds as a binary operator, or 0. */
  precedence = 0;
  /** Where the text to read ends. */
  limit = 0;
  /** Set where brackets or quotes are known not to match: the layout then decides what is open. */
  unbalanced = false;
  problems: SyntaxProblem[] = [];
  /** Collects comments when set. */
  comments: Span[] | undefined = undefined;
  /** No comment closes after this offset. Saves searching the rest of the text each time. */
  private closersEnd = MID_LINE;

  constructor(readonly text: string) {}

  /** Reads the first token at or after an offset. */
  seek(offset: number): void {
    this.token = Token.End;
    this.end = offset;
    this.next();
  }

  /** As `this.token === token`, which the compiler would take to hold after `next` as well. */
  at(token: Token): boolean {
    return this.token === token;
  }

  accept(token: Token): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  /** Whether the token is the semicolon that a line break stands for. It has no width. */
  atLineBreak(): boolean {
    return this.token === Token.Semicolon && this.start === this.end;
  }

  /** The indentation of a token that starts its line, else `MID_LINE`. */
  indent(): number {
    return indentAt(this.text, this.start);
  }

  report(message: string, start = this.start, end = this.end): void {
    const last = this.problems.at(-1);
    const followsFromLast = last && start >= last.start && start <= last.end;
    if (followsFromLast || this.problems.length >= MAX_PROBLEMS) return;
    this.problems.push({ start, end, message });
  }

  next(): void {
    const { text, limit } = this;
    let offset = (this.previousEnd = this.end);
    this.precedence = 0;
    while (offset < limit) {
      const char = charWithin(text, offset);
      if (char === Char.Space || char === Char.Tab || char === Char.CarriageReturn) {
        offset++;
      } else if (char === Char.LineFeed) {
        if (canEndStatement(this.token)) break;
        offset++;
      } else if (char === Char.Slash && this.startsComment(offset)) {
        if (canEndStatement(this.token) && this.commentEndsLine(offset)) break;
        offset = this.skipComment(offset);
      } else {
        this.start = offset;
        this.token = this.scanToken(char);
        return;
      }
    }
    // The comments after a line break's semicolon are read again with the next token.
    const endsStatement = canEndStatement(this.token);
    this.token = endsStatement ? Token.Semicolon : Token.End;
    this.start = this.end = endsStatement ? this.previousEnd : limit;
  }

  private scanToken(char: Char): Token {
    if (char >= Char.FirstNonAscii) return this.scanUnicodeName();
    if (WORD_CHARS[char] === 1) return isDigit(char) ? this.scanNumber() : this.scanName();
    if (char === Char.Quote) return this.scanString();
    if (char === Char.Backtick) return this.scanRawString();
    if (char === Char.Apostrophe) return this.scanRune();
    if (char === Char.Dot && isDigit(charAt(this.text, this.start + 1))) return this.scanNumber();
    const operator = operatorAt(this.text, this.start);
    if (operator.token === Token.Illegal) return this.scanIllegal();
    this.end = this.start + operator.text.length;
    this.spelling = operator.text;
    this.precedence = operator.precedence;
    return operator.token;
  }

  private scanName(): Token {
    const { text, limit } = this;
    let hash = 0;
    let end = this.start;
    for (; end < limit; end++) {
      const char = charWithin(text, end);
      if (char >= Char.FirstNonAscii) return this.scanUnicodeName();
      if (WORD_CHARS[char] === 0) break;
      hash = (Math.imul(hash, 31) + char) | 0;
    }
    return this.takeWord(end, hash);
  }

  private scanUnicodeName(): Token {
    UNICODE_NAME.lastIndex = this.start;
    if (!UNICODE_NAME.test(this.text)) return this.scanIllegal();
    return this.takeWord(UNICODE_NAME.lastIndex, this.text.charCodeAt(this.start));
  }

  private takeWord(end: number, hash: number): Token {
    const word = wordAt(this.text, this.start, end, hash);
    this.end = end;
    this.spelling = word.text;
    return word.token;
  }

  private scanIllegal(): Token {
    const rune = this.text.codePointAt(this.start) ?? 0;
    const character = String.fromCodePoint(rune);
    const code = rune.toString(16).toUpperCase().padStart(4, '0');
    const shown = /[\p{C}\p{Z}]/u.test(character) ? '' : ` '${character}'`;
    this.end = this.start + character.length;
    this.report(`invalid character U+${code}${shown}`);
    return Token.Illegal;
  }

  private scanNumber(): Token {
    const { text, start } = this;
    this.end = endOfPlainInteger(text, start);
    if (this.end > start) return Token.Int;
    this.end = endOfNumber(text, start);
    const token = tokenOfNumber(text.slice(start, this.end));
    if (token === undefined) this.report('invalid number literal');
    return token ?? Token.Int;
  }

  private scanString(): Token {
    if (!this.scanQuoted(Char.Quote)) this.report('string literal not terminated');
    return Token.String;
  }

  private scanRune(): Token {
    if (!this.scanQuoted(Char.Apostrophe)) this.report('rune literal not terminated');
    else if (this.end - this.start === 2) this.report('empty rune literal');
    else if (runeOf(this.text.slice(this.start, this.end)) === undefined) {
      this.report('invalid rune literal');
    }
    return Token.Rune;
  }

  /** Reads up to the closing quote, or else to the end of the line. */
  private scanQuoted(quote: Char): boolean {
    const { text, limit } = this;
    for (let offset = this.start + 1; offset < limit; offset++) {
      const char = charWithin(text, offset);
      if (char === quote) {
        this.end = offset + 1;
        return true;
      }
      if (char === Char.LineFeed) break;
      if (char !== Char.Backslash || charAt(text, offset + 1) === Char.LineFeed) continue;
      if (quote === Char.Quote && !isByteEscapeAt(text, offset) && !escapeAt(text, offset, '"')) {
        this.report('invalid escape sequence', offset, Math.min(offset + 2, limit));
      }
      offset++;
    }
    this.end = endOfUnclosed(text, this.start, limit);
    return false;
  }

  private scanRawString(): Token {
    const { text, start } = this;
    const close = text.indexOf('`', start + 1);
    const isMissing = close < 0 || close >= this.limit;
    if (isMissing || (this.unbalanced && rawStringLooksUnclosed(text, start, close))) {
      this.end = endOfUnclosed(text, start, this.limit);
      this.report('raw string literal not terminated');
    } else {
      this.end = close + 1;
    }
    return Token.String;
  }

  private startsComment(slash: number): boolean {
    const second = charAt(this.text, slash + 1);
    return second === Char.Slash || second === Char.Star;
  }

  private commentEndsLine(start: number): boolean {
    if (charAt(this.text, start + 1) === Char.Slash) return true;
    const end = this.endOfBlockComment(start);
    return end === undefined || this.text.slice(start, end).includes('\n');
  }

  private endOfBlockComment(start: number): number | undefined {
    if (start >= this.closersEnd) return undefined;
    if (this.unbalanced && commentLooksUnclosed(this.text, start)) return undefined;
    const close = this.text.indexOf('*/', start + 2);
    if (close < 0) this.closersEnd = start;
    return close < 0 || close + 2 > this.limit ? undefined : close + 2;
  }

  private skipComment(start: number): number {
    const isLine = charAt(this.text, start + 1) === Char.Slash;
    let end = isLine ? endOfLine(this.text, start) : this.endOfBlockComment(start);
    if (end === undefined) {
      end = endOfUnclosed(this.text, start, this.limit);
      this.report('comment not terminated', start, start + 2);
    }
    const { comments } = this;
    if (comments && (comments.at(-1)?.start ?? -1) < start) comments.push({ start, end });
    return end;
  }
}
