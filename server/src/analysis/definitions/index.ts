/** Definitions and uses: where a variable gets its values, and which of them it holds at a point. */
export * from './assignments';
export { changesAfter, changesBetween, mayChangeUnseen, type Extent } from './changes';
export { definitionsOf, type Definition } from './definitions';
export { nilnessAtCalls, type Nilness } from './nilness';
export {
  holdsEntryValue,
  reachingDefinitions,
  soleDefinitionAt,
  type ReachingDefinitions,
} from './reaching';
export { writesOf, type Write } from './writes';
export { mayRunBefore } from './paths';
export { lastWritesIn, type LastWrites } from './last-writes';
export { hasGoto, stepNodeOf } from './order';
