/** What is taken from a `sync.Pool` and given back to it, directly or through helpers. */
export type { Release } from './releases';
export { unresetBuffersIn, type UnresetBuffer } from './unreset';
export { mentionsAfterRelease, type LateMention } from './late-mentions';
