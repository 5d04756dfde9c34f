import { dynamicFormat } from './dynamic-format';
import { missingEllipsis } from './missing-ellipsis';
import { printDirective } from './print-directive';
import { printWriter } from './print-writer';
import { printlnNewline } from './println-newline';
import { recursiveFormat } from './recursive-format';
import type { Rule } from './rule';
import { unusedResult } from './unused-result';

/** The rules about how a print function is called, whatever its directives say. */
export const USAGE_RULES: readonly Rule[] = [
  dynamicFormat,
  printDirective,
  printWriter,
  printlnNewline,
  recursiveFormat,
  missingEllipsis,
  unusedResult,
];
