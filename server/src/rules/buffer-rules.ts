import type { Rule } from './rule';

export const BUFFER_RULES: readonly Rule[] = [];
