/** The index: which string literals have the words of a message. Nothing here parses a declaration. */
export * from './corpus';
export type { Literal, LiteralPlace } from './literal-index';
