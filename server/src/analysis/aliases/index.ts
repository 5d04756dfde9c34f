/** Which memory an expression may share: one step back in `sources.ts`, all the way in `origins.ts`. */
export type { Alias } from './alias';
export * from './depth';
export * from './inputs';
export type { Origin } from './origins';
export * from './paths';
export * from './queries';
export { isReplacedLater, reaches } from './reaching';
export * from './references';
export { resultAliasesOf, resultAliasesOfCall, returnsOf } from './results';
export { isCopyingConversion, stepsToElement } from './sources';
