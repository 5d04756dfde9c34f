/** What is known of a value at a point: a constant, nil, the result of a failure, a length, a text. */
export * from './arrivals';
export * from './conditions';
export * from './definitions';
export * from './durations';
export * from './failures';
export { elementsOf } from './lists';
export * from './nil';
export * from './paths';
export { canHoldPercent, isWrittenWithPercent } from './percent-signs';
export * from './masks';
export * from './strings';
export * from './successes';
export * from './text-bytes';
export * from './variables';
