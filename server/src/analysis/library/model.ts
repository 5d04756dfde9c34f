import type { Verdict } from '../../types';
import type { Access, Input, Transfer } from '../effects/model';

export interface LibraryPrinter {
  readonly family: 'print' | 'scan';
  /** Like Printf, Print or Println. */
  readonly style: 'format' | 'plain' | 'line';
  /** Whether `%w` is allowed. */
  readonly wraps: boolean;
}

/** What a library function does. An input that it does not mention is only read. */
export interface LibraryFunction {
  readonly name: string;
  readonly effects: readonly (Access & { readonly input: Input })[];
  readonly results: readonly (Transfer & { readonly input: Input })[];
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
  readonly zeroOnFailure?: true;
  /** A `WriteString` that does just what `Write` does with the same bytes. */
  readonly sameAsWrite?: true;
  /** It makes a writer that holds output back until this method is called. */
  readonly buffers?: 'Flush' | 'Close';
  /** It runs its callback as a transaction, shows it what lasts as long as one, or ends one. */
  readonly transaction?: 'runs' | 'shows' | 'ends';
}
