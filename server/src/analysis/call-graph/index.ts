/** Who calls whom: the functions that a call can reach, and the calls that reach a function. */
export { calleesOf, type Callee, type Callees } from './callees';
export {
  callersInImporters,
  callersInWorkspace,
  callersOf,
  type Callers,
  type CallSite,
} from './callers';
export { implementationsOf, type Implementations } from './implementations';
export * from './dynamic-types';
