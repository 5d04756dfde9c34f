/** Zero values, and constants as values. */
import {
  complexValueOf,
  isNamed,
  represent,
  toFloat,
  underlying,
  type BasicType,
  type Constant,
  type Type,
} from '../../types';
import { int, MAX_ELEMENTS, NO_BYTES, text, unknown, type Known, type Value } from './value';

/** Only a struct that contains itself, which is invalid, nests this deep. */
const MAX_NESTING = 32;

export const UNRESOLVED = 'its type is not known';

export function bufferKindOf(type: Type): 'buffer' | 'builder' | undefined {
  if (isNamed(type, 'bytes', 'Buffer')) return 'buffer';
  return isNamed(type, 'strings', 'Builder') ? 'builder' : undefined;
}

function zeroOfBasic(type: Type, { category }: BasicType): Known {
  switch (category) {
    case 'bool':
      return { kind: 'bool', type, value: false };
    case 'integer':
      return int(0, type);
    case 'float':
      return { kind: 'float', type, value: 0 };
    case 'complex':
      return { kind: 'complex', type, real: 0, imaginary: 0 };
    case 'string':
      return text('', type);
    case 'unsafePointer':
      return { kind: 'handle', type, code: undefined };
    case 'nil':
      return { kind: 'interface', type, held: undefined };
  }
}

function build(type: Type, nesting: number): Value {
  if (bufferKindOf(type)) return { kind: 'buffer', type, unread: NO_BYTES, home: undefined };
  const shape = underlying(type);
  switch (shape.kind) {
    case 'basic':
      return zeroOfBasic(type, shape);
    case 'pointer':
    case 'map':
      return { kind: shape.kind, type, target: undefined };
    case 'slice':
      return { ...NO_SLICE, type };
    case 'interface':
      return { kind: 'interface', type, held: undefined };
    case 'chan':
    case 'signature':
      return { kind: 'handle', type, code: undefined };
    case 'struct':
      return {
        kind: 'aggregate',
        type,
        parts: shape.fields.map((f) => zeroOf(f.type, nesting + 1)),
      };
    case 'array': {
      const { length = Infinity, element } = shape;
      if (!(length >= 0 && length <= MAX_ELEMENTS)) return unknown(type, 'the array is too large');
      const parts = new Array<Value>(length).fill(zeroOf(element, nesting + 1));
      return { kind: 'aggregate', type, parts };
    }
    default:
      return unknown(type, UNRESOLVED);
  }
}

const NO_SLICE = {
  kind: 'slice',
  target: undefined,
  offset: 0,
  length: 0,
  capacity: 0,
  roomy: false,
} as const;

const zeros = new WeakMap<Type, Value>();

export function zeroOf(type: Type, nesting = 0): Value {
  if (nesting > MAX_NESTING) return unknown(type, UNRESOLVED);
  let zero = zeros.get(type);
  if (!zero) zeros.set(type, (zero = build(type, nesting)));
  return zero;
}

/** Undefined where the type cannot hold the constant. */
export function constantAs(type: Type, constant: Constant): Known | undefined {
  const shape = underlying(type);
  const fitted = shape.kind === 'basic' ? represent(constant, shape) : undefined;
  if (!fitted || shape.kind !== 'basic') return undefined;
  if (fitted.kind === 'bool') return { kind: 'bool', type, value: fitted.value };
  if (fitted.kind === 'string') return text(fitted.value, type);
  if (fitted.kind === 'int') return int(fitted.value, type);
  const bits = shape.runtimeName === 'float32' || shape.runtimeName === 'complex64' ? 32 : 64;
  const parts = complexValueOf(fitted);
  if (!parts) return undefined;
  const [real, imaginary] = [toFloat(parts.real, bits), toFloat(parts.imaginary, bits)];
  if (!Number.isFinite(bits === 32 ? Math.fround(real) : real)) return undefined;
  return fitted.kind === 'float'
    ? { kind: 'float', type, value: real }
    : { kind: 'complex', type, real, imaginary };
}
