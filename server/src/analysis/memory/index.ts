/** What a value may point to, and what an instruction or a callee reads, writes or lets escape. */
export { aliasOf, composed, COPY, copyOf, isWhole } from './alias';
export { fillingIn } from './behavior';
export * from './hazards';
export * from './inputs';
export type * from './model';
export { changesAnything, changesOutsideInputs, printingChangesOutside } from './outside';
export * from './paths';
export * from './points-to';
export { printMethodsOf } from './printing';
export { resultsOf, resultsOfCall } from './results';
export * from './sharing';
export * from './steps';
export { followHolder, isVariable, mentionsOf, storageKeptBy } from './stores';
export { Tracker, type Event, type Flow, type Removal } from './tracker';
export * from './uses';
export { isTimeout, waits } from './waits';
