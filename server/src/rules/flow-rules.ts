import { bufferPrefilled } from './buffer-prefilled';
import { builderCopy } from './builder-copy';
import { bytesAppend } from './bytes-append';
import { nilWrap } from './nil-wrap';
import type { Rule } from './rule';
import { staleBytes } from './stale-bytes';
import { writeRetains } from './write-retains';

/** The rules that follow values through a function. */
export const FLOW_RULES: readonly Rule[] = [
  nilWrap,
  writeRetains,
  staleBytes,
  bytesAppend,
  builderCopy,
  bufferPrefilled,
];
