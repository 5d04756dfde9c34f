export { mayConvert } from './conversions';
export { FormatText } from './format-text';
export { LIBRARY } from './library';
export {
  readPrintCall,
  readUnfinishedPrintCall,
  type Format,
  type Operand,
  type PrintCall,
} from './print-call';
export type { PrintFunction } from './print-function';
export { Recognizer } from './recognizer';
export { takesOperands } from './shape';
export { suitedVerbs } from './suited-verbs';
export { fitOf, printsAsText, starFits, verbFits, type Misfit } from './verb-fit';
export { VERBS, type VerbInfo } from './verbs';
