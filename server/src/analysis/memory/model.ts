/** What a function does with the memory that it is given. All of it is plain data. */
import type { Input } from '../../ir';

/** Steps into a value: `.buf`, `.items.[]`, or nothing for the value itself. Pointers leave no trace. */
export type AccessPath = string;

export interface InputPart {
  readonly input: Input;
  readonly path: MemoryPath;
  /** Where the memory lies in the value that is stored there. */
  readonly inner?: MemoryPath;
}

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
  readonly into?: InputPart | undefined;
  /** For `write`: it assigns to the path, and leaves alone what that referred to. */
  readonly replaces?: true | undefined;
  /** For `write`: it assigns to what the pointer at the path points to, as `*b = Buffer{}` does. */
  readonly overwrites?: true | undefined;
  /** It calls this method of an interface value, and is judged by the method's contract. */
  readonly method?: string | undefined;
}

/** What happens to one input, on some path through the function. */
export interface Effects {
  readonly effects: readonly Effect[];
  /** The parts that reach code which cannot be followed. Anything may happen to them. */
  readonly unknown: readonly AccessPath[];
}

/** `b[:n:n]` is `clipped`, with no spare capacity, and `b[len(b):]` is only that. `b[:0]` is `emptied`. */
export type Cut = 'clipped' | 'spare' | 'shortened' | 'emptied';

/** What lies at `from` in one value lies at `into` in another. */
export interface Alias {
  readonly from: MemoryPath;
  readonly into: MemoryPath;
  /** What lies at `into` is a copy of it, and not the very same storage. */
  readonly isCopy: boolean;
  readonly certain: boolean;
  readonly cut?: Cut | undefined;
  /** It is appended to on the way, and so may have moved. */
  readonly appended?: true | undefined;
  /** It is a slice that may start at a later element. */
  readonly advanced?: true | undefined;
  /** It has been converted, and may have other methods. */
  readonly retyped?: true | undefined;
}

/** Where one result of a function comes from. */
export interface Results {
  readonly transfers: readonly InputTransfer[];
  /** False when the result may share other memory too. */
  readonly complete: boolean;
  /** The result itself is new memory, whatever its parts refer to. */
  readonly fresh: boolean;
  /** It may have been taken from a `sync.Pool`. */
  readonly pooled: boolean;
  /** On some path it comes from `make`. */
  readonly mayBeMade?: boolean;
}

/** An access path with a `POINTEE` step for each pointer, slice, map or channel that it follows. */
export type MemoryPath = string;

/** An effect, in the detail that it takes to tell a caller's memory from a copy of it. */
export interface Access extends Omit<Effect, 'kind' | 'overwrites'> {
  readonly kind: EffectKind | 'unknown';
  readonly path: MemoryPath;
  /** It acts on a copy of what lies there, and so only on what that refers to. */
  readonly isCopy: boolean;
  /** For `write`: it sets a slice's elements from the first on. */
  readonly fills?: true | undefined;
  /** It is done only to a slice that has spare capacity. Any other is copied. */
  readonly needsRoom?: true | undefined;
  /** For `replaces`: the new slice has the storage of the old, from its `start` or only the `rest`. */
  readonly keepsStorage?: 'start' | 'rest' | undefined;
}

/** From an input to a result. */
export interface Transfer extends Alias {
  readonly result: number;
  /** Only a value that is an error is passed on. */
  readonly onlyErrors?: true | undefined;
}

export type InputTransfer = Transfer & { readonly input: Input };

/** All that a function does with one input. */
export interface Behavior {
  readonly accesses: readonly Access[];
  readonly transfers: readonly Transfer[];
}
