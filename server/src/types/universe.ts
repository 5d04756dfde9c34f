/** The predeclared types and names. */
import type { Constant } from './constants/constant';
import { Lazy } from './lazy';
import type {
  BasicCategory,
  BasicType,
  Interface,
  Meaning,
  NamedType,
  Predeclared,
  Signature,
  Type,
  UnknownType,
} from './model';

export const UNKNOWN: UnknownType = { kind: 'unknown' };
export const NO_MEANING: Meaning = { mode: 'unknown', type: UNKNOWN, value: undefined };

export const asType = (type: Type): Meaning => ({ mode: 'type', type, value: undefined });
export const asValue = (type: Type): Meaning => ({ mode: 'value', type, value: undefined });
export const asVariable = (type: Type): Meaning => ({ mode: 'variable', type, value: undefined });
export const asConstant = (type: Type, value: Constant | undefined): Meaning => ({
  mode: 'constant',
  type,
  value,
});

function basic(name: string, category: BasicCategory, bits?: number): BasicType {
  const unsigned = name.startsWith('uint');
  return { kind: 'basic', name, runtimeName: name, category, bits, unsigned, untyped: false };
}

const uint8 = basic('uint8', 'integer', 8);
const int32 = basic('int32', 'integer', 32);

export const BASIC = {
  bool: basic('bool', 'bool'),
  string: basic('string', 'string'),
  int: basic('int', 'integer'),
  int8: basic('int8', 'integer', 8),
  int16: basic('int16', 'integer', 16),
  int32,
  int64: basic('int64', 'integer', 64),
  uint: basic('uint', 'integer'),
  uint8,
  uint16: basic('uint16', 'integer', 16),
  uint32: basic('uint32', 'integer', 32),
  uint64: basic('uint64', 'integer', 64),
  uintptr: basic('uintptr', 'integer'),
  float32: basic('float32', 'float', 32),
  float64: basic('float64', 'float', 64),
  complex64: basic('complex64', 'complex', 64),
  complex128: basic('complex128', 'complex', 128),
  byte: { ...uint8, name: 'byte' },
  rune: { ...int32, name: 'rune' },
} satisfies Record<string, BasicType>;

export const UNSAFE_POINTER = basic('unsafe.Pointer', 'unsafePointer');

const defaults = new Map<Type, BasicType>();

function untyped(name: string, defaultsTo: BasicType): BasicType {
  const type = { ...defaultsTo, name: `untyped ${name}`, bits: undefined, untyped: true };
  defaults.set(type, defaultsTo);
  return type;
}

export const UNTYPED = {
  bool: untyped('bool', BASIC.bool),
  string: untyped('string', BASIC.string),
  int: untyped('int', BASIC.int),
  rune: untyped('rune', BASIC.rune),
  float: untyped('float', BASIC.float64),
  complex: untyped('complex', BASIC.complex128),
  nil: { ...basic('untyped nil', 'nil'), untyped: true },
} satisfies Record<string, BasicType>;

export const isUntyped = (type: Type): boolean => type.kind === 'basic' && type.untyped;

/** The type that an untyped value takes in an interface or a new variable. `nil` stays untyped. */
export function defaultType(type: Type): Type {
  return isUntyped(type) ? (defaults.get(type) ?? type) : type;
}

export const ANY: Interface = { kind: 'interface', methods: [], embedded: [] };

function predeclaredType(name: string, underlying: Type): NamedType {
  const lazy = new Lazy(() => underlying, underlying);
  const definition = { name, origin: undefined, local: false, typeParams: [], underlying: lazy };
  return { kind: 'named', definition, typeArgs: [] };
}

/** A plain function type. */
export function signatureOf(params: readonly Type[], results: readonly Type[]): Signature {
  const slots = (types: readonly Type[]) => types.map((type) => ({ name: '', type }));
  return {
    kind: 'signature',
    params: slots(params),
    results: slots(results),
    variadic: false,
    typeParams: [],
  };
}

export const ERROR = predeclaredType('error', {
  ...ANY,
  methods: [
    {
      kind: 'interfaceMethod',
      name: 'Error',
      embedded: false,
      origin: undefined,
      type: signatureOf([], [BASIC.string]),
    },
  ],
});

const BUILTINS = `append cap clear close complex copy delete imag len make max min new panic print
  println real recover iota unsafe.Add unsafe.Alignof unsafe.Offsetof unsafe.Sizeof unsafe.Slice
  unsafe.SliceData unsafe.String unsafe.StringData`.split(/\s+/);

const meanings: readonly (readonly [string, Meaning | undefined])[] = [
  ...[...Object.values(BASIC), UNSAFE_POINTER].map((type) => [type.name, asType(type)] as const),
  ...BUILTINS.map((name) => [name, undefined] as const),
  ['any', asType(ANY)],
  ['error', asType(ERROR)],
  ['comparable', asType(predeclaredType('comparable', ANY))],
  ['true', asConstant(UNTYPED.bool, { kind: 'bool', value: true })],
  ['false', asConstant(UNTYPED.bool, { kind: 'bool', value: false })],
  ['nil', asValue(UNTYPED.nil)],
];

/** Package unsafe's names are here too, as `unsafe.Name`. */
export const UNIVERSE: ReadonlyMap<string, Predeclared> = new Map(
  meanings.map(([name, meaning]) => [name, { kind: 'predeclared', name, meaning }]),
);
