import { decodeRuneLiteral, decodeString, isTerminated, type BasicLit } from '../../syntax';
import type { Meaning } from '../model';
import { asConstant, UNTYPED } from '../universe';
import { intConstant, MAX_NUMBER_BITS, withinLimits, type Constant } from './constant';
import { rational, scaled, ZERO, type Rational } from './rational';

const INTEGER = /^(?:0x[\da-f]+|0o[0-7]+|0b[01]+|\d+)$/;
const DECIMAL_FLOAT = /^(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/;
const HEX_FLOAT = /^0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)p([+-]?\d+)$/;

function readInteger(digits: string): bigint | undefined {
  const text = digits.replace(/^0(?=\d)/, '0o');
  return INTEGER.test(text) ? BigInt(text) : undefined;
}

function readReal(digits: string): Rational | undefined {
  const hex = HEX_FLOAT.exec(digits);
  const match = hex ?? DECIMAL_FLOAT.exec(digits);
  if (!match) {
    const integer = readInteger(digits);
    return integer === undefined ? undefined : rational(integer);
  }
  const [, whole = '', fraction = '', written = '0'] = match;
  const exponent = Number(written) - fraction.length * (hex ? 4 : 1);
  if (Math.abs(exponent) > MAX_NUMBER_BITS) return undefined;
  return scaled(BigInt((hex ? '0x' : '') + whole + fraction), hex ? 2n : 10n, exponent);
}

function readNumber({ literal, raw }: BasicLit): Constant | undefined {
  if (raw.length > MAX_NUMBER_BITS) return undefined;
  const digits = raw.replaceAll('_', '').toLowerCase();
  if (literal === 'int') {
    const value = readInteger(digits);
    return value === undefined ? undefined : intConstant(value);
  }
  const value = readReal(literal === 'float' ? digits : digits.slice(0, -1));
  if (!value) return undefined;
  if (literal === 'float') return withinLimits({ kind: 'float', value });
  return withinLimits({ kind: 'complex', value: { real: ZERO, imaginary: value } });
}

export function meaningOfLiteral(lit: BasicLit): Meaning {
  switch (lit.literal) {
    case 'string': {
      const value = isTerminated(lit) ? decodeString(lit) : undefined;
      return asConstant(UNTYPED.string, value === undefined ? value : { kind: 'string', value });
    }
    case 'rune': {
      const rune = decodeRuneLiteral(lit);
      return asConstant(UNTYPED.rune, rune === undefined ? undefined : intConstant(rune));
    }
    case 'imaginary':
      return asConstant(UNTYPED.complex, readNumber(lit));
    default:
      return asConstant(UNTYPED[lit.literal], readNumber(lit));
  }
}
