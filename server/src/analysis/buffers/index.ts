/** What a declaration does to its buffers and builders: each call's operations, copies, blank contents. */
export type { Operation, OperationKind } from './call-operations';
export type { Copy } from './copies';
export { enclosingLoop } from './guards';
export type { FilledArgument, WrittenParameter } from './passed-copies';
export type { Place } from './places';
export { prefilledWritesIn } from './prefilled';
export { writtenCopiesIn } from './written-copies';
