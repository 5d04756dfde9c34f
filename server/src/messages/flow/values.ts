/** What a template comes to in one call of its function. */
import type { ByteString } from '../../../../shared/byte-string';
import {
  DECLARED,
  exprAt,
  NOT_TRACED,
  sourceOf,
  textsOf,
  type ErrorTest,
  type FunctionId,
  type Site,
  type Template,
  type TextOperand,
  type Texts,
} from '../../analysis';
import type { Declared, Type } from '../../types';
import { sourceOf as shortSourceOf } from '../../preview/samples/placeholders';
import type { UsualError } from '../system';

/** One call of a function: what fills the holes of its templates. */
export interface Frame {
  readonly fn: Declared;
  readonly id: FunctionId;
  /** An input that is left out is not known. */
  readonly inputs: ReadonlyMap<number | 'receiver', Bound>;
  /** For a function literal: the call in which it was made. */
  readonly outer: Frame | undefined;
  readonly caller: Frame | undefined;
  /** The first of its caller's calls that led to it. */
  readonly calledAt: Site | undefined;
  readonly cost: number;
}

/** A template in one call. `within` is the expression that it stands for, or is a part of. */
export interface Bound {
  readonly template: Template;
  readonly frame: Frame;
  readonly within: Omit<Texts, 'template'>;
}

export interface FunctionValue {
  readonly kind: 'function';
  readonly fn: Declared;
  readonly id: FunctionId;
  readonly outer?: Frame;
  readonly receiver?: Bound;
}

/** An expression, or the name of a string that no source has. */
export type Operand = Bound | string;

export interface Formatted {
  readonly kind: 'formatted';
  /** A format, or the way in which the operands are joined without one. */
  readonly format: Bound | { readonly text: ByteString } | 'plain' | 'line' | 'concatenation';
  /** Undefined when they are spread from a list that is not known. */
  readonly operands: readonly Operand[] | undefined;
  readonly at: Bound;
  /** It is an error's, which wraps the operands of `%w`. */
  readonly wraps?: boolean;
  /** As `errors.Join` does. */
  readonly leavesOutNil?: boolean;
  readonly around?: { readonly prefix: ByteString; readonly suffix: ByteString };
  /** By position: what a preview has shown an operand to print. */
  readonly exact?: ReadonlyMap<number, ByteString> | undefined;
}

/** One of the usual errors of the library function `via`, which is called at `at`. */
export interface Usual {
  readonly kind: 'usual';
  readonly error: UsualError;
  readonly via: string;
  readonly args: readonly Bound[];
  readonly rank: number;
  readonly at: Bound;
}

export type Value =
  | FunctionValue
  | Formatted
  | Usual
  /** A constant, a struct or list as it is written, a conversion to an error type, or what is not known. */
  | { readonly kind: 'data'; readonly bound: Bound }
  /** What `errors.New`, `Errorf` or `Join` makes. */
  | { readonly kind: 'error'; readonly text: Formatted; readonly at: Bound }
  /** A string that a function computes. */
  | { readonly kind: 'computed'; readonly text: Values; readonly at: Bound };

/** All the values of another set, but for those that the tests rule out. */
export interface Inclusion {
  readonly kind: 'inclusion';
  readonly values: Values;
  readonly tests?: readonly ErrorTest[] | undefined;
  /** The sentinel that holds them. */
  readonly identity?: string;
  /** They come from a check that a correct caller never trips. */
  readonly isRare?: boolean;
}

export interface Watcher {
  readonly seen: Set<Values | Value>;
  readonly onValue: (value: Value) => void;
}

/** A set that grows as more calls are followed. It leaves nil out. */
export class Values {
  readonly entries: (Value | Inclusion)[] = [];
  readonly watchers: Watcher[] = [];
  readonly unknownTypes: (string | undefined)[] = [];
}

export function newFrame(fn: Declared, cost: number, rest: Partial<Frame> = {}): Frame {
  const { id = DECLARED, inputs = new Map(), outer, caller, calledAt } = rest;
  return { fn, id, inputs, outer, caller, calledAt, cost };
}

/** Its type is not asked for until it is read, since that may load a package. */
class WithinOperand {
  constructor(readonly site: TextOperand) {}

  get type(): Type {
    return textsOf(this.site).type;
  }
}

export const boundOf = (template: TextOperand, frame: Frame): Bound => ({
  template,
  frame,
  within: new WithinOperand(template),
});

/** A part of a template, in the same call. */
export const partOf = (whole: Bound, template: Template): Bound =>
  template.kind === 'operand' ? boundOf(template, whole.frame) : { ...whole, template };

export const withType = (
  { frame, within }: Bound,
  template: Template,
  type: Type,
  site?: Site,
): Bound => ({
  template,
  frame,
  within: { site: site ?? within.site, type },
});

const PLAIN_NAME = /^[\w.]{1,40}$/;

/** What the hole for an expression is called. */
export function nameOf(site: Site): string {
  const source = sourceOf(site);
  const expr = PLAIN_NAME.test(source) ? undefined : exprAt(site);
  return expr ? shortSourceOf(site.owner.file, expr) : source;
}

export const unknownAt = (bound: Bound): Value => ({
  kind: 'data',
  bound: { ...bound, template: NOT_TRACED },
});
