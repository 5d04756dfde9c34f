/** Go text to a tree. `model.ts` and `ast.ts` say what is read, `skim.ts` and `parser.ts` how. */
export type * from './ast';
export type * from './model';
export { commentsAbove, commentsIn, headerComments, isGenerated } from './comments';
export { concatenatedTerms } from './concatenation';
export { watchingBodies } from './declaration';
export { declarationsWithWord, hasWord } from './words';
export * from './expressions';
export {
  byteOffsetAt,
  decodeRuneLiteral,
  decodeString,
  isTerminated,
  sourceSpanOf,
} from './literals';
export { isExported } from './names';
export {
  declarationAt,
  enclosingFunction,
  enclosingLoop,
  functionBody,
  headerOf,
  lookupLocal,
  mayHoldCall,
  nodeAt,
  textOf,
} from './navigation';
export { appended, type Draft } from './nodes';
export {
  isPause,
  isResumed,
  mayPause,
  resumable,
  resumableSteps,
  withoutPause,
  type Clock,
} from './pauses';
export { returnsIn } from './returns';
export { partitionPoint } from './search';
export { editFile, parseFile } from './source-file';
export { TextChange } from './text-change';
export { forEachChild, someNode, unparen, walk } from './walk';
