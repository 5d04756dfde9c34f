/** One table of what library functions and standard interfaces do. It reads no function body. */
export { contractOf } from './contracts';
export { TRANSACTION_TYPES } from './databases';
export type * from './model';
export * from './steps';
export * from './table';
