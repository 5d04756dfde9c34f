/**
 * What fixes are built from. A fix need not mind unused imports, the spaces around binary operators
 * or the alignment of comments: `finishFixes` sees to those.
 */
export type * from './model';
export { insertArguments, removeArguments } from './arguments';
export { concatenationAsFormat } from './concatenation';
export { canDrop, hasEffects, isPureCall, leavesVariableUnused, variablesIn } from './effects';
export { prefixExpression, suffixExpression, wrapExpression } from './expressions';
export { appendToString, quote, replaceFormatBytes } from './literals';
export { canReferTo, referenceTo, renameCallee, type Reference } from './names';
export {
  applyEdits,
  between,
  hullOf,
  indentationAt,
  insert,
  newlineOf,
  remove,
  replace,
  spansLines,
  touches,
} from './text';
export { mergeCalls } from './merge-calls';
export { removeStatements } from './statements';

export { independentFixes } from './batch';
export { composeEdits } from './compose';
export { finishFixes } from './finish';
