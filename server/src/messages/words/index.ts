/** The words of a value, with a hole for each error and for what only a run decides. */
export { errorHoleFor } from './formatting';
export { Speller } from './speller';
export * from './spellings';
