/** Go's values. Each carries its dynamic type, so there is no value of an interface type. */
import type { ByteSlice } from './buffers/byte-slice';
import { asByteString, type ByteString, encodeUtf8, fromBytes } from './byte-string';
import { type GoType, type Shape, sliceOf, types } from './value-types';

export type GoValue =
  | BoolValue
  | IntValue
  | FloatValue
  | ComplexValue
  | StringValue
  | ArrayValue
  | SliceValue
  | MapValue
  | StructValue
  | PointerValue
  | OpaqueValue;

/**
 * What a variable, field or element holds. Where its declared type is an interface, that is the
 * dynamic value, or `null` for a nil interface. A typed nil is a `GoValue`: see `zeroValue`.
 */
export type Slot = GoValue | null;

/**
 * What can be printed. A JavaScript string is a `string`, a boolean a `bool`, a bigint or a safe
 * integer an `int`, any other number a `float64`, bytes a `[]byte`, and `null` or `undefined` nil.
 */
export type Operand =
  Slot | undefined | string | number | bigint | boolean | Uint8Array | ByteSlice;

/** JavaScript text, which stands for its UTF-8, or a Go string, which can hold any bytes. */
export type Text = string | StringValue;

interface Typed<Kind extends string> {
  readonly kind: Kind;
  readonly type: GoType;
}

export interface BoolValue extends Typed<'bool'> {
  readonly value: boolean;
}

/** Of any size, signed or not. */
export interface IntValue extends Typed<'int'> {
  readonly value: bigint;
}

export interface FloatValue extends Typed<'float'> {
  readonly value: number;
}

export interface ComplexValue extends Typed<'complex'> {
  readonly real: number;
  readonly imag: number;
}

export interface StringValue extends Typed<'string'> {
  readonly value: ByteString;
}

/** An array will do. Elements are asked for one by one, so a huge list need not be built. */
export interface Elements {
  readonly length: number;
  at(index: number): Slot | undefined;
}

export interface ArrayValue extends Typed<'array'> {
  readonly elements: Elements;
}

export interface SliceValue extends Typed<'slice'> {
  /** `null` for a nil slice. Slices that share this object have the same address. */
  readonly elements: Elements | null;
}

export type MapEntry = readonly [key: Slot, value: Slot];

export interface MapValue extends Typed<'map'> {
  /** In any order, each key once. `null` for a nil map. */
  readonly entries: readonly MapEntry[] | null;
}

export interface StructValue extends Typed<'struct'> {
  /** One for each field of the type, in order. */
  readonly fields: readonly Slot[];
}

/** A variable. Pointers to the same one have the same address. */
export interface Variable {
  readonly value: Slot;
}

export interface PointerValue extends Typed<'pointer'> {
  /** `null` for a nil pointer. Its `value` is read only when it is printed, so it may be a getter. */
  readonly target: Variable | null;
}

/** A channel, a function or an `unsafe.Pointer`: only its address can be printed. */
export interface OpaqueValue extends Typed<'opaque'> {
  /** Any object that stands for it, or `null` for nil. */
  readonly identity: object | null;
}

export function boolValue(type: GoType, value: boolean): BoolValue {
  return { kind: 'bool', type, value };
}

/** Wraps around to the size of the type, as a conversion does. */
export function intValue(type: GoType, value: bigint | number): IntValue {
  const { kind } = type.shape;
  const bits = INTEGER_BITS[kind];
  if (bits === undefined) throw new TypeError(`${type.name} is not an integer type.`);
  const whole = BigInt(value);
  const wrapped = isUnsigned(type) ? BigInt.asUintN(bits, whole) : BigInt.asIntN(bits, whole);
  return { kind: 'int', type, value: wrapped };
}

const INTEGER_BITS: Partial<Record<Shape['kind'], number>> = {
  int: 64,
  int8: 8,
  int16: 16,
  int32: 32,
  int64: 64,
  uint: 64,
  uint8: 8,
  uint16: 16,
  uint32: 32,
  uint64: 64,
  uintptr: 64,
};

/** For an integer type. */
export function isUnsigned(type: GoType): boolean {
  return type.shape.kind.startsWith('u');
}

/** Rounds to the size of the type. */
export function floatValue(type: GoType, value: number): FloatValue {
  return { kind: 'float', type, value: type.shape.kind === 'float32' ? Math.fround(value) : value };
}

export function complexValue(type: GoType, real: number, imag: number): ComplexValue {
  if (type.shape.kind !== 'complex64') return { kind: 'complex', type, real, imag };
  return { kind: 'complex', type, real: Math.fround(real), imag: Math.fround(imag) };
}

/** From JavaScript text, or from any bytes. */
export function stringValue(type: GoType, value: string | Uint8Array): StringValue {
  return byteStringValue(type, typeof value === 'string' ? encodeUtf8(value) : fromBytes(value));
}

export function byteStringValue(type: GoType, value: ByteString): StringValue {
  return { kind: 'string', type, value };
}

export function bytesOfText(text: Text): ByteString {
  return typeof text === 'string' ? encodeUtf8(text) : text.value;
}

export function arrayValue(type: GoType, elements: Elements): ArrayValue {
  return { kind: 'array', type, elements };
}

export function sliceValue(type: GoType, elements: Elements | null): SliceValue {
  return { kind: 'slice', type, elements };
}

export const BYTE_SLICE_TYPE = sliceOf(types.uint8);

/** The elements of an array or slice of bytes, without a value for each. */
export class ByteElements implements Elements {
  constructor(
    readonly bytes: ByteString,
    private readonly elementType: GoType = types.uint8,
  ) {}

  get length(): number {
    return this.bytes.length;
  }

  at(index: number): IntValue {
    return { kind: 'int', type: this.elementType, value: BigInt(this.bytes.charCodeAt(index)) };
  }
}

export function mapValue(type: GoType, entries: readonly MapEntry[] | null): MapValue {
  return { kind: 'map', type, entries };
}

export function structValue(type: GoType, fields: readonly Slot[]): StructValue {
  return { kind: 'struct', type, fields };
}

export function pointerValue(type: GoType, target: Variable | null): PointerValue {
  return { kind: 'pointer', type, target };
}

export function opaqueValue(type: GoType, identity: object | null): OpaqueValue {
  return { kind: 'opaque', type, identity };
}

/** What `var v T` holds: `null` for an interface type, and a typed nil where Go has one. */
export function zeroValue(type: GoType): Slot {
  const { shape } = type;
  switch (shape.kind) {
    case 'interface':
      return null;
    case 'bool':
      return boolValue(type, false);
    case 'float32':
    case 'float64':
      return floatValue(type, 0);
    case 'complex64':
    case 'complex128':
      return complexValue(type, 0, 0);
    case 'string':
      return byteStringValue(type, asByteString(''));
    case 'array':
      return arrayValue(type, { length: shape.length, at: () => zeroValue(shape.element) });
    case 'slice':
      return sliceValue(type, null);
    case 'map':
      return mapValue(type, null);
    case 'struct':
      return structValue(
        type,
        shape.fields.map((field) => zeroValue(field.type)),
      );
    case 'pointer':
      return pointerValue(type, null);
    case 'chan':
    case 'func':
    case 'unsafe.Pointer':
      return opaqueValue(type, null);
    default:
      return intValue(type, 0);
  }
}
