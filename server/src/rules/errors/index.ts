import type { Rule } from '../rule';
import { doubledText } from './doubled-text';
import { lostWrap } from './lost-wrap';

/** The faults that show only along an error's way up. */
export const ERROR_RULES: readonly Rule[] = [lostWrap, doubledText];
