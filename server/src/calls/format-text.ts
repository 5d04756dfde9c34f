/** A format's bytes, and where in the call each of them is written. */
import { asByteString, type ByteString } from '../../../shared/byte-string';
import type { Span } from '../../../shared/span';
import {
  byteOffsetAt,
  concatenatedTerms,
  decodeString,
  isTerminated,
  sourceSpanOf,
  type BasicLit,
  type Expr,
} from '../syntax';
import { soleValueOf } from '../analysis';
import { isStringType, MAX_STRING_BYTES, type FileTypes } from '../types';

/** The stretch of the format's bytes that one term of the expression supplies. */
interface Segment extends Span {
  readonly term: Expr;
}

/** Steps from one unchanging variable to another. */
const MAX_VARIABLE_STEPS = 100;

class TextReader {
  usedVariable = false;
  private steps = 0;

  read(file: FileTypes, expr: Expr): ByteString | undefined {
    let text = '';
    for (const term of concatenatedTerms(expr)) {
      const part = this.readTerm(file, term);
      if (part === undefined || text.length + part.length > MAX_STRING_BYTES) return undefined;
      text += part;
    }
    return asByteString(text);
  }

  readTerm(file: FileTypes, term: Expr): ByteString | undefined {
    const { value, type } = file.meaningOf(term);
    if (value) return value.kind === 'string' ? value.value : undefined;
    // A defined string type could change itself through a method.
    if (type.kind !== 'basic' || !isStringType(type) || ++this.steps > MAX_VARIABLE_STEPS)
      return undefined;
    const held = soleValueOf(file.entityOf(term));
    this.usedVariable = true;
    return held && this.read(held.file, held.expr);
  }
}

export class FormatText {
  private constructor(
    readonly bytes: ByteString,
    /** False when it comes from a variable that never changes. */
    readonly constant: boolean,
    private readonly segments: readonly Segment[],
  ) {}

  /** The text of a string expression, where the source decides it. */
  static of(file: FileTypes, expr: Expr): FormatText | undefined {
    const reader = new TextReader();
    const segments: Segment[] = [];
    let bytes = '';
    for (const term of concatenatedTerms(expr)) {
      const part = reader.readTerm(file, term);
      if (part === undefined || bytes.length + part.length > MAX_STRING_BYTES) return undefined;
      segments.push({ start: bytes.length, end: bytes.length + part.length, term });
      bytes += part;
    }
    return new FormatText(asByteString(bytes), !reader.usedVariable, segments);
  }

  /** What a string literal holds so far, though it may still lack its closing quote. */
  static asTyped(term: BasicLit): FormatText {
    const bytes = decodeString(term);
    return new FormatText(bytes, true, [{ start: 0, end: bytes.length, term }]);
  }

  /** The source of some bytes. Those of a named constant or a variable map to its whole name. */
  spanOf(bytes: Span): Span {
    const first = this.segmentAt(bytes.start);
    const last = this.segmentAt(Math.max(bytes.start, bytes.end - 1));
    return { start: sourceWithin(first, bytes).start, end: sourceWithin(last, bytes).end };
  }

  /** Where some bytes can be edited: defined when they lie within one literal of the call. */
  literalSpanOf(bytes: Span): { readonly literal: BasicLit; readonly span: Span } | undefined {
    const segment = this.segmentAt(bytes.start);
    if (segment.term.kind !== 'BasicLit' || bytes.end > segment.end) return undefined;
    return { literal: segment.term, span: sourceWithin(segment, bytes) };
  }

  /** The byte that is written at a file offset inside one of the literals. */
  byteAt(offset: number): number | undefined {
    const segment = this.segments.find(({ term }) => isInsideQuotes(term, offset));
    if (segment?.term.kind !== 'BasicLit') return undefined;
    return segment.start + byteOffsetAt(segment.term, offset);
  }

  /** The segment that holds a byte, or the last one for the end of the text. */
  private segmentAt(byte: number): Segment {
    let [low, high] = [0, this.segments.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.segments[middle]?.end ?? Infinity) > byte) high = middle;
      else low = middle + 1;
    }
    const segment = this.segments[low];
    if (!segment) throw new Error('An expression has at least one term.');
    return segment;
  }
}

function isInsideQuotes(term: Expr, offset: number): boolean {
  if (term.kind !== 'BasicLit' || offset <= term.start) return false;
  return offset < term.end || (offset === term.end && !isTerminated(term));
}

function sourceWithin({ start, end, term }: Segment, bytes: Span): Span {
  if (term.kind !== 'BasicLit') return { start: term.start, end: term.end };
  return sourceSpanOf(term, {
    start: Math.max(bytes.start, start) - start,
    end: Math.min(bytes.end, end) - start,
  });
}
