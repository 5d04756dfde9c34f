/** What the error graph is made of. */
import type { ByteString } from '../../../shared/byte-string';
import type { ErrorTest } from '../analysis';
import type { FileTypes, Verdict } from '../types';
import type { Bound, Usual } from './flow';

export interface Place {
  readonly file: FileTypes;
  readonly offset: number;
}

/** A value that only a run decides. */
export interface Hole {
  /** Its source. */
  readonly unknown: string;
  /** What it is printed under, unless that is as it stands. */
  readonly directive?: string;
}

/** The text of another error. The edges of the graph start here. */
export interface ErrorHole extends Hole {
  /** Whether `errors.Is` and `errors.As` go on into that error. */
  readonly wraps: Verdict;
  /** Its text is escaped, as between the quotes of `%q`, or is quoted if a log line needs that. */
  readonly quoting?: 'escaped' | 'field';
  /** Its node is made only when it is not nil. */
  readonly isNonNil: boolean;
  /** The expression, in the calls that led here, or the library's error whose cause it is. */
  readonly source: Bound | Usual;
  /** What was found out about the errors around it. */
  readonly tests: readonly ErrorTest[];
}

export type Part = { readonly text: ByteString } | Hole | ErrorHole;

/** One way in which a place makes a text, in the calls that led there. */
export interface MessageNode {
  /** No two texts are next to each other, and none is empty. */
  readonly parts: readonly Part[];
  /** Those among `parts`, and then those that it wraps without printing them. */
  readonly holes: readonly ErrorHole[];
  /** The call or the composite literal that makes it. */
  readonly madeAt: Place;
  /** Where most of its words are written. For a helper such as `Wrap`, that is in its caller. */
  readonly place: Place;
  /** Every string that it is put together from. */
  readonly literals: readonly Place[];
  /** The library function whose usual error it is, such as `os.ReadFile`. Its places are that call. */
  readonly via: string | undefined;
  /** The sentinels that it equals, by `identityOf`, and its type, by `identityOfType`. */
  readonly identities: readonly string[];
  /** Further sentinels that `errors.Is` takes it for. */
  readonly matches: readonly string[];
  /** It may match or wrap more than is known, as with an `Is` method or a format that varies. */
  readonly isOpen: boolean;
  /** Lower for what is likelier to be met. */
  readonly cost: number;
}

/** The nodes that can fill a hole. Nil is none. */
export interface Level {
  /** Likeliest first. */
  readonly nodes: readonly MessageNode[];
  /** False when it can be other errors too. */
  readonly complete: boolean;
  /** One of those may be any error at all. Without it, they are rare errors of the system. */
  readonly hasUntraced: boolean;
}
