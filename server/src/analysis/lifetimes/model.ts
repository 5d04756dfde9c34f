/** A view is a slice of storage that something else owns, and may reuse. */
import type { Span } from '../../../../shared/span';
import type { Instruction } from '../../ir';
import type { Call, Expr, Node } from '../../syntax';
import type { Declared } from '../../types';
import type { LibraryOwner } from '../library';
import type { EffectKind, MemoryPath } from '../memory';

export type OwnerKind =
  | LibraryOwner
  /** A slice in a field, which a function returns and which is filled again. */
  | 'storage'
  /** A slice that a loop of this function fills again. */
  | 'slice'
  /** A value that this function gives back to a pool. */
  | 'pool'
  /** Whoever passes the parameter that the view is. */
  | 'lender';

/** A stretch of another function. */
export interface Place extends Span {
  readonly within: Declared;
}

/** Counted from the function's start, so that an edit elsewhere does not move it. */
export const spanIn = ({ declaration }: Declared, { start, end }: Span): Span => ({
  start: start - declaration.start,
  end: end - declaration.start,
});

export const placeIn = (within: Declared, { start, end }: Span): Place => ({
  within,
  start: start + within.declaration.start,
  end: end + within.declaration.start,
});

/** `replace` gives the owner other storage. `unknown` hands it to code that may do anything. */
export type OperationKind = EffectKind | 'replace' | 'unknown';

/** What an instruction does to an owner. */
export interface Operation {
  readonly kind: OperationKind;
  readonly instruction: Instruction;
  readonly at: Node;
  /** The receiver or argument that leads to the owner. */
  readonly operand: Expr;
  readonly path: MemoryPath;
  /** It assigns other storage to the part at `path`. */
  readonly replaces?: boolean | undefined;
  /** It is done to a copy that was made by value. */
  readonly isOnCopy?: boolean | undefined;
  /** It writes a slice's elements from the first on. */
  readonly fills?: boolean | undefined;
  /** It is a write of what an encoder held back until this `Flush` or `Close`. */
  readonly finishes?: boolean | undefined;
  /** Where the callee does it. */
  readonly inside?: Place | undefined;
}

export interface View {
  /** The items of the list at `at` are views, so a copy of the list cures nothing. */
  readonly isInList?: boolean;
  readonly kind: OwnerKind;
  /** The call that returns the view, or the mention of the owner. */
  readonly at: Expr;
  readonly instruction: Instruction;
  /** The expression that leads to the owner. */
  readonly operand: Expr;
}

/** Where a view was put away. `local` is a collection that only this function has. */
export interface Retention {
  readonly how: 'local' | 'stored' | 'sent' | 'started' | 'lent';
  readonly instruction: Instruction;
  /** The mention of the view, or the call that takes it. */
  readonly site: Expr;
  /** The whole value that is stored, sent or passed. */
  readonly value: Expr;
  /** Whether `site` is the slice itself, and not a struct or a closure that holds it. */
  readonly isSlice: boolean;
  /** It is one element among others, which the next store leaves in place. */
  readonly isCollected: boolean;
  /** It lies in a field that nothing else in the package assigns to. */
  readonly isPermanent?: boolean | undefined;
  /** Where the callee keeps it. */
  readonly inside?: Place | undefined;
}

export interface StaleUse {
  readonly view: View;
  /** The append that grew the view into the buffer's spare capacity. */
  readonly appended: Call | undefined;
  readonly cause: Operation;
  readonly retention: Pick<Retention, 'site' | 'value' | 'isSlice' | 'how' | 'inside'> | undefined;
  /** False where only the contract is broken, and nothing can have changed the bytes yet. */
  readonly isOverwritten: boolean;
  /** The use, or the place where the view was put away for one. */
  readonly site: Node;
  /** `named` is a mention of a pooled value itself. */
  readonly how: 'stored' | 'sent' | 'returned' | 'used' | 'collected' | 'named';
}
