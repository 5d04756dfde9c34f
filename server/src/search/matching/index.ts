/** Whether a template can give a text. It knows nothing of Go source. */
export * from './matcher';
export type { OperandKind } from './shapes';
export * from './template';
