/** Structured loggers: functions that take a message as it stands, then keys and values. */
import type { Call, Expr } from '../../syntax';
import type { FileTypes, Type } from '../../types';

/** How a function reads a `[]any` as keys and values. */
export interface Pairing {
  /**
   * `string`: a key must have just that type. `text`: it may be anything that reads as a name.
   * `any`: nothing shows what a key is, so the pairs may be no log's.
   */
  readonly keys: 'string' | 'text' | 'any';
  /** The types that take one place and not two, such as `slog.Attr`. Undefined if they are not known. */
  readonly attributes: readonly Type[] | undefined;
}

export interface LogFunction {
  /** `log/slog` for that package's own functions, whose layout is known. */
  readonly sink: string | undefined;
  /** Counted back from the last parameter. */
  readonly messageFromEnd: number | undefined;
  /** Undefined where the list has a type of its own, and so holds attributes only. */
  readonly pairing: Pairing | undefined;
}

export type LogEntry =
  | { readonly kind: 'pair'; readonly key: Expr; readonly value: Expr }
  /** It has a key and a value where it is written as `slog.Int("n", n)` is. */
  | { readonly kind: 'attribute'; readonly expr: Expr; readonly key?: Expr; readonly value?: Expr }
  | { readonly kind: 'stray'; readonly expr: Expr; readonly lacks: 'key' | 'value' };

export interface LogCall {
  readonly file: FileTypes;
  readonly node: Call;
  readonly callee: LogFunction;
  readonly messageArg: Expr | undefined;
  /** The arguments of the variadic list. Empty when they are spread. */
  readonly listed: readonly Expr[];
  /** Those arguments as the logger pairs them. There is a stray only if no reading is without one. */
  readonly entries: readonly LogEntry[];
  /** The `rest` in `rest...`. */
  readonly spread: Expr | undefined;
  /** False when a spread hides the entries, or an interface could be read in two ways. */
  readonly complete: boolean;
}
