/** Go's types, as far as printing can tell them apart. Everything about one is worked out on demand. */
import { decodeUtf8, encodeUtf8 } from './byte-string';
import { quote } from './strconv/quote';
import { type Methods, methodsThroughPointer } from './value-methods';

type SignedKind = 'int' | 'int8' | 'int16' | 'int32' | 'int64';
type UnsignedKind = 'uint' | 'uint8' | 'uint16' | 'uint32' | 'uint64' | 'uintptr';
export type BasicKind =
  | SignedKind
  | UnsignedKind
  | 'bool'
  | 'float32'
  | 'float64'
  | 'complex64'
  | 'complex128'
  | 'string'
  | 'unsafe.Pointer';

/** The underlying type. */
export type Shape =
  | { readonly kind: BasicKind | 'chan' | 'func' | 'interface' }
  | { readonly kind: 'array'; readonly element: GoType; readonly length: number }
  | { readonly kind: 'slice' | 'pointer'; readonly element: GoType }
  | { readonly kind: 'map'; readonly key: GoType; readonly element: GoType }
  | { readonly kind: 'struct'; readonly fields: readonly Field[] };

export interface Field {
  /** For an embedded field, its type's bare name. A capital first letter exports it. */
  readonly name: string;
  readonly type: GoType;
  readonly embedded?: boolean;
  readonly tag?: string;
}

/** A value, or a function that is asked for it once, when it is first needed. */
export type Lazy<T> = T | (() => T);

export class GoType {
  /** Use `namedType`, `sliceOf` and their kin. */
  constructor(
    private lazyName: Lazy<string>,
    private lazyShape: Lazy<Shape>,
    private lazyMethods: Lazy<Methods> = NO_METHODS,
  ) {}

  /** What `%T` prints, such as `main.Pair[int,string]` or `[]uint8`. */
  get name(): string {
    return (this.lazyName = force(this.lazyName));
  }

  get shape(): Shape {
    return (this.lazyShape = force(this.lazyShape));
  }

  get methods(): Methods {
    return (this.lazyMethods = force(this.lazyMethods));
  }
}

const NO_METHODS: Methods = {};

function force<T extends string | object>(lazy: Lazy<T>): T {
  return typeof lazy === 'function' ? (lazy as () => T)() : lazy;
}

function basic(kind: BasicKind): GoType {
  return new GoType(kind, { kind });
}

const uint8 = basic('uint8');
const int32 = basic('int32');

/** The predeclared types. `int`, `uint` and `uintptr` have 64 bits. */
export const types = {
  bool: basic('bool'),
  int: basic('int'),
  int8: basic('int8'),
  int16: basic('int16'),
  int32,
  int64: basic('int64'),
  uint: basic('uint'),
  uint8,
  uint16: basic('uint16'),
  uint32: basic('uint32'),
  uint64: basic('uint64'),
  uintptr: basic('uintptr'),
  float32: basic('float32'),
  float64: basic('float64'),
  complex64: basic('complex64'),
  complex128: basic('complex128'),
  string: basic('string'),
  byte: uint8,
  rune: int32,
  any: interfaceOf([]),
  error: new GoType('error', { kind: 'interface' }),
  unsafePointer: basic('unsafe.Pointer'),
} as const;

/**
 * A defined type, or an instance of a generic one, under its run-time name. `underlying` may be a
 * function that mentions the type itself. Methods promoted from embedded fields are listed like any
 * other; those of `underlying` are not inherited.
 */
export function namedType(name: string, underlying: Lazy<GoType>, methods?: Lazy<Methods>): GoType {
  return new GoType(name, () => force(underlying).shape, methods);
}

export function arrayOf(length: number, element: GoType): GoType {
  return new GoType(() => `[${length}]${element.name}`, { kind: 'array', element, length });
}

export function sliceOf(element: GoType): GoType {
  return new GoType(() => `[]${element.name}`, { kind: 'slice', element });
}

export function mapOf(key: GoType, element: GoType): GoType {
  return new GoType(() => `map[${key.name}]${element.name}`, { kind: 'map', key, element });
}

/** It has the element's methods, of both kinds of receiver. A pointer to a pointer has none. */
export function pointerTo(element: GoType): GoType {
  const methods = (): Methods =>
    element.shape.kind === 'pointer'
      ? NO_METHODS
      : { value: methodsThroughPointer(element.methods) };
  return new GoType(() => `*${element.name}`, { kind: 'pointer', element }, methods);
}

export function chanOf(element: GoType, direction: 'both' | 'send' | 'receive' = 'both'): GoType {
  const name = (): string => {
    if (direction !== 'both')
      return `${direction === 'send' ? 'chan<-' : '<-chan'} ${element.name}`;
    return element.name.startsWith('<-') ? `chan (${element.name})` : `chan ${element.name}`;
  };
  return new GoType(name, { kind: 'chan' });
}

/** When `variadic`, the last parameter is given as the type of one element. */
export function funcOf(
  parameters: readonly GoType[],
  results: readonly GoType[],
  variadic = false,
): GoType {
  const name = (): string => {
    const last = variadic ? parameters.length - 1 : undefined;
    const taken = parameters.map((type, i) => (i === last ? '...' : '') + type.name).join(', ');
    const given = results.map((type) => type.name).join(', ');
    return `func(${taken})${results.length > 1 ? ` (${given})` : given && ` ${given}`}`;
  };
  return new GoType(name, { kind: 'func' });
}

/** Takes each method as Go spells it in a type's name, in Go's order: `String() string`. */
export function interfaceOf(methods: readonly string[]): GoType {
  return new GoType(braced('interface', methods), { kind: 'interface' });
}

/** `methods` are those promoted from its embedded fields. */
export function structOf(fields: readonly Field[], methods?: Lazy<Methods>): GoType {
  const name = (): string => braced('struct', fields.map(spellField));
  return new GoType(name, { kind: 'struct', fields }, methods);
}

function braced(keyword: string, members: readonly string[]): string {
  return members.length === 0 ? `${keyword} {}` : `${keyword} { ${members.join('; ')} }`;
}

function spellField({ name, type, embedded, tag }: Field): string {
  const spelled = embedded ? type.name : `${name} ${type.name}`;
  return tag ? `${spelled} ${decodeUtf8(quote(encodeUtf8(tag)))}` : spelled;
}

export function isExported({ name }: Field): boolean {
  const first = name.charCodeAt(0);
  return first < 0x80 ? first >= 0x41 && first <= 0x5a : /^\p{Lu}/u.test(name);
}
