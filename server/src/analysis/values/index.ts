/** What a value is known to be where it is used. */
export { failedResultAt, type FailedResult } from './failed-results';
export { elementsOf } from './lists';
export { nilnessAt, nilnessAtFirstRun } from './nil-locals';
export { isNotNilAt } from './non-nil';
export { canHoldPercent, isWrittenWithPercent } from './percent-signs';
export {
  alwaysCallsMethod,
  branchesBefore,
  isReachedAgain,
  isUnchangedReceiver,
  variablesHolding,
} from './receivers';
export { vetChecksFormatOf } from './vet-wrappers';
