/** The part of the service that leads from a message to the code that printed it. */
import type { Span } from '../../../shared/span';

/** Some packages, named as for the go command, with all that they import. */
export interface SearchScope {
  readonly directory: string;
  readonly patterns: readonly string[];
}

export interface IndexProgress {
  /** In packages. The total grows as imports are met. */
  readonly done: number;
  readonly total: number;
}

export interface IndexReport {
  readonly fileCount: number;
  /** Why a pattern failed, or a named file could not be read. */
  readonly errors: readonly string[];
  /** Imports whose source was not found, and so is not searched. */
  readonly missingImports: readonly string[];
}

export interface OperandValue {
  /** Its source, such as `c.Port`, or the key of a structured log line's field. */
  readonly operand: string;
  /** What it printed. */
  readonly text: string;
  readonly isError: boolean;
  /** Where that text is made in turn, best first. */
  readonly causes: readonly MessageMatch[];
}

/** A place that can make a text. The span is the call or the expression. */
export interface MessageMatch extends Span {
  /** The file that the offsets refer to. */
  readonly file: { readonly path: string; readonly text: string };
  /** What it prints, written as a format. It may hold any character. */
  readonly format: string;
  readonly values: readonly OperandValue[];
  /** The message is cut short, or has text that neither this place nor a logger accounts for. */
  readonly partial: boolean;
  /** False for a cause that only its text suggests. */
  readonly traced: boolean;
  /** The part of the message that it accounts for. */
  readonly matched: string;
}

export interface StackFrame {
  /** As the log has them. */
  readonly function: string;
  readonly path: string;
  readonly line: number;
  /** That line, if one of the files is the one that was built. */
  readonly source: (Span & Pick<MessageMatch, 'file'>) | undefined;
}

export interface LogEntry {
  /** Its first line, and where that is in the log, from 0. */
  readonly message: string;
  readonly line: number;
  /** With its stack. This is what `find` takes. */
  readonly text: string;
}

/** Takes a log a line at a time, and returns the entries that are complete. */
export interface LogReader {
  add(line: string): LogEntry[];
  /** For the end of the log, or a pause in it. */
  flush(): LogEntry[];
}

export interface SearchResult {
  /** Best first. Empty when nothing makes the message. */
  readonly matches: readonly MessageMatch[];
  /** The stack that came with the message, if any, innermost first. */
  readonly frames?: readonly StackFrame[];
  /** Why the message was not searched for. */
  readonly refusal?: string;
}

export interface FindOptions {
  /** For the matches, and for each list of causes. The default is 5. */
  readonly limit?: number;
}

/** It holds one index, for the scopes last asked about, and nothing before the first use. */
export interface FindService {
  /**
   * Builds the index or brings it up to date, in short steps. Anything may come between two steps,
   * edits included. If it is dropped, the next call goes on from there.
   */
  indexInSteps(scopes: readonly SearchScope[]): Generator<IndexProgress, IndexReport, void>;
  /** Whether `find` has at most some edited files to read again. */
  isIndexed(scopes: readonly SearchScope[]): boolean;
  /** Takes a message as it was logged. It first does what `indexInSteps` has left to do. */
  find(message: string, scopes: readonly SearchScope[], options?: FindOptions): SearchResult;
  /** The same, to be paused or dropped between steps. After any edit, drop it. */
  findInSteps(
    message: string,
    scopes: readonly SearchScope[],
    options?: FindOptions,
  ): Generator<void, SearchResult, void>;
  logReader(): LogReader;
}
