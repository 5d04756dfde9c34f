/**
 * What a print call prints and what a buffer holds: exact, or marked as a sample. Each folder
 * imports only those before it:
 *
 * - `values/` and `samples/`: Go's values and memory, and the bounds of one evaluation;
 * - `printing/`: values to text;
 * - `intrinsics/`: the library functions that are not run from their source;
 * - `interpreter/`: runs expressions, statements and functions;
 * - `variables/`: what the variables outside the running code hold, by what `analysis/` says.
 */
export type * from './model';
export { Previewer } from './previewer';
export { valueOfConstant } from './printing/constants';
export { placeholder, sourceOf } from './samples/placeholders';
export { runtimeTypeName } from './type-name';
