import type { Rule } from '../rule';
import { argCount } from './arg-count';
import { badDirective } from './bad-directive';
import { dynamicFormat } from './dynamic-format';
import { exposedSecret } from './exposed-secret';
import { failedResult } from './failed-result';
import { funcValue } from './func-value';
import { keyValue } from './key-value';
import { misprint } from './misprint';
import { missingEllipsis } from './missing-ellipsis';
import { missingNewline } from './missing-newline';
import { nilWrap } from './nil-wrap';
import { pointerNumber } from './pointer-number';
import { pointerStringer } from './pointer-stringer';
import { printDirective } from './print-directive';
import { printWriter } from './print-writer';
import { printlnNewline } from './println-newline';
import { recursiveFormat } from './recursive-format';
import { scanArgs } from './scan-args';
import { unusedResult } from './unused-result';
import { verbType } from './verb-type';
import { wrapVerb } from './wrap-verb';

/** The faults of calls that print, log or scan. */
export const FORMAT_RULES: readonly Rule[] = [
  argCount,
  verbType,
  badDirective,
  wrapVerb,
  nilWrap,
  dynamicFormat,
  printDirective,
  keyValue,
  printWriter,
  printlnNewline,
  funcValue,
  recursiveFormat,
  missingEllipsis,
  pointerNumber,
  pointerStringer,
  misprint,
  exposedSecret,
  failedResult,
  missingNewline,
  unusedResult,
  scanArgs,
];
