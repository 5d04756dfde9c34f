/** What code does to values. Each folder imports only those before it, and the types of `effects/model.ts`. */
export * from './summaries';
export * from './flow';
export * from './definitions';
export * from './call-graph';
export * from './library';
export * from './aliases';
export * from './effects';
export * from './values';
export * from './buffers';
export * from './pools';
export * from './writers';
export * from './views';
export * from './texts';
