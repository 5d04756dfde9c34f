export { mayConvert, typeAfterConversion } from './conversions';
export { FormatText } from './format-text';
export { forwardingDoubt } from './proof/doubt';
export { LIBRARY } from './library';
export { derivesLogger } from './logs/derived';
export { logLine, type LogField, type LogLine, type LogPart } from './logs/layout';
export { isInStep, readLogCall } from './logs/log-call';
export type { LogCall, LogEntry, LogFunction } from './logs/model';
export {
  interpretsMessage,
  isFinishedMessage,
  isFormattedOnlyWithOperands,
  makesFormat,
} from './messages';
export { variadicSignatureOf } from './parameters';
export {
  misplacedFormatOf,
  readPrintCall,
  readUnfinishedPrintCall,
  type Format,
  type Operand,
  type PrintCall,
} from './print-call';
export type { PrintFunction } from './print-function';
export { Recognizer } from './recognizer';
export { takesOperands } from './shape';
export { siblingOf } from './siblings';
export { suitedVerbs } from './suited-verbs';
export { fitOf, printsAsText, starFits, verbFits, type Misfit } from './verb-fit';
export { VERBS, type VerbInfo } from './verbs';
export { vetChecksFormatOf } from './vet-wrappers';
