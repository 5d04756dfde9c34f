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
import type { Constant, Declared, Type } from '../../types';
import { sourceOf as shortSourceOf } from '../samples/placeholders';
import type { UsualError } from './usual-errors';

/** One call of a function: what fills the holes of its templates. */
export interface Frame {
  readonly fn: Declared;
  readonly id: FunctionId;
  /** An input that is left out is not known. */
  readonly inputs: ReadonlyMap<number | 'receiver', Bound>;
  /** For a function literal: the call in which it was made. */
  readonly outer: Frame | undefined;
  readonly caller: Frame | undefined;
  readonly cost: number;
  readonly evaluated: Map<Template, Values>;
}

/** A template in one call. `within` is the expression that it stands for, or is a part of. */
export interface Bound {
  readonly template: Template;
  readonly frame: Frame;
  readonly within: Omit<Texts, 'template'>;
}

/** An operand of a format, or a term of a concatenation. */
export interface Printed {
  /** What its hole is called. */
  readonly source: string;
  readonly type: Type;
  /** Undefined unless it may be a string or an error. */
  readonly values: Values | undefined;
  readonly constant?: Constant;
  /** It is an operand of the call that was asked about. */
  readonly isAskedAbout?: boolean;
  /** What a preview has shown it to print, exactly. */
  readonly exactly?: ByteString;
}

export interface FunctionValue {
  readonly kind: 'function';
  readonly fn: Declared;
  readonly id: FunctionId;
  readonly outer?: Frame;
  readonly receiver?: Bound;
}

export interface Formatted {
  readonly kind: 'formatted';
  /** A format, or the way in which the operands are joined without one. */
  readonly format: Values | 'plain' | 'line' | 'concatenation';
  /** Undefined when they are spread from a list that is not known. */
  readonly operands: readonly Printed[] | undefined;
  /** It is an error, which wraps the operands of `%w`. */
  readonly wraps: boolean;
  readonly at: Bound;
  readonly around?: { readonly prefix: ByteString; readonly suffix: ByteString };
}

/** One of the usual errors of the function `of`. */
export interface Usual extends Pick<UsualError, 'type' | 'cause' | 'identities'> {
  readonly of: string;
  readonly rank: number;
}

export type Value =
  | FunctionValue
  | Formatted
  /** A constant, a struct or list as it is written, a conversion to an error type, or what is not known. */
  | { readonly kind: 'data'; readonly bound: Bound }
  /** A text that stands in no source that is read. */
  | { readonly kind: 'text'; readonly text: ByteString; readonly at: Bound }
  /** An error with this text. */
  | {
      readonly kind: 'error';
      readonly text: Values;
      readonly wraps: boolean;
      readonly at: Bound;
      readonly usual?: Usual;
    }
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
  hasUnknown = false;
}

export function newFrame(fn: Declared, cost: number, rest: Partial<Frame> = {}): Frame {
  const { id = DECLARED, inputs = new Map(), outer, caller } = rest;
  return { fn, id, inputs, outer, caller, cost, evaluated: new Map() };
}

/** Its type is not asked for until it is read, since that may load a package. */
export function boundOf(template: TextOperand, frame: Frame): Bound {
  return {
    template,
    frame,
    within: {
      site: template,
      get type() {
        return textsOf(template).type;
      },
    },
  };
}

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
