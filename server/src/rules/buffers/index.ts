import type { Rule } from '../rule';
import { bufferPrefilled } from './buffer-prefilled';
import { builderCopy } from './builder-copy';
import { bytesAppend } from './bytes-append';
import { staleBytes } from './stale-bytes';
import { writeRetains } from './write-retains';

/** The misuses of buffers, readers and writers. */
export const BUFFER_RULES: readonly Rule[] = [
  writeRetains,
  staleBytes,
  bytesAppend,
  builderCopy,
  bufferPrefilled,
];
