/**
 * What fixes are built from. A fix need not mind unused imports, the spaces around binary operators
 * or the alignment of comments: `finishFixes` sees to those.
 */
export { appendArguments, insertArguments, removeArguments } from './arguments';
export { concatenationAsFormat } from './concatenation';
export { canDrop, hasEffects, leavesVariableUnused } from './effects';
export { prefixExpression, suffixExpression, wrapExpression } from './expressions';
export { appendToString, quote, replaceFormatBytes } from './literals';
export { referenceTo, renameCallee } from './names';
export { applyEdits, indentationAt, insert, newlineOf, remove, replace } from './text';
