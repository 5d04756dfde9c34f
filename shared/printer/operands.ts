/** What plain JavaScript values stand for. */
import { ByteSlice, byteStringOf } from '../buffers/byte-slice';
import { fromBytes } from '../byte-string';
import { types } from '../value-types';
import {
  boolValue,
  BYTE_SLICE_TYPE,
  ByteElements,
  floatValue,
  intValue,
  type Operand,
  sliceValue,
  type Slot,
  stringValue,
} from '../values';

export function toValue(operand: Operand): Slot {
  switch (typeof operand) {
    case 'string':
      return stringValue(types.string, operand);
    case 'boolean':
      return boolValue(types.bool, operand);
    case 'number':
      if (Number.isSafeInteger(operand)) return intValue(types.int, operand);
      return floatValue(types.float64, operand);
    case 'bigint':
      if (BigInt.asIntN(64, operand) === operand) return intValue(types.int, operand);
      if (BigInt.asUintN(64, operand) === operand) return intValue(types.uint64, operand);
      throw new RangeError(`${operand} does not fit any of Go's integer types.`);
    case 'undefined':
      return null;
    default:
      return operand && objectValue(operand);
  }
}

function objectValue(operand: Extract<Operand, object>): Slot {
  if (operand instanceof ByteSlice) {
    const elements = operand.isNil ? null : new ByteElements(byteStringOf(operand));
    return sliceValue(BYTE_SLICE_TYPE, elements);
  }
  if (operand instanceof Uint8Array) {
    return sliceValue(BYTE_SLICE_TYPE, new ByteElements(fromBytes(operand)));
  }
  // Callers without types can pass anything.
  if (typeof operand === 'object' && 'kind' in operand && 'type' in operand) return operand;
  throw new TypeError('An operand must be a Go value, a string, a number, a boolean or bytes.');
}

/** JavaScript cannot tell 3 from 3.0, so a verb that only floats have decides. */
export function isFloatOperand(operand: number, verb: string): boolean {
  if (!Number.isSafeInteger(operand)) return true;
  return verb !== 'd' && verb !== 'v' && 'feEFgG'.includes(verb);
}

export function isStringOperand(operand: Operand): boolean {
  if (typeof operand !== 'object') return typeof operand === 'string';
  return operand !== null && 'kind' in operand && operand.kind === 'string';
}
