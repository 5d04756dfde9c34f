/** One declaration in SSA form. `model.ts` says what it is made of, and `lower.ts` how Go maps to it. */
export * from './definitions';
export { lower, neverEnds } from './lower';
export type * from './model';
export * from './order';
export { printUnit } from './print';
export { faultsOf } from './sanity';
export * from './statements';
export { storesOf, type Assignment, type StoredValue } from './stores';
export * from './variables';
export { Versions } from './versions';
export { writesOf, type Write } from './writes';
