/** What tracing a message gives. */
import type { ByteString } from '../../../../shared/byte-string';
import type { FileTypes } from '../../types';

export interface Place {
  readonly file: FileTypes;
  readonly offset: number;
}

/** A value that only a run decides. */
export interface Hole {
  /** Its source. */
  readonly unknown: string;
  readonly isError: boolean;
  /** What it is printed under, unless that is as it stands. */
  readonly directive?: string;
}

export type Part = { readonly text: ByteString } | Hole;

export interface Wording {
  /** No two texts are next to each other, and none is empty. */
  readonly parts: readonly Part[];
  /** Where the innermost text is made. */
  readonly place: Place | undefined;
  /** The library function whose usual error it ends in, such as `os.ReadFile`. */
  readonly via?: string | undefined;
  readonly hasError?: boolean;
  /** Some of the text of that error could be told. */
  readonly isTraced?: boolean;
}

export interface Messages {
  /** Best first. */
  readonly wordings: readonly Wording[];
  /** False when there may be others: a bound was reached, or an error could not be traced. */
  readonly complete: boolean;
}
