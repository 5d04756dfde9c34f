export { concatenatedTerms } from './concatenation';
export { FormatText } from './format-text';
export { mayForward } from './forwarding';
export { readPrintCall, type Format, type Operand, type PrintCall } from './print-call';
export type { PrintFunction } from './print-function';
export { Recognizer } from './recognizer';
export { takesOperands } from './shape';
