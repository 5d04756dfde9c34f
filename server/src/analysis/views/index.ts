/** Which values are views of whose storage, what overwrites it, and where a view is used or kept. */
export type { Keeping } from './model';
export { misusesSlice, sliceMisusesIn, writeParameterOf, type SliceMisuse } from './parameters';
export { needsLiveStorage } from './reads';
export { collidingAppend, staleUsesIn, type StaleUse } from './stale-uses';
