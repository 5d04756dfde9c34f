/** Which values an error or a string can be, in one call of its function. */
export { framesOfQuestion } from './callers';
export { frameOfCall, resultOfMethod } from './calls';
export { evaluate } from './evaluate';
export { Flow, type Arrival } from './flow';
export { operandsOf } from './intrinsics';
export { causesOfUsual } from './library';
export * from './limits';
export { isConcrete, methodOf } from './members';
export { isPossible, settle } from './settle';
export * from './values';
