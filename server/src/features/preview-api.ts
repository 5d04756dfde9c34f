/** The part of the service that shows what code prints. */
import type { Span } from '../../../shared/span';

/** What one print call prints. The span is the call. */
export interface CallPreview extends Span {
  /** The text, with U+FFFD for any invalid UTF-8. */
  readonly output: string;
  /** Present only where the output is not valid UTF-8. */
  readonly bytes?: Uint8Array;
  /** False for a sample, and for output that was cut short. */
  readonly exact: boolean;
  readonly truncated: boolean;
}

export interface Hover extends Span {
  /** The user's text is escaped in it. */
  readonly markdown: string;
  /** The same for clients that show no Markdown. */
  readonly plainText: string;
}

/** Best first. The span is what accepting it replaces. */
export interface Completion extends Span {
  readonly text: string;
  readonly label: string;
  /** What the operand prints under it, where there is an operand. */
  readonly output: string | undefined;
  readonly meaning: string;
}

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
  readonly tooltip: string;
}

export interface PreviewService {
  /** Every print call in the file, in source order. */
  previews(path: string): readonly CallPreview[];
  /** The innermost print call around an offset. */
  previewAt(path: string, offset: number): CallPreview | undefined;
  hover(path: string, offset: number): Hover | undefined;
  completions(path: string, offset: number): readonly Completion[];
  /** A directive and the operands that it takes, from either end. Empty elsewhere. */
  highlights(path: string, offset: number): readonly Span[];
  inlayHints(path: string, span: Span): readonly InlayHint[];
}
