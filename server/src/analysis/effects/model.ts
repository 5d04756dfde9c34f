/** What a function does with the memory that it is given. All of it is plain data. */

/** Steps into a value: `.buf`, `.items.[]`, or nothing for the value itself. Pointers leave no trace. */
export type AccessPath = string;

/** A parameter's position. */
export type Input = number | 'receiver';

export type EffectKind =
  /** It looks at the memory. */
  | 'read'
  /** It hands it to fmt, which calls the methods of what interfaces hold. */
  | 'print'
  /** It calls it, as a function, before it returns. */
  | 'call'
  /** It changes the memory. For a buffer or a writer: it writes output to it. */
  | 'write'
  /** It may write to a slice's spare capacity. */
  | 'append'
  /** The operations of a buffer, a reader or a writer, other than `write`. */
  | 'consume'
  | 'grow'
  | 'reset'
  | 'truncate'
  | 'flush'
  | 'close'
  /** It stores a reference that outlives the call, other than in a result. */
  | 'keep'
  /** It hands it to a goroutine or a channel, and may return while that still has it. */
  | 'share'
  /** It gives it back to a pool. */
  | 'release';

export interface Effect {
  readonly kind: EffectKind;
  /** The part of the input that it acts on. */
  readonly path: AccessPath;
  /** False where the code shows only that it might: what a contract allows, or a doubtful alias. */
  readonly certain: boolean;
  /** For `keep`: where the reference is put, if that lies behind another input. */
  readonly into?: { readonly input: Input; readonly path: AccessPath };
}

/** What happens to one input, on some path through the function. */
export interface Effects {
  readonly effects: readonly Effect[];
  /** The parts that reach code which cannot be followed. Anything may happen to them. */
  readonly unknown: readonly AccessPath[];
}

/** What lies at `from` inside an input lies at `into` inside a result. */
export interface ResultAlias {
  readonly input: Input;
  readonly from: AccessPath;
  readonly into: AccessPath;
  readonly certain: boolean;
}

export interface ResultAliases {
  readonly aliases: readonly ResultAlias[];
  /** False when the result may share other memory too. */
  readonly complete: boolean;
}
