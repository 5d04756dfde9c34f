/** What a value is known to be where it is used. */
export { failedResultAt, type FailedResult } from './failed-results';
