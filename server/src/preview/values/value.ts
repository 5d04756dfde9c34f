/**
 * The values that the evaluator works with. They never change: only a `Cell` does. A sample is a
 * value like any other, with a `doubt` that covers all that lies within and behind it.
 */
import { asByteString, type ByteString } from '../../../../shared/byte-string';
import type { State } from '../../../../shared/value-methods';
import { BASIC, type Constant, type Type } from '../../types';
import type { Evaluation } from './evaluation';

/** Why a value may differ from the one at run time, in a few words. */
export type Doubt = string;

export const globalDoubt = (name: string): Doubt => `${name} is a package-level variable`;

interface Base<Kind extends string> {
  readonly kind: Kind;
  readonly type: Type;
  readonly doubt?: Doubt | undefined;
  /** The Go source that names it, for a placeholder to show. */
  readonly source?: string | undefined;
}

export interface Bool extends Base<'bool'> {
  readonly value: boolean;
}

export interface Int extends Base<'int'> {
  readonly value: bigint;
}

export interface Float extends Base<'float'> {
  readonly value: number;
  /** A product, which the compiler may fuse with an addition and so round differently. */
  readonly fusable?: boolean;
}

export interface Complex extends Base<'complex'> {
  readonly real: number;
  readonly imaginary: number;
}

export interface Text extends Base<'string'> {
  readonly value: ByteString;
}

/** A struct, an array or the results of a call. */
export interface Aggregate extends Base<'aggregate'> {
  readonly parts: readonly Value[];
}

/** A pointer, or a map, whose target holds a `Table`. */
export interface Reference extends Base<'pointer' | 'map'> {
  /** Undefined for nil. */
  readonly target: Address | undefined;
}

export interface Slice extends Base<'slice'> {
  /** The array. Undefined for nil. */
  readonly target: Address | undefined;
  readonly offset: number;
  readonly length: number;
  readonly capacity: number;
  /** The runtime chose the capacity, which is `capacity` or more. */
  readonly roomy: boolean;
}

export interface Table extends Base<'table'> {
  /** By `keyOf` their key. */
  readonly entries: ReadonlyMap<string, readonly [key: Value, element: Value]>;
}

export interface Boxed extends Base<'interface'> {
  readonly held: Value | undefined;
}

/** A declared function or a closure. */
export interface Code {
  call(evaluation: Evaluation, args: readonly Value[]): Value;
}

/** A function, a channel or an `unsafe.Pointer`. Without code it is nil, unless it is in doubt. */
export interface Handle extends Base<'handle'> {
  readonly code: Code | undefined;
}

/** A `bytes.Buffer` or a `strings.Builder`. */
export interface BufferValue extends Base<'buffer'> {
  readonly unread: ByteString;
  /** Where it was last written. Anywhere else it is a copy that shares its memory. */
  readonly home: { readonly identity: object; readonly path: string } | undefined;
}

/** What `errors.New` and `fmt.Errorf` return. Nothing can change its message. */
export interface LibraryError extends Base<'error'> {
  readonly message: ByteString;
  readonly form: 'plain' | 'wrapsOne' | 'wrapsMany';
  readonly wrapped: readonly Value[];
  readonly identity: object;
}

/** The printer, as a `Format` method gets it. */
export interface PrinterState extends Base<'state'> {
  readonly state: State;
}

/** A value of which only the type is known. `sampleOf` makes something of it. */
export interface Unknown extends Base<'unknown'> {
  readonly doubt: Doubt;
  /** Of the variable or function that it comes from, for a placeholder that has no `source`. */
  readonly name: string;
  /** How many pointers, slices and maps of a sample lead to it. */
  readonly depth: number;
  /** Its position in a list, so that neighbours can differ. */
  readonly ordinal: number;
  /** The constants that it may really be, best first. Without this, those of its type are. */
  readonly candidates?: (() => Iterable<Constant>) | undefined;
  /** The integer that it can be and that is closest to a made-up one. */
  readonly nearest?: ((wanted: bigint) => bigint) | undefined;
}

export type Known =
  | Bool
  | Int
  | Float
  | Complex
  | Text
  | Aggregate
  | Reference
  | Slice
  | Table
  | Boxed
  | Handle
  | BufferValue
  | LibraryError
  | PrinterState;

export type Value = Known | Unknown;

/** A variable, or the memory behind a pointer, a slice or a map. */
export interface Cell {
  value: Value;
  /** The one evaluation that may write to it. For all others it is frozen. */
  readonly owner: object | undefined;
  /** Shared with the copies that stand for the same memory at another time. */
  readonly identity: object;
  /** Set when code that is not followed can reach it. */
  readonly escaped?: Doubt | undefined;
  /** It may share its memory with another cell, so nothing may write to it. */
  sealed?: boolean;
  /** A chain of the sealed cells that a write to this one may change. */
  overlaps?: Cell | undefined;
}

/** A cell, or a field or element within one. */
export interface Address {
  readonly cell: Cell;
  readonly path: readonly number[];
}

/** Every write copies its array or map, so they have to stay small. */
export const MAX_ELEMENTS = 8192;
/** Longer than anyone reads in a preview, and short enough to copy at each step. */
export const MAX_TEXT_BYTES = 64 << 10;

export const NO_BYTES = asByteString('');

export function withDoubt<V extends Value>(value: V, doubt: Doubt | undefined): V {
  return doubt === undefined || value.doubt !== undefined ? value : { ...value, doubt };
}

export function unknown(type: Type, doubt: Doubt, name = ''): Unknown {
  return { kind: 'unknown', type, doubt, name, depth: 0, ordinal: 0 };
}

export function retyped<V extends Value>(value: V, type: Type): V {
  return value.type === type ? value : { ...value, type };
}

export const bool = (value: boolean): Bool => ({ kind: 'bool', type: BASIC.bool, value });

export function int(value: bigint | number, type: Type = BASIC.int): Int {
  return { kind: 'int', type, value: BigInt(value) };
}

/** The characters must be bytes. */
export function text(bytes: string, type: Type = BASIC.string): Text {
  return { kind: 'string', type, value: asByteString(bytes) };
}

export function tuple(parts: readonly Value[]): Aggregate {
  return { kind: 'aggregate', type: { kind: 'tuple', slots: [] }, parts };
}

export function newAddress(value: Value, owner?: object, identity: object = {}): Address {
  return { cell: { value, owner, identity }, path: [] };
}

export const within = ({ cell, path }: Address, index: number): Address => ({
  cell,
  path: [...path, index],
});

/** A slice over a new array of just these elements. */
export function newSlice(type: Type, parts: readonly Value[], owner?: object): Slice {
  const target = newAddress({ kind: 'aggregate', type, parts }, owner);
  const { length } = parts;
  return { kind: 'slice', type, target, offset: 0, length, capacity: length, roomy: false };
}
