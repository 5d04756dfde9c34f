export { Cache } from './cache';
export { digestOf } from './observations';
export { Recorder, type Basis, type KeptAnswer } from './recorder';
export type { Judge } from './verifier';
export { attempt } from './store';
