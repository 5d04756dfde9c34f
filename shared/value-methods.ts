/** The methods that the printer calls, as JavaScript functions. */
import type { ByteSlice } from './buffers/byte-slice';
import type { GoValue, Operand, Text } from './values';

/** Each takes its receiver first. To panic, throw a `GoPanic`. Any other exception passes through. */
export interface MethodSet {
  readonly Format?: (receiver: GoValue, state: State, verb: number) => void;
  readonly GoString?: (receiver: GoValue) => Text;
  readonly Error?: (receiver: GoValue) => Text;
  readonly String?: (receiver: GoValue) => Text;
}

/** The methods of a type `T`, by receiver. */
export interface Methods {
  /** In the method sets of `T` and `*T`. The receiver is always the `T`. */
  readonly value?: MethodSet;
  /** In the method set of `*T` alone. The receiver is the pointer, which may be nil. */
  readonly pointer?: MethodSet;
}

/** `fmt.State`. It is valid until `Format` returns. */
export interface State {
  Write(p: ByteSlice): [n: number, err: null];
  WriteString(s: Text): [n: number, err: null];
  Width(): [width: number, ok: boolean];
  Precision(): [precision: number, ok: boolean];
  /** Takes the flag as a character or as its code. */
  Flag(flag: string | number): boolean;
}

/** A Go panic. The printer recovers from one in a method, as Go's does. */
export class GoPanic extends Error {
  override readonly name = 'GoPanic';

  /** Takes what Go's `panic` takes. */
  constructor(readonly value: Operand) {
    super(typeof value === 'string' ? `panic: ${value}` : 'panic');
  }
}

export const NIL_DEREFERENCE = 'runtime error: invalid memory address or nil pointer dereference';

/** The method set of `*T`, given the methods of `T`. */
export function methodsThroughPointer({ value = {}, pointer }: Methods): MethodSet {
  const { Format, GoString, Error, String } = value;
  return {
    Format: pointer?.Format ?? (Format && ((p, state, verb) => Format(pointee(p), state, verb))),
    GoString: pointer?.GoString ?? (GoString && ((p) => GoString(pointee(p)))),
    Error: pointer?.Error ?? (Error && ((p) => Error(pointee(p)))),
    String: pointer?.String ?? (String && ((p) => String(pointee(p)))),
  };
}

function pointee(pointer: GoValue): GoValue {
  const value = pointer.kind === 'pointer' ? pointer.target?.value : undefined;
  if (!value) throw new GoPanic(NIL_DEREFERENCE);
  return value;
}
