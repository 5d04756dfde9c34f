/** What the previews hand to the editor features. */
import type { ByteString } from '../../../shared/byte-string';
import type { Directive } from '../../../shared/directives';
import type { Span } from '../../../shared/span';

/** A part of an output, by how far it can be trusted. */
export interface Stretch {
  /** What is `madeUp` shows a layout, or is one of several constants. What is `unknown` reads `‹source›`. */
  readonly kind: 'certain' | 'madeUp' | 'unknown';
  readonly bytes: ByteString;
  /** The Go source of what it stands for. Empty where it is certain. */
  readonly source: string;
}

/** Some text, and whether it is byte for byte what Go gives. */
export interface Output {
  readonly bytes: ByteString;
  /** False for a sample, and for text that was cut short. */
  readonly exact: boolean;
  /** Why it is not exact, in a few words, such as `name is a parameter`. It may quote Go source. */
  readonly reason: string | undefined;
  readonly truncated: boolean;
  /** Together they are `bytes`. */
  readonly stretches: readonly Stretch[];
}

/** What one operand prints. */
export interface OperandOutput extends Output {
  /** False when its type could not be resolved, so that the sample's type is a guess. */
  readonly realType: boolean;
}

/** The part of a call's output that one directive or operand gives. */
export interface Piece extends OperandOutput {
  /** One of `PrintCall.format.parsed.directives`. Undefined where the call has no format. */
  readonly directive: Directive | undefined;
  /** Its position in `PrintCall.operands`. Undefined for `%%`, a missing operand or a spread one. */
  readonly operand: number | undefined;
  /** Where it lies in the call's `bytes`. */
  readonly span: Span;
}

/** An error that `%w` wraps. */
export interface Wrapped {
  /** Its position in `PrintCall.operands`. */
  readonly operand: number;
  readonly message: Output;
}

/** What a print call formats, with its wrapper's prefix and suffix. */
export interface CallOutput extends Output {
  /** In the order of the output. Those that begin after it was cut short are left out. */
  readonly pieces: readonly Piece[];
  /** Every operand has its real type. */
  readonly realTypes: boolean;
  readonly wrapped: readonly Wrapped[];
}

/** What a `bytes.Buffer`, a `strings.Builder` or a byte slice holds. For a buffer, the unread part. */
export interface Contents extends Output {
  readonly holder: 'buffer' | 'builder' | 'slice';
  /** Where the mention is part of a call that writes to it or reads from it: what that call leaves. */
  readonly after: Output | undefined;
}
