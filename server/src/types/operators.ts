import type { Binary, BinaryOperator, Unary } from '../syntax';
import { applyBinary, applyUnary, isComparison } from './constants/arithmetic';
import { represent } from './constants/constant';
import type { Evaluator } from './evaluator';
import type { Meaning, Term, Type } from './model';
import { underlying } from './substitute';
import { coreType } from './type-sets';
import {
  asConstant,
  asType,
  asValue,
  asVariable,
  isUntyped,
  NO_MEANING,
  UNKNOWN,
  UNTYPED,
} from './universe';

/** Of two untyped numbers, the later kind wins. */
const UNTYPED_RANKS: readonly Type[] = [UNTYPED.int, UNTYPED.rune, UNTYPED.float, UNTYPED.complex];

/** The type in which two operands meet. */
export function commonType(x: Type, y: Type): Type {
  if (isUntyped(x) && isUntyped(y)) {
    return UNTYPED_RANKS.indexOf(y) > UNTYPED_RANKS.indexOf(x) ? y : x;
  }
  if (isUntyped(x)) return y;
  return x.kind === 'unknown' && !isUntyped(y) ? y : x;
}

/** An operand as it is once its context gives it a type. */
export function convertedImplicitly(operand: Meaning, type: Type): Meaning {
  if (operand.mode !== 'constant' || type.kind === 'typeParam') return asValue(type);
  const shape = underlying(type);
  const value =
    operand.value && shape.kind === 'basic' ? represent(operand.value, shape) : undefined;
  return asConstant(type, value);
}

/** Whether a result is a constant: unknown while an unresolved operand could decide it. */
export function modeOfResult(operands: readonly Meaning[]): 'constant' | 'value' | 'unknown' {
  if (operands.some(({ mode }) => mode === 'value' || mode === 'variable')) return 'value';
  return operands.every(({ mode }) => mode === 'constant') ? 'constant' : 'unknown';
}

const termsOf = (type: Type): readonly Term[] =>
  type.kind === 'union' ? type.terms : [{ type, approximate: false }];

function combine(x: Meaning, operator: BinaryOperator, y: Meaning): Meaning {
  const isShift = operator === '<<' || operator === '>>';
  const mode = modeOfResult([x, y]);
  const operandType = isShift ? x.type : commonType(x.type, y.type);
  const type = isComparison(operator) ? UNTYPED.bool : operandType;
  if (mode !== 'constant') return { mode, type, value: undefined };
  const left = x.type === operandType ? x : convertedImplicitly(x, operandType);
  const right = y.type === operandType || isShift ? y : convertedImplicitly(y, operandType);
  const result = asConstant(
    type,
    left.value && right.value && applyBinary(left.value, operator, right.value),
  );
  const shiftsUntyped = isShift && isUntyped(type) && type !== UNTYPED.rune;
  return convertedImplicitly(result, shiftsUntyped ? UNTYPED.int : type);
}

export function meaningOfBinary(evaluator: Evaluator, { left, operator, right }: Binary): Meaning {
  const x = evaluator.meaningOf(left);
  const y = evaluator.meaningOf(right);
  if (x.mode !== 'type' && y.mode !== 'type') return combine(x, operator, y);
  if (operator !== '|') return NO_MEANING;
  return asType({ kind: 'union', terms: [...termsOf(x.type), ...termsOf(y.type)] });
}

function meaningOfStar(operand: Meaning): Meaning {
  if (operand.mode === 'type') return asType({ kind: 'pointer', element: operand.type });
  const pointer = coreType(operand.type);
  return pointer.kind === 'pointer' ? asVariable(pointer.element) : NO_MEANING;
}

export function meaningOfUnary(evaluator: Evaluator, { operator, operand }: Unary): Meaning {
  const x = evaluator.meaningOf(operand);
  switch (operator) {
    case '*':
      return meaningOfStar(x);
    case '&':
      return asValue({ kind: 'pointer', element: x.type });
    case '~':
      return asType({ kind: 'union', terms: [{ type: x.type, approximate: true }] });
    case '<-': {
      const channel = coreType(x.type);
      return asValue(channel.kind === 'chan' ? channel.element : UNKNOWN);
    }
    default: {
      if (x.mode !== 'constant') return x.mode === 'variable' ? asValue(x.type) : x;
      const shape = underlying(x.type);
      const unsigned = shape.kind === 'basic' && shape.unsigned;
      const bits = unsigned ? evaluator.file.package.bitsOf(shape) : undefined;
      return asConstant(x.type, x.value && applyUnary(operator, x.value, bits));
    }
  }
}
