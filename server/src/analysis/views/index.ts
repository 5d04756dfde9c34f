/** Which values are views of whose storage, what overwrites it, and where a view is used or kept. */
export type { Escape } from './escapes';
export type { Keeping, OwnerKind } from './model';
export {
  escapesOf,
  misusesSlice,
  readParameterOf,
  sliceMisusesIn,
  writeParameterOf,
  type SliceMisuse,
} from './parameters';
export { needsLiveStorage } from './reads';
export { collidingAppend, staleUsesIn, type StaleUse } from './stale-uses';
