/** What code does to the memory that it is given. `tracker.ts` follows it, `behavior.ts` sums it up. */
export { isZeroOnFailure } from './failures';
export * from './hazards';
export type * from './model';
export { isNilWhenNil, returns } from './outcomes';
export { changesAnything, changesOutsideInputs, printingChangesOutside } from './outside';
export { printMethodsOf } from './printing';
export * from './queries';
export { mayShareMemory } from './sharing';
export { waits } from './waits';
export { changesBefore } from './changes-before';
