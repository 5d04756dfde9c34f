import type { Rule } from './rule';

export const FLOW_RULES: readonly Rule[] = [];
