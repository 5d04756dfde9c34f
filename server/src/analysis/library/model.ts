import type { Input } from '../../ir';
import type { Verdict } from '../../types';
import type { Access, InputTransfer } from '../memory/model';

export interface LibraryPrinter {
  readonly family: 'print' | 'scan';
  /** Like Printf, Print or Println. */
  readonly style: 'format' | 'plain' | 'line';
  /** Whether `%w` is allowed. */
  readonly wraps: boolean;
}

export interface Buffering {
  /** The method that sends the rest. */
  readonly finish: 'Flush' | 'Close';
  /** Only flushed, its output has no checksum or directory, and no reader accepts it. */
  readonly needsClose?: true;
  /** It holds back only the lines that have a tab. */
  readonly holdsOnlyCells?: true;
  /** Others take it as their own: see `adoptsWriter`. */
  readonly isAdoptable?: true;
}

/** A `peeker` is a reader that can show bytes without handing them out. */
export type LibraryOwner = 'buffer' | 'reader' | 'peeker' | 'transaction';

/** A type whose methods give views of its storage. */
export interface OwnerRow {
  readonly kind: LibraryOwner;
  /** It reuses its storage only if this field is set. */
  readonly switchedOnBy?: string;
}

/** `plain` has no percent sign, and `outside` is what the environment, a user or a peer wrote. The others are made of their arguments, `encoded` as bytes. */
export type TextContent =
  'plain' | 'outside' | 'trimmed' | 'replaced' | 'rearranged' | 'encoded' | 'formatted' | 'printed';

/** What a library function does. An input that it does not mention is only read. */
export interface LibraryFunction {
  readonly name: string;
  readonly effects: readonly (Access & { readonly input: Input })[];
  readonly results: readonly InputTransfer[];
  /** Where its results come from, apart from `results`. Without this they are new memory. */
  readonly yields?: 'pooled' | 'unknown';
  /** Whether it changes something that its inputs do not reach. Without this it does not. */
  readonly changesOutside?: Verdict;
  readonly prints?: LibraryPrinter;
  readonly neverReturns?: true;
  /** It blocks until other goroutines have got somewhere. */
  readonly waits?: true;
  /** Its result is a copy of its first argument. */
  readonly clones?: true;
  /** Its other results are zero values whenever the last is an error or false. */
  readonly zeroOnFailure?: true | { readonly unless: string };
  readonly neverNil?: true;
  /** It is true only of an error that is not nil: one that wraps a given value or type, or of some kind. */
  readonly testsError?: 'value' | 'type' | { readonly is?: string };
  /** It says how much a buffer has or can take, or how much a reader or a writer holds back. */
  readonly measures?: 'length' | 'capacity' | 'held';
  /** It gives a channel that is closed when the caller is to give up. */
  readonly cancels?: true;
  /** It does not look at what its operands refer to. */
  readonly needsOnlyIdentity?: true;
  /** It makes a `bytes.Buffer` that starts out with its argument as contents. */
  readonly makesBuffer?: true;
  /** A reader's method that may refill its buffer although that has unread bytes. */
  readonly reading?: 'searches' | 'looks ahead';
  /** Given a `bufio.Writer`, it takes that as its own, and so flushes it. */
  readonly adoptsWriter?: true;
  /** It looks at the frames of its callers. */
  readonly readsStack?: true;
  /** A `WriteString` that does just what `Write` does with the same bytes. */
  readonly sameAsWrite?: true;
  /** It makes a writer that holds output back. */
  readonly buffers?: Buffering;
  /** It runs its callback as a transaction, shows it what lasts as long as one, or ends one. */
  readonly transaction?: 'runs' | 'shows' | 'ends';
}
