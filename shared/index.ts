/** `fmtlens/core`: Go's formatting and buffers. Every name here is public, and docs/core.md has it. */
export { Buffer, ErrTooLarge, MinRead, NewBuffer, NewBufferString } from './buffers/buffer';
export { Builder } from './buffers/builder';
export { ByteSlice, type ByteSource } from './buffers/byte-slice';
export { type GoError, New } from './errors';
export {
  Append,
  Appendf,
  Appendln,
  Errorf,
  Fprint,
  Fprintf,
  Fprintln,
  Sprint,
  Sprintf,
  Sprintln,
} from './fmt';
export { EOF, ErrShortWrite, type IoResult, type Reader, type Writer } from './io';
export { type Piece, type Printout, type PrintRequest, trace } from './printer/render';
export { FormatString } from './printer/state';
export { GoPanic, type Methods, type MethodSet, type State } from './value-methods';
export {
  arrayOf,
  chanOf,
  type Field,
  funcOf,
  type GoType,
  interfaceOf,
  mapOf,
  namedType,
  pointerTo,
  sliceOf,
  structOf,
  types,
} from './value-types';
export {
  arrayValue,
  boolValue,
  complexValue,
  floatValue,
  type GoValue,
  intValue,
  mapValue,
  opaqueValue,
  type Operand,
  pointerValue,
  sliceValue,
  type Slot,
  stringValue,
  structValue,
  type Text,
  zeroValue,
} from './values';
