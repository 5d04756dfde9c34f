/**
 * One forward analysis over a function's body, for any kind of state.
 *
 * An `Analysis` says what is known on entry, what each `Step` does to it, what a branch's `Test`
 * adds, and what is left where paths meet. `analyzeFlow` takes it through branches, loops, `switch`,
 * `select`, labels, `goto`, early returns, calls that never return and `defer`, to a fixed point:
 *
 * ```ts
 * const constants: Analysis<Facts<Binding, Constant>> = {
 *   entry: NO_FACTS,
 *   join: commonFacts,
 *   equal: sameFacts,
 *   transfer(state, step) {
 *     if (step.kind === 'unknown') return NO_FACTS;
 *     if (step.kind !== 'assign') return state;
 *     return step.stores.reduce((next, store) => {
 *       if (!store.binding) return next;
 *       const value = store.how === 'value' ? file.constantOf(store.source) : undefined;
 *       return withFact(next, store.binding, value);
 *     }, state);
 *   },
 * };
 * const known = statesBefore(file, owner, constants, (node) => node === call).get(call);
 * ```
 *
 * To ask about a node inside a closure, analyse that closure: its `enclosingFunction`. A local that
 * another closure sets, or whose address is taken, changes without an `assign` step: see
 * `mayChangeUnseen`.
 */
export * from './facts';
export type * from './model';
export { closureCalledBy, separateFunctionsIn } from './closures';
export { analyzeFlow, statesBefore } from './solver';
export { storesOf } from './stores';
