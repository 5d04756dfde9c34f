/** The writers that hold output back, and the paths on which they are dropped with it. */
export { unflushedWritersIn, type UnflushedWriter } from './unflushed';
