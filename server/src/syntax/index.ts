/** Go text to a tree. See `ast.ts` for the nodes, `skim.ts` and `parser.ts` for how they are read. */
export type * from './ast';
export { commentsAbove, commentsIn, headerComments, isGenerated } from './comments';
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
  functionBody,
  lookupLocal,
  nodeAt,
  textOf,
} from './navigation';
export { partitionPoint } from './search';
export { parseFile } from './source-file';
export { forEachChild, unparen, walk } from './walk';
