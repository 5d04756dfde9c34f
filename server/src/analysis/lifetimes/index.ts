/** How long views, pooled values and buffering writers are good for. `machine.ts` is what follows them. */
export type { AssignedCopy, PassedCopy, WrittenCopy, WrittenParameter } from './copies';
export type * from './model';
export { prefilledWritesIn } from './prefilled';
export { needsLiveStorage } from './reads';
export {
  escapesOf,
  misusesSlice,
  readParameterOf,
  sliceMisusesIn,
  writeParameterOf,
  type Escape,
  type SliceMisuse,
} from './retention';
export { collidingAppend, staleUsesIn } from './stale-uses';
export { unresetBuffersIn, type UnresetBuffer } from './unreset';
export { unflushedWritersIn, type CutOffWriter, type DroppedWriter } from './writers';
export { writtenCopiesIn } from './written-copies';
export { isReleasedAt } from './pools';
export { doubleReleasesIn, type DoubleRelease } from './double-releases';
export { sharedAppendsIn, type SharedAppend } from './shared-appends';
