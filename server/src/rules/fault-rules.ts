import { argCount } from './arg-count';
import { badDirective } from './bad-directive';
import { funcValue } from './func-value';
import { pointerNumber } from './pointer-number';
import type { Rule } from './rule';
import { scanArgs } from './scan-args';
import { verbType } from './verb-type';
import { wrapVerb } from './wrap-verb';

/** The rules that hold a format against its operands. */
export const FAULT_RULES: readonly Rule[] = [
  argCount,
  verbType,
  badDirective,
  wrapVerb,
  pointerNumber,
  funcValue,
  scanArgs,
];
