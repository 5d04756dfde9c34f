/** What a print call prints and what a buffer holds: exact, or marked as a sample. */
export type * from './model';
export { Previewer } from './previewer';
export { valueOfConstant } from './printing/constants';
export { runtimeTypeName } from './type-name';
