/** What code does to values. Each part imports only those before it, and the types of `memory/model.ts`. */
export * from './summaries';
export * from './prefilter';
export * from './library';
export * from './form';
export * from './values';
export * from './call-graph';
export * from './memory';
export * from './lifetimes';
export * from './texts';
export * from './error-prefilters';
