/** The standard library's print and scan functions, from which every wrapper is traced. */
import { LIBRARY_FUNCTIONS } from '../analysis';
import { plainPrintFunction, type PrintFunction } from './print-function';

/** By qualified name. */
export const LIBRARY: ReadonlyMap<string, PrintFunction> = new Map(
  LIBRARY_FUNCTIONS.flatMap(({ name, prints }) =>
    prints
      ? [[name, { ...plainPrintFunction(prints.style, 'library'), ...prints, sink: name }]]
      : [],
  ),
);
