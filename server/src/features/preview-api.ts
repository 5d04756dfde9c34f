/** The part of the service that shows what code prints. */
import type { Span } from '../../../shared/span';

/** `text` is printed as it stands. `unknown` is the source of a value that only a run decides. */
export type MessagePart = { readonly text: string } | { readonly unknown: string };

/** Where the innermost text of a message is made. */
export interface MessagePlace {
  readonly path: string;
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  /** How far into the line, from 0. */
  readonly character: number;
}

export interface Message extends MessagePlace {
  readonly parts: readonly MessagePart[];
  /** On one line, with each unknown as `‹source›` and control characters escaped. */
  readonly label: string;
  /** Such as `config.go:31`, or `os.ReadFile` for one of that function's usual errors. */
  readonly origin: string;
}

export interface Messages {
  /** Best first, and at most 50. */
  readonly messages: readonly Message[];
  /** False when there may be others. */
  readonly complete: boolean;
}

/** The span is the call or the name that was asked about, and `subject` is its name. */
export interface MessageList extends Messages, Span {
  readonly subject: string;
}

/** A row of the tree of causes. Its place is where its words are written, and its `parts` are those words. */
export interface Cause extends Message {
  /** Names it in `causesAt`, for as long as the code stays the same. Empty for the start. */
  readonly route: readonly string[];
  /** From the start down to this row, uncut, with `…` for its own causes. */
  readonly message: string;
  readonly hasCauses: boolean;
}

/** One level of the tree. The span is the call or the name that was asked about, and `subject` is its name. */
export interface CauseList extends Span {
  readonly subject: string;
  /** The row that was asked for. */
  readonly node: Cause;
  /** Most telling first, with no cap. */
  readonly causes: readonly Cause[];
  /** False when there may be others. */
  readonly complete: boolean;
}

export interface CauseTree extends Message {
  readonly causes: readonly CauseTree[];
}

/** The targets of a hover's links. */
export interface HoverLinks {
  toPlace(place: MessagePlace): string;
  /** Of the tree that `causesAt` gives. */
  readonly toAll?: string;
}

/** What one print or log call prints. The span is the call. */
export interface CallPreview extends Span, Messages {
  /** The text, with U+FFFD for any invalid UTF-8. Where an error is traced, the first message. */
  readonly output: string;
  /** Present only where the output is not valid UTF-8. */
  readonly bytes?: Uint8Array;
  /** False for a sample, and for output that was cut short. */
  readonly exact: boolean;
  readonly truncated: boolean;
  /** It prints an error, and `messages` tell what that can read. */
  readonly traced: boolean;
  /** For a call that prints an error: its own words on one line, with `…` for its causes. */
  readonly words: string;
  /** What can fill its errors, as many levels deep as was asked for. */
  readonly causes: readonly CauseTree[];
  /** False when the first of those levels may have others. */
  readonly hasAllCauses: boolean;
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

export interface PreviewOptions {
  /** A call that has `causes` gets no `messages`, which cost far more, and its own words as its `output`. */
  readonly onlyCauses?: boolean;
}

export interface PreviewService {
  /** Every print call in the file, or those that touch a span, in source order. Also those that give an error words. */
  previews(
    path: string,
    span?: Span,
    depth?: number,
    options?: PreviewOptions,
  ): readonly CallPreview[];
  /** The innermost print call around an offset. */
  previewAt(path: string, offset: number): CallPreview | undefined;
  /** Of the call, the error variable or the function that a hover there is about. */
  messagesAt(path: string, offset: number): MessageList | undefined;
  /** The same as a tree: the causes of the row that a route names. Undefined if there is no such row. */
  causesAt(path: string, offset: number, route?: readonly string[]): CauseList | undefined;
  /** The same in steps. After a change to any document or file, drop it and start anew. */
  causesInSteps(
    path: string,
    offset: number,
    route?: readonly string[],
  ): Generator<void, CauseList | undefined, void>;
  hover(path: string, offset: number, links?: HoverLinks): Hover | undefined;
  completions(path: string, offset: number): readonly Completion[];
  /** A directive and the operands that it takes, from either end. Empty elsewhere. */
  highlights(path: string, offset: number): readonly Span[];
  inlayHints(path: string, span: Span): readonly InlayHint[];
  /** The same, a call at a time. After any change, drop it. */
  inlayHintsInSteps(path: string, span: Span): Generator<void, readonly InlayHint[], void>;
}
