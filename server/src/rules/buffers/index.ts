import type { Rule } from '../rule';
import { bufferPrefilled } from './buffer-prefilled';
import { builderCopy } from './builder-copy';
import { bytesAppend } from './bytes-append';
import { poolReset } from './pool-reset';
import { readRetains } from './read-retains';
import { sharedAppend } from './shared-append';
import { staleBytes } from './stale-bytes';
import { unflushedWriter } from './unflushed-writer';
import { useAfterPut } from './use-after-put';
import { writeRetains } from './write-retains';

/** The misuses of buffers, readers and writers. */
export const BUFFER_RULES: readonly Rule[] = [
  writeRetains,
  readRetains,
  staleBytes,
  useAfterPut,
  poolReset,
  unflushedWriter,
  bytesAppend,
  sharedAppend,
  builderCopy,
  bufferPrefilled,
];
