import type { Rule } from '../rule';
import { appendf } from './appendf';
import { availableBuffer } from './available-buffer';
import { errorf } from './errorf';
import { errorsNew } from './errors-new';
import { formatString } from './format-string';
import { fprintf } from './fprintf';
import { nestedSprintf } from './nested-sprintf';

/** The better ways to write correct code. */
export const REWRITE_RULES: readonly Rule[] = [
  errorsNew,
  errorf,
  appendf,
  fprintf,
  nestedSprintf,
  availableBuffer,
  formatString,
];
