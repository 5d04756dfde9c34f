/** Go's types, and the things that names refer to. */
import type { Binding, Declaration, Field, Ident, ImportSpec, TypeSpec } from '../syntax';
import type { Constant } from './constants/constant';
import type { FileTypes } from './file-types';
import type { Lazy } from './lazy';
import type { Package } from './package';

/** What could not be resolved. It may sit inside any other type, and never causes a finding. */
export interface UnknownType {
  readonly kind: 'unknown';
}

export type BasicCategory =
  'bool' | 'integer' | 'float' | 'complex' | 'string' | 'unsafePointer' | 'nil';

export interface BasicType {
  readonly kind: 'basic';
  /** As written: `byte`, `uint8`, `untyped rune`. */
  readonly name: string;
  /** As the running program knows it: `uint8` for `byte`. For an untyped type, its default. */
  readonly runtimeName: string;
  readonly category: BasicCategory;
  /** Undefined where the size depends on the platform or has no meaning. See `Package.bitsOf`. */
  readonly bits: number | undefined;
  readonly unsigned: boolean;
  readonly untyped: boolean;
}

/** A defined type or an instance of a generic one. Aliases never appear: they are resolved. */
export interface NamedType {
  readonly kind: 'named';
  readonly definition: TypeDefinition;
  readonly typeArgs: readonly Type[];
}

export interface TypeDefinition {
  readonly name: string;
  /** Undefined for `error` and `comparable`. */
  readonly origin: { readonly file: FileTypes; readonly spec: TypeSpec } | undefined;
  /** Declared inside a function. */
  readonly local: boolean;
  readonly typeParams: readonly TypeParam[];
  readonly underlying: Lazy<Type>;
}

export interface PointerType {
  readonly kind: 'pointer';
  readonly element: Type;
}

export interface SliceOf {
  readonly kind: 'slice';
  readonly element: Type;
}

export interface ArrayOf {
  readonly kind: 'array';
  readonly length: number | undefined;
  readonly element: Type;
}

export interface MapOf {
  readonly kind: 'map';
  readonly key: Type;
  readonly element: Type;
}

export interface ChanOf {
  readonly kind: 'chan';
  readonly direction: 'both' | 'send' | 'receive';
  readonly element: Type;
}

/** A parameter, result or member. Its type is resolved when first read: that may load a package. */
export interface Slot {
  readonly name: string;
  readonly type: Type;
}

/** A struct's field or an interface's method. */
export interface Member extends Slot {
  readonly kind: 'field' | 'interfaceMethod';
  readonly embedded: boolean;
  /** Undefined for `error.Error`. */
  readonly origin: { readonly file: FileTypes; readonly node: Field } | undefined;
}

export interface Struct {
  readonly kind: 'struct';
  readonly fields: readonly Member[];
}

export interface Interface {
  readonly kind: 'interface';
  /** Its own methods, without the embedded ones. */
  readonly methods: readonly Member[];
  readonly embedded: readonly Slot[];
}

export interface Signature {
  readonly kind: 'signature';
  /** A variadic parameter has its slice type. */
  readonly params: readonly Slot[];
  readonly results: readonly Slot[];
  readonly variadic: boolean;
  /** Those not yet given a type argument. */
  readonly typeParams: readonly TypeParam[];
}

/** The results of a call that has none, or several. */
export interface Tuple {
  readonly kind: 'tuple';
  readonly slots: readonly Slot[];
}

export interface TypeParam {
  readonly kind: 'typeParam';
  readonly name: string;
  /** Where it is declared: the same for a type's parameter and its methods' names for it. */
  readonly identity: Ident;
  readonly constraint: Slot;
}

export interface Term {
  readonly type: Type;
  /** Written with `~`. */
  readonly approximate: boolean;
}

export interface Union {
  readonly kind: 'union';
  readonly terms: readonly Term[];
}

export type Type =
  | UnknownType
  | BasicType
  | NamedType
  | PointerType
  | SliceOf
  | ArrayOf
  | MapOf
  | ChanOf
  | Struct
  | Interface
  | Signature
  | Tuple
  | TypeParam
  | Union;

/** What an expression is. A `variable` is a value whose address can be taken. */
export interface Meaning {
  readonly mode: 'unknown' | 'type' | 'value' | 'variable' | 'constant';
  readonly type: Type;
  /** A constant may lack it: too large, or beyond what is computed, like `unsafe.Sizeof`. */
  readonly value: Constant | undefined;
}

/** A package-level name, or a method. */
export interface Declared {
  readonly kind: 'var' | 'const' | 'type' | 'func';
  readonly name: string;
  readonly file: FileTypes;
  readonly declaration: Declaration;
  readonly meaning: Lazy<Meaning>;
}

export interface Local {
  readonly kind: 'local';
  readonly name: string;
  readonly file: FileTypes;
  readonly binding: Binding;
  readonly meaning: Lazy<Meaning>;
}

export interface PackageName {
  readonly kind: 'package';
  readonly name: string;
  readonly spec: ImportSpec;
  /** Undefined when its source was not found, and for `C` and `unsafe`. */
  readonly target: Package | undefined;
}

/** A name of the universe or of package unsafe. */
export interface Predeclared {
  readonly kind: 'predeclared';
  /** Such as `int`, `nil`, `append` or `unsafe.Sizeof`. */
  readonly name: string;
  /** Undefined for a built-in function and for `iota`, whose meaning depends on the use. */
  readonly meaning: Meaning | undefined;
}

export type Entity = Declared | Local | Member | PackageName | Predeclared;

/** An answer that unresolved code can leave open. */
export type Verdict = 'yes' | 'no' | 'unknown';
