/** The errors that `errors.New` and `fmt.Errorf` make. */
import { decodeUtf8 } from './byte-string';
import { toValue } from './printer/operands';
import { GoPanic, NIL_DEREFERENCE } from './value-methods';
import {
  type Field,
  type GoType,
  namedType,
  pointerTo,
  sliceOf,
  structOf,
  types,
} from './value-types';
import {
  bytesOfText,
  byteStringValue,
  type GoValue,
  type Operand,
  type PointerValue,
  sliceValue,
  type Slot,
  structValue,
  type Text,
  type Variable,
} from './values';

/** One of Go's own error types: a pointer to a struct whose first field is the message. */
interface ErrorType {
  readonly struct: GoType;
  readonly pointer: GoType;
}

function errorType(name: string, fields: readonly Field[]): ErrorType {
  const struct = namedType(name, structOf(fields), { pointer: { Error: messageOf } });
  return { struct, pointer: pointerTo(struct) };
}

function messageOf(receiver: GoValue): Text {
  const struct = receiver.kind === 'pointer' ? receiver.target?.value : undefined;
  const message = struct?.kind === 'struct' ? struct.fields[0] : undefined;
  if (message?.kind !== 'string') throw new GoPanic(NIL_DEREFERENCE);
  return message;
}

const ERROR_LIST = sliceOf(types.error);
const MESSAGE: Field = { name: 'msg', type: types.string };
const PLAIN = errorType('errors.errorString', [{ name: 's', type: types.string }]);
const WRAPS_ONE = errorType('fmt.wrapError', [MESSAGE, { name: 'err', type: types.error }]);
const WRAPS_MANY = errorType('fmt.wrapErrors', [MESSAGE, { name: 'errs', type: ERROR_LIST }]);

/** An error from `New` or `Errorf`. It is a Go value, so it can be printed and wrapped. */
export class GoError implements PointerValue {
  readonly kind = 'pointer';
  private variable: Variable | undefined;

  /** Use `New` or `Errorf`. */
  constructor(
    private readonly errorType: ErrorType,
    private readonly message: Text,
    private readonly errors: readonly GoValue[],
  ) {}

  get type(): GoType {
    return this.errorType.pointer;
  }

  get target(): Variable {
    return (this.variable ??= { value: structValue(this.errorType.struct, this.fields()) });
  }

  /** As JavaScript text, with U+FFFD for each byte that is not valid UTF-8. */
  Error(): string {
    return typeof this.message === 'string' ? this.message : decodeUtf8(this.message.value);
  }

  /** As in Go: a list when the format had several `%w`, and otherwise one error or `null`. */
  Unwrap(): GoValue | readonly GoValue[] | null {
    return this.errorType === WRAPS_MANY ? this.errors : (this.errors[0] ?? null);
  }

  toString(): string {
    return this.Error();
  }

  private fields(): Slot[] {
    const { errorType, errors } = this;
    const message = byteStringValue(types.string, bytesOfText(this.message));
    if (errorType === PLAIN) return [message];
    if (errorType === WRAPS_ONE) return [message, errors[0] ?? null];
    return [message, sliceValue(ERROR_LIST, errors.length > 0 ? errors : null)];
  }
}

const NO_ERRORS: readonly GoValue[] = [];

/** `errors.New`. */
export function New(text: Text): GoError {
  return new GoError(PLAIN, text, NO_ERRORS);
}

/** What `Errorf` returns, given the operand of each `%w`. Its type goes by their number alone. */
export function wrappingError(
  message: Text,
  wrapOperands: readonly number[],
  operands: readonly Operand[],
): GoError {
  if (wrapOperands.length === 0) return New(message);
  const errors = wrappedOperands(wrapOperands, operands).map((i) => toValue(operands[i]));
  const type = wrapOperands.length === 1 ? WRAPS_ONE : WRAPS_MANY;
  return new GoError(
    type,
    message,
    errors.filter((error) => error !== null),
  );
}

/** Of the operands of `%w`, those that are errors: each once, in the order of the call. */
export function wrappedOperands(
  wrapOperands: readonly number[],
  operands: readonly Operand[],
): number[] {
  const distinct =
    wrapOperands.length > 1 ? [...new Set(wrapOperands)].sort((a, b) => a - b) : wrapOperands;
  return distinct.filter((i) => toValue(operands[i])?.type.methods.value?.Error);
}
