/** The Texts summary: how an error or a string is put together, with holes for what is passed in. */
import type { Input } from '../../ir';
import type { BinaryOperator } from '../../syntax';
import type { Constant, Declared, Member, Type } from '../../types';

/** A stretch of a declaration. It counts from the declaration's start, so other edits do not move it. */
export interface Site {
  readonly owner: Declared;
  readonly start: number;
  readonly end: number;
}

/** An expression whose own template is a further question, asked only if it is needed. */
export interface Operand extends Site {
  readonly kind: 'operand';
  /** Which of a call's results. */
  readonly result: number;
}

/** Where a function literal starts within its declaration, or `DECLARED` for the declaration itself. */
export type FunctionId = number;
export const DECLARED: FunctionId = 0;

/** What a branch has found out about an error. `target` is an `identityOf` a sentinel or a type. */
export type ErrorTest =
  | { readonly kind: 'non-nil' }
  /** Some function that cannot be followed has picked it out. */
  | { readonly kind: 'opaque' }
  /** `same` is about the error itself, and `wraps` about all that it wraps too. `system` is as `os.IsNotExist`. */
  | {
      readonly kind: 'same' | 'wraps' | 'system';
      readonly target: string;
      readonly holds: boolean;
      /** What it was found equal to. */
      readonly sentinel?: Operand;
    };

/** A measure of a value lies in a range, or does not. True and being nil count as 1. */
export interface Fact {
  readonly measure: 'length' | 'value' | 'nil';
  readonly least: number;
  readonly most: number;
  readonly holds: boolean;
}

/** Functions of package strings. */
export type TextRelation = 'HasPrefix' | 'HasSuffix' | 'Contains';

/** A branch that a function's inputs may decide. Without `right`, `left` is a boolean. */
export type Condition =
  | { readonly kind: 'all' | 'any'; readonly parts: readonly Condition[] }
  | {
      readonly kind: 'comparison';
      readonly relation: '==' | '<' | TextRelation;
      readonly left: Operand;
      readonly right: Operand | undefined;
      readonly holds: boolean;
      /** The parameters that it is made from. */
      readonly about: readonly Parameter[];
      /** The same, where it tests one value against a constant. */
      readonly claim: Claim | undefined;
    };

export interface Claim {
  readonly subject: Operand;
  readonly fact: Fact;
  /** The parameter that the subject is, where that has not been assigned. */
  readonly parameter: Parameter | undefined;
}

export interface Option {
  readonly template: Template;
  readonly conditions?: readonly Condition[];
  readonly tests?: readonly ErrorTest[];
}

export interface Parameter {
  readonly kind: 'parameter';
  readonly of: FunctionId;
  readonly input: Input;
}

export interface CallTemplate {
  readonly kind: 'call';
  readonly callee: Operand;
  readonly args: readonly Template[];
  /** The last argument is followed by `...`. */
  readonly spread: boolean;
  readonly result: number;
  /** For `defer f(&err)`: what it stores through this argument takes the place of a result. */
  readonly through?: number;
}

export interface MemberTemplate {
  readonly kind: 'member';
  readonly of: Template;
  /** The embedded fields that lead to it. */
  readonly path: readonly Member[];
  readonly member: Member | Declared;
  readonly holder: Type;
}

export type Template =
  | Operand
  | Parameter
  | CallTemplate
  | MemberTemplate
  | { readonly kind: 'nil' | 'unknown' }
  | { readonly kind: 'constant'; readonly constant: Constant }
  | { readonly kind: 'either'; readonly options: readonly Option[] }
  | { readonly kind: 'concatenation'; readonly terms: readonly Template[] }
  /** Of integers. */
  | {
      readonly kind: 'arithmetic';
      readonly operator: BinaryOperator;
      readonly operands: readonly [Operand, Operand];
    }
  | { readonly kind: 'function'; readonly fn: Declared; readonly id: FunctionId }
  /** A name of a package whose source is not here, such as `github.com/pkg/errors.Wrap`. */
  | { readonly kind: 'missing'; readonly name: string }
  | { readonly kind: 'global'; readonly variable: Declared }
  /** Whatever its package stores in a field, of any value of the type. */
  | { readonly kind: 'stored'; readonly member: Member }
  /** What the panics that a function can reach hand to `recover`. */
  | { readonly kind: 'recovered' }
  | { readonly kind: 'struct'; readonly fields: readonly (readonly [string, Operand])[] }
  | {
      readonly kind: 'list';
      readonly elements: readonly Template[];
      readonly keys?: readonly Operand[];
    }
  | { readonly kind: 'append'; readonly base: Operand; readonly added: Template }
  /** Result 1 is whether a map has the key. */
  | {
      readonly kind: 'element';
      readonly of: Operand;
      readonly key?: Operand;
      readonly result: number;
    }
  /** `T(x)` and `x.(T)`. */
  | { readonly kind: 'conversion' | 'assertion'; readonly of: Template; readonly type: Type }
  /** `err.Error()`. */
  | { readonly kind: 'message'; readonly of: Operand };

/** One expression, or one result of a function. */
export interface Texts {
  readonly template: Template;
  readonly type: Type;
  readonly site: Site;
}

/** A value that a function puts somewhere: in a field, in a variable, or into a panic. */
export interface Origin extends Option {
  readonly template: Operand;
  /** It is made from the function's parameters, so that it differs from call to call. */
  readonly usesParameters: boolean;
}

export const NIL: Template = { kind: 'nil' };
export const NOT_TRACED: Template = { kind: 'unknown' };

export const eitherOf = (templates: readonly Template[]): Template => ({
  kind: 'either',
  options: templates.map((template) => ({ template })),
});

const LEFT_OUT = new Set(['type', 'holder']);
const ENTITIES = new Set(['owner', 'fn', 'variable', 'member']);

/** Types and entities change only with the revision, so their names are enough. */
export function fingerprint(value: unknown): string {
  return JSON.stringify([value], (key, part: unknown) => {
    if (LEFT_OUT.has(key)) return undefined;
    if (ENTITIES.has(key)) return (part as Declared).name;
    if (key === 'path') return (part as Member[]).map(({ name }) => name);
    return typeof part === 'bigint' ? String(part) : part;
  });
}
