/** One table of what library functions and standard interfaces do. It reads no function body. */
export { contractOf } from './contracts';
export type * from './model';
export * from './steps';
export * from './table';
export { textContentOf } from './texts';
