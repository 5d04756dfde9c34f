/** Go's operators on exact constants. The result is undefined where the compiler refuses it. */
import { asByteString } from '../../../../shared/byte-string';
import type { BinaryOperator, ComparisonOperator, UnaryOperator } from '../../syntax';
import {
  complexValueOf,
  integerValueOf,
  MAX_NUMBER_BITS,
  MAX_STRING_BYTES,
  realValueOf,
  withinLimits,
  type Complex,
  type Constant,
} from './constant';
import { add, divide, multiply, negate, subtract, type Rational } from './rational';

const bool = (value: boolean): Constant => ({ kind: 'bool', value });

const COMPARISONS: Record<ComparisonOperator, (order: number) => boolean> = {
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

export const isComparison = (operator: BinaryOperator): operator is ComparisonOperator =>
  operator in COMPARISONS;

const order = <T>(x: T, y: T): number => (x < y ? -1 : x > y ? 1 : 0);

/** Negative, zero or positive. Values that have no order are only equal or not. */
export function compareConstants(x: Constant, y: Constant): number | undefined {
  if (x.kind === 'string' || x.kind === 'bool') {
    return x.kind === y.kind ? order(x.value, y.value) : undefined;
  }
  const [a, b] = [complexValueOf(x), complexValueOf(y)];
  if (!a || !b) return undefined;
  const difference =
    subtract(a.real, b.real).numerator || subtract(a.imaginary, b.imaginary).numerator;
  return order(difference, 0n);
}

function onIntegers(x: bigint, operator: BinaryOperator, y: bigint): bigint | undefined {
  switch (operator) {
    case '+':
      return x + y;
    case '-':
      return x - y;
    case '*':
      return x * y;
    case '/':
      return y === 0n ? undefined : x / y;
    case '%':
      return y === 0n ? undefined : x % y;
    case '&':
      return x & y;
    case '|':
      return x | y;
    case '^':
      return x ^ y;
    case '&^':
      return x & ~y;
    case '<<':
      return y < 0n || y > MAX_NUMBER_BITS ? undefined : x << y;
    case '>>':
      return y < 0n ? undefined : x >> y;
    default:
      return undefined;
  }
}

function onReals(x: Rational, operator: BinaryOperator, y: Rational): Rational | undefined {
  if (operator === '+') return add(x, y);
  if (operator === '-') return subtract(x, y);
  if (operator === '*') return multiply(x, y);
  return operator === '/' && y.numerator !== 0n ? divide(x, y) : undefined;
}

function complexProduct(x: Complex, y: Complex): Complex {
  return {
    real: subtract(multiply(x.real, y.real), multiply(x.imaginary, y.imaginary)),
    imaginary: add(multiply(x.real, y.imaginary), multiply(x.imaginary, y.real)),
  };
}

function onComplex(x: Complex, operator: BinaryOperator, y: Complex): Complex | undefined {
  if (operator === '*') return complexProduct(x, y);
  if (operator === '/') {
    const conjugate = { real: y.real, imaginary: negate(y.imaginary) };
    const norm = complexProduct(y, conjugate).real;
    return partwise(complexProduct(x, conjugate), '/', { real: norm, imaginary: norm });
  }
  return partwise(x, operator, y);
}

function partwise(x: Complex, operator: BinaryOperator, y: Complex): Complex | undefined {
  const real = onReals(x.real, operator, y.real);
  const imaginary = onReals(x.imaginary, operator, y.imaginary);
  return real && imaginary && { real, imaginary };
}

function onNumbers(x: Constant, operator: BinaryOperator, y: Constant): Constant | undefined {
  if ((x.kind === 'int' && y.kind === 'int') || operator === '<<' || operator === '>>') {
    const [a, b] = [integerValueOf(x), integerValueOf(y)];
    const value = a === undefined || b === undefined ? undefined : onIntegers(a, operator, b);
    return value === undefined ? undefined : { kind: 'int', value };
  }
  if (x.kind === 'complex' || y.kind === 'complex') {
    const [a, b] = [complexValueOf(x), complexValueOf(y)];
    const value = a && b && onComplex(a, operator, b);
    return value && { kind: 'complex', value };
  }
  const [a, b] = [realValueOf(x), realValueOf(y)];
  const value = a && b && onReals(a, operator, b);
  return value && { kind: 'float', value };
}

export function applyBinary(
  x: Constant,
  operator: BinaryOperator,
  y: Constant,
): Constant | undefined {
  if (isComparison(operator)) {
    const result = compareConstants(x, y);
    return result === undefined ? undefined : bool(COMPARISONS[operator](result));
  }
  if (x.kind === 'string' && y.kind === 'string') {
    const fits = operator === '+' && x.value.length + y.value.length <= MAX_STRING_BYTES;
    return fits ? { kind: 'string', value: asByteString(x.value + y.value) } : undefined;
  }
  if (x.kind === 'bool' && y.kind === 'bool') {
    if (operator === '&&') return bool(x.value && y.value);
    return operator === '||' ? bool(x.value || y.value) : undefined;
  }
  return withinLimits(onNumbers(x, operator, y));
}

/** `unsignedBits` is the width of an unsigned operand, within which `^` flips. */
export function applyUnary(
  operator: UnaryOperator,
  x: Constant,
  unsignedBits: number | undefined,
): Constant | undefined {
  if (operator === '+') return x;
  if (operator === '-') return onNumbers({ kind: 'int', value: 0n }, '-', x);
  if (operator === '!') return x.kind === 'bool' ? bool(!x.value) : undefined;
  if (operator !== '^' || x.kind !== 'int') return undefined;
  return { kind: 'int', value: unsignedBits ? BigInt.asUintN(unsignedBits, ~x.value) : ~x.value };
}
