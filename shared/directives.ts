/**
 * The one parser of format strings. It reads a format as Go's printer does, errors included, and
 * says where each piece is and which operand it takes. All offsets are bytes of the format.
 */
import { type ByteString, decodeRune } from './byte-string';
import type { Span } from './span';

export interface ParsedFormat {
  /** In order. The bytes between them are printed as they stand. */
  readonly directives: readonly Directive[];
  /** The format has a `[`…`]` index, even a faulty one, so Go reports no extra operands. */
  readonly reordered: boolean;
  /** Operands before Go's cursor at the end. Unless `reordered`, those from here on are extra. */
  readonly consumed: number;
  /** One more than the highest operand that a verb or `*` takes, or would take were it there. */
  readonly needed: number;
}

/** From the `%`, which is the byte at `start`, to the end of the verb. `%%` is a directive too. */
export interface Directive extends Span {
  readonly flags: Flags;
  readonly width: Amount | undefined;
  /** Its span starts at the dot. A dot alone is the number 0. */
  readonly precision: Amount | undefined;
  /** Every `[n]`, in order, wherever it stands. */
  readonly indexes: readonly OperandIndex[];
  /** Absent when the format ends first. */
  readonly verb: Verb | undefined;
  readonly problems: readonly Problem[];
}

/** The run of flag characters after the `%`. The span is empty when there are none. */
export interface Flags extends Span {
  readonly plus: boolean;
  readonly minus: boolean;
  readonly sharp: boolean;
  readonly space: boolean;
  readonly zero: boolean;
}

export type Amount = NumberAmount | StarAmount;

export interface NumberAmount extends Span {
  readonly kind: 'number';
  readonly value: number;
}

/** A width or precision that an operand gives. The `*` is the last byte of the span. */
export interface StarAmount extends Span {
  readonly kind: 'star';
  /** Zero-based. It is missing when it is not below the operand count. */
  readonly operand: number;
  /** The `[n]` just before the `*`. */
  readonly index: OperandIndex | undefined;
}

/** `[n]` with its brackets, or a `[` alone when nothing closes it. */
export interface OperandIndex extends Span {
  /** As written, so one-based. Absent when the brackets do not hold a number. */
  readonly value: number | undefined;
}

export interface Verb extends Span {
  /** Any code point: the parser does not know which verbs exist. U+FFFD for an invalid byte. */
  readonly rune: number;
  /** The same as JavaScript text, such as `d`. */
  readonly text: string;
  /**
   * Zero-based. It is missing when it is not below the operand count. Absent for `%`, and after a
   * faulty index, where Go prints BADINDEX and takes no operand.
   */
  readonly operand: number | undefined;
  /** The `[n]` just before the verb. */
  readonly index: OperandIndex | undefined;
}

/** A fault that shows in the format and the operand count alone, on the piece at fault. */
export interface Problem extends Span {
  readonly kind: ProblemKind;
}

export type ProblemKind =
  /** `%[1d`: on the `[`. */
  | 'unclosed-index'
  /** `%[x]d`, `%[]d`, `%[-1]d`. */
  | 'bad-index'
  /** `%[0]d`, or an index above the operand count. */
  | 'index-out-of-range'
  /** `%[1]5d`, `%[1].2f`: an index must stand just before a `*` or the verb. */
  | 'misplaced-index'
  /** On the digits of a width or precision. Go gives up on the rest of the format. */
  | 'number-too-large'
  /** On the `*` or the verb. */
  | 'missing-operand'
  /** On the whole directive. */
  | 'no-verb';

/** Go takes no larger width or precision from an operand, and reads no digit after passing it. */
export const MAX_AMOUNT = 1_000_000;

/** The shortest index is `[1]`. With less left, Go does not look for the `]`. */
const MIN_INDEX_LENGTH = 3;
const NONE: readonly never[] = [];

/** Parses a format for a call with that many operands: `Infinity` when the number is unknown. */
export function parseDirectives(format: ByteString, operandCount: number): ParsedFormat {
  return new FormatParser(format, operandCount).parse();
}

class FormatParser {
  private offset = 0;
  /** Runs on past the last operand, so that each missing operand has a number of its own. */
  private nextOperand = 0;
  private needed = 0;
  private reordered = false;
  /** Found once for all the `[` before it, or a format of unclosed indexes would be quadratic. */
  private closingBracket = 0;

  // The state of the directive being read.
  private indexes: readonly OperandIndex[] = NONE;
  private problems: readonly Problem[] = NONE;
  /** The index that the next `*` or verb will take. */
  private pendingIndex: OperandIndex | undefined;
  private hasFaultyIndex = false;

  constructor(
    private readonly format: ByteString,
    private readonly operandCount: number,
  ) {}

  parse(): ParsedFormat {
    const directives: Directive[] = [];
    while ((this.offset = this.find('%')) < this.format.length) directives.push(this.directive());
    const consumed = Math.min(this.nextOperand, this.operandCount);
    return { directives, reordered: this.reordered, consumed, needed: this.needed };
  }

  private directive(): Directive {
    const start = this.offset++;
    this.indexes = this.problems = NONE;
    this.pendingIndex = undefined;
    this.hasFaultyIndex = false;

    const flags = this.flags();
    const width = this.width();
    const precision = this.precision();
    if (!this.numberedIndex()) this.index();
    const verb = this.verb();
    const end = this.offset;
    if (!verb) this.report('no-verb', { start, end });
    const { indexes, problems } = this;
    return { start, end, flags, width, precision, indexes, verb, problems };
  }

  private flags(): Flags {
    const start = this.offset;
    let [plus, minus, sharp, space, zero] = [false, false, false, false, false];
    for (; ; this.offset++) {
      const char = this.format.charAt(this.offset);
      if (char === '+') plus = true;
      else if (char === '-') minus = true;
      else if (char === '#') sharp = true;
      else if (char === ' ') space = true;
      else if (char === '0') zero = true;
      else return { start, end: this.offset, plus, minus, sharp, space, zero };
    }
  }

  private width(): Amount | undefined {
    this.index();
    const start = this.offset;
    if (this.isAt('*')) return this.star(start);
    const value = this.amountDigits();
    if (value === undefined) return undefined;
    this.rejectPendingIndex();
    return { kind: 'number', start, end: this.offset, value };
  }

  private precision(): Amount | undefined {
    const start = this.offset;
    // A dot that ends the format is its verb.
    if (!this.isAt('.') || start + 1 === this.format.length) return undefined;
    this.offset++;
    this.rejectPendingIndex();
    this.pendingIndex = undefined;
    this.index();
    if (this.isAt('*')) return this.star(start);
    const value = this.amountDigits() ?? 0;
    return { kind: 'number', start, end: this.offset, value };
  }

  private star(start: number): StarAmount {
    const index = this.pendingIndex;
    this.pendingIndex = undefined;
    const operand = this.takeOperand(this.offset++);
    return { kind: 'star', start, end: this.offset, operand, index };
  }

  private verb(): Verb | undefined {
    const start = this.offset;
    const { rune, size } = decodeRune(this.format, start);
    if (size === 0) return undefined;
    this.offset += size;
    const text = String.fromCodePoint(rune);
    const operand = text === '%' || this.hasFaultyIndex ? undefined : this.takeOperand(start);
    return { start, end: this.offset, rune, text, operand, index: this.pendingIndex };
  }

  /** Takes the next operand for the piece that runs from `start` to the cursor. */
  private takeOperand(start: number): number {
    const operand = this.nextOperand++;
    this.needed = Math.max(this.needed, this.nextOperand);
    if (operand >= this.operandCount) this.report('missing-operand', { start, end: this.offset });
    return operand;
  }

  private index(): void {
    if (!this.isAt('[')) return;
    const start = this.offset;
    if (this.closingBracket <= start) this.closingBracket = this.find(']');
    const close = this.closingBracket;
    const isClosed = close < this.format.length;
    const isRead = isClosed && this.format.length - start >= MIN_INDEX_LENGTH;

    this.offset++;
    const digits = isRead ? this.digits() : undefined;
    const value = this.offset === close ? digits : undefined;
    this.offset = (isRead ? close : start) + 1;

    const index = { start, end: this.offset, value };
    this.reordered = true;
    this.pendingIndex = index;
    this.indexes = [...this.indexes, index];
    if (value === undefined) this.rejectIndex(isClosed ? 'bad-index' : 'unclosed-index', index);
    else if (value < 1 || value > this.operandCount) this.rejectIndex('index-out-of-range', index);
    else this.nextOperand = value - 1;
  }

  /** The pending index if it is well formed, which is all that Go remembers of one. */
  private numberedIndex(): OperandIndex | undefined {
    return this.pendingIndex?.value === undefined ? undefined : this.pendingIndex;
  }

  private rejectPendingIndex(): void {
    const index = this.numberedIndex();
    if (index && !this.hasFaultyIndex) this.rejectIndex('misplaced-index', index);
  }

  private rejectIndex(kind: ProblemKind, index: OperandIndex): void {
    this.hasFaultyIndex = true;
    this.report(kind, index);
  }

  private amountDigits(): number | undefined {
    const start = this.offset;
    const value = this.digits();
    if (value === undefined && this.offset > start) {
      this.report('number-too-large', { start, end: this.offset });
      this.offset = this.format.length;
    }
    return value;
  }

  /** Passes all the digits at the cursor. Gives no value for none, or for too many. */
  private digits(): number | undefined {
    const start = this.offset;
    let value = 0;
    let isTooLarge = false;
    for (; ; this.offset++) {
      const digit = this.format.charCodeAt(this.offset) - 0x30;
      if (!(digit >= 0 && digit <= 9)) break;
      isTooLarge ||= value > MAX_AMOUNT;
      value = value * 10 + digit;
    }
    return this.offset === start || isTooLarge ? undefined : value;
  }

  private isAt(char: string): boolean {
    return this.format.charAt(this.offset) === char;
  }

  /** The offset of the next such character, or else the end of the format. */
  private find(char: string): number {
    const offset = this.format.indexOf(char, this.offset);
    return offset < 0 ? this.format.length : offset;
  }

  private report(kind: ProblemKind, { start, end }: Span): void {
    this.problems = [...this.problems, { kind, start, end }];
  }
}
