/** Operators on values, with Go's overflow and rounding. */
import type { ArithmeticOperator, BinaryOperator, UnaryOperator } from '../../syntax';
import { underlying, type BasicType, type Package, type Type } from '../../types';
import { equal } from './equality';
import { known, knownAs } from './memory';
import { expectKind, stop } from './stop';
import {
  bool,
  withDoubt,
  int,
  MAX_TEXT_BYTES,
  text,
  type Complex,
  type Float,
  type Int,
  type Known,
  type Value,
} from './value';

/** Elsewhere the compiler may multiply and add in one step. On amd64 it does only on request. */
const UNFUSED_ARCHITECTURES = new Set(['amd64', '386', 'wasm']);
/** A longer shift gives the same result. */
const MAX_SHIFT = 64n;

function basicOf(type: Type): BasicType {
  const shape = underlying(type);
  return shape.kind === 'basic' ? shape : stop();
}

/** The integer of a type that a number wraps around to. `platform` gives the size of `int`. */
export function wrappedInt(value: bigint, type: Type, platform: Package): Int {
  const basic = basicOf(type);
  return int(BigInt[basic.unsigned ? 'asUintN' : 'asIntN'](platform.bitsOf(basic), value), type);
}

export function roundedFloat(value: number, type: Type): Float {
  return { kind: 'float', type, value: basicOf(type).bits === 32 ? Math.fround(value) : value };
}

export function roundedComplex(real: number, imaginary: number, type: Type): Complex {
  const round = basicOf(type).bits === 64 ? Math.fround : Number;
  return { kind: 'complex', type, real: round(real), imaginary: round(imaginary) };
}

const divisor = (y: bigint): bigint => (y === 0n ? stop('panic') : y);
const shift = (y: bigint): bigint => (y < 0n ? stop('panic') : y > MAX_SHIFT ? MAX_SHIFT : y);

const INTEGER_OPERATORS: Record<ArithmeticOperator, (x: bigint, y: bigint) => bigint> = {
  '+': (x, y) => x + y,
  '-': (x, y) => x - y,
  '*': (x, y) => x * y,
  '/': (x, y) => x / divisor(y),
  '%': (x, y) => x % divisor(y),
  '&': (x, y) => x & y,
  '|': (x, y) => x | y,
  '^': (x, y) => x ^ y,
  '&^': (x, y) => x & ~y,
  '<<': (x, y) => x << shift(y),
  '>>': (x, y) => x >> shift(y),
};

function onFloats(x: Float, operator: ArithmeticOperator, y: Float, platform: Package): Float {
  if (operator === '*' || operator === '/') {
    const result = operator === '*' ? x.value * y.value : x.value / y.value;
    const fusable = !UNFUSED_ARCHITECTURES.has(platform.source.goarch);
    return { ...roundedFloat(result, x.type), fusable };
  }
  if (operator !== '+' && operator !== '-') return stop();
  const sum = roundedFloat(operator === '+' ? x.value + y.value : x.value - y.value, x.type);
  return withDoubt(
    sum,
    x.fusable || y.fusable ? 'its rounding depends on the processor' : undefined,
  );
}

function onComplexes(x: Complex, operator: ArithmeticOperator, y: Complex): Complex {
  if (operator === '+') return roundedComplex(x.real + y.real, x.imaginary + y.imaginary, x.type);
  if (operator === '-') return roundedComplex(x.real - y.real, x.imaginary - y.imaginary, x.type);
  const products = [x.real * y.real, x.imaginary * y.imaginary] as const;
  const crossed = [x.real * y.imaginary, x.imaginary * y.real] as const;
  // With small whole parts nothing is rounded, however the processor multiplies.
  const whole = [x.real, x.imaginary, y.real, y.imaginary].every(
    (part) => part === (part << 16) >> 16,
  );
  if (operator !== '*' || !whole) return stop();
  return roundedComplex(products[0] - products[1], crossed[0] + crossed[1], x.type);
}

function calculate(x: Known, operator: ArithmeticOperator, y: Known, platform: Package): Known {
  switch (x.kind) {
    case 'int': {
      const result = INTEGER_OPERATORS[operator](x.value, expectKind(y, 'int').value);
      return wrappedInt(result, x.type, platform);
    }
    case 'float':
      return onFloats(x, operator, expectKind(y, 'float'), platform);
    case 'complex':
      return onComplexes(x, operator, expectKind(y, 'complex'));
    case 'string': {
      const joined = x.value + expectKind(y, 'string').value;
      return operator === '+' && joined.length <= MAX_TEXT_BYTES ? text(joined, x.type) : stop();
    }
    default:
      return stop();
  }
}

function order(x: Known, operator: '<' | '<=' | '>' | '>=', y: Known): boolean {
  if (x.kind !== y.kind || !('value' in x) || !('value' in y)) return stop();
  if (operator === '<') return x.value < y.value;
  if (operator === '<=') return x.value <= y.value;
  return operator === '>' ? x.value > y.value : x.value >= y.value;
}

export function applyBinary(
  left: Value,
  operator: Exclude<BinaryOperator, '&&' | '||'>,
  right: Value,
  platform: Package,
): Known {
  const [x, y] = [known(left), known(right)];
  switch (operator) {
    case '==':
    case '!=': {
      const same = equal(x, y);
      return { ...same, value: same.value === (operator === '==') };
    }
    case '<':
    case '<=':
    case '>':
    case '>=':
      return withDoubt(bool(order(x, operator, y)), x.doubt ?? y.doubt);
    default:
      return withDoubt(calculate(x, operator, y, platform), x.doubt ?? y.doubt);
  }
}

export function applyUnary(operator: UnaryOperator, operand: Value, platform: Package): Known {
  const x = known(operand);
  if (operator === '+') return x;
  if (operator === '!') return { ...knownAs(x, 'bool'), value: !knownAs(x, 'bool').value };
  if (operator !== '-' && operator !== '^') return stop();
  if (x.kind === 'int') {
    return withDoubt(wrappedInt(operator === '-' ? -x.value : ~x.value, x.type, platform), x.doubt);
  }
  if (x.kind === 'float') return { ...x, value: -x.value };
  return x.kind === 'complex' ? { ...x, real: -x.real, imaginary: -x.imaginary } : stop();
}
