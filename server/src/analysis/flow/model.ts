/** What an analysis is, and what it is told. */
import type {
  Assign,
  BadStmt,
  Binding,
  Block,
  Call,
  CaseClause,
  Defer,
  Expr,
  FuncDecl,
  FuncLit,
  Go,
  IncDec,
  Range,
  Return,
  Send,
  ValueSpec,
} from '../../syntax';

export type FunctionNode = FuncDecl | FuncLit;

/** Where a store's value comes from. */
export type StoredValue =
  /** `x = source`, a closure's argument, or the operand of a type switch. */
  | { readonly how: 'value'; readonly source: Expr }
  /** `x, y = source`: one of a call's results, or of a form such as `v, ok`. */
  | { readonly how: 'result'; readonly source: Expr; readonly position: number }
  /** `for x, y := range source`: the key is position 0. */
  | { readonly how: 'element'; readonly source: Expr; readonly position: number }
  /** `var x T`. */
  | { readonly how: 'zero' }
  /** `x += y`, `x++`, a variadic parameter, or code whose sides do not match. */
  | { readonly how: 'other' };

export type Store = StoredValue & {
  /** Without parentheses. It may be `_`. */
  readonly target: Expr;
  /** Set when the target is a local's bare name. */
  readonly binding: Binding | undefined;
};

/** One thing that a function does. Steps come in the order in which Go takes them. */
export type Step =
  /**
   * An expression, after its operands. For a call this is when it runs. Left out are parentheses,
   * a selector's member, a literal's bare keys, the target of a plain assignment (its operands are
   * in), and the `!`, `&&` and `||` of a condition. A function literal is one step, without its body.
   */
  | { readonly kind: 'evaluate'; readonly node: Expr }
  /** The stores happen at once: read all their sources in the state before. */
  | {
      readonly kind: 'assign';
      readonly node: Assign | IncDec | ValueSpec | Range | CaseClause | FuncLit;
      readonly stores: readonly Store[];
    }
  | { readonly kind: 'send'; readonly node: Send }
  /** The call's operands have been evaluated, but it has not run. */
  | { readonly kind: 'go' | 'defer'; readonly node: Go | Defer; readonly call: Call }
  /** After the results, before the deferred calls. The node is the body if the path ran off its end. */
  | { readonly kind: 'return'; readonly node: Return | Block; readonly owner: FunctionNode }
  /** A deferred call runs. Its operands were evaluated at the `defer` step. */
  | { readonly kind: 'deferred'; readonly node: Call }
  /** After the deferred calls of one `return`. */
  | { readonly kind: 'exit'; readonly node: Return | Block; readonly owner: FunctionNode }
  /** Code that could not be read, and may do anything. */
  | { readonly kind: 'unknown'; readonly node: BadStmt };

/** What a branch has just found out. `!`, `&&`, `||` and parentheses are already taken apart. */
export interface Test {
  readonly expr: Expr;
  /** When set, the test is `expr == equals`: from `==`, from `!=` or from a `case`. */
  readonly equals: Expr | undefined;
  readonly holds: boolean;
}

/** States are never changed in place. Returning the same object for no change keeps it fast. */
export interface Analysis<State> {
  readonly entry: State;
  /**
   * Whether to go through the body of a closure that is called or deferred where it is written, or
   * through a local that is only ever called (see `closureCalledBy`). The body's steps then come
   * before the call's own, and its `return` and `exit` steps have the closure as their owner.
   */
  readonly followsClosures?: boolean;
  /** The state after a step, or undefined to end the path. It runs many times: report nothing here. */
  transfer(state: State, step: Step): State | undefined;
  /** The state on one side of a branch, or undefined if that side cannot be taken. */
  refine?(state: State, test: Test): State | undefined;
  /** What holds where two paths meet. Joining again and again must settle. */
  join(a: State, b: State): State;
  equal(a: State, b: State): boolean;
}

/**
 * Is shown each reachable step with the settled state before it. A deferred call is shown once for
 * each `return`, and the steps of a followed closure once for each call.
 */
export type Observer<State> = (step: Step, before: State) => void;
