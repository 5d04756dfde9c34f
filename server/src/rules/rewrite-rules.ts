import type { Rule } from './rule';

export const REWRITE_RULES: readonly Rule[] = [];
