/** What can be wrong between a format and its operands. */
import type { ByteString } from '../../../../../shared/byte-string';
import type {
  Directive,
  ParsedFormat,
  Problem,
  StarAmount,
  Verb,
} from '../../../../../shared/directives';
import type { RuleId } from '../../../../../shared/settings';
import type { Misfit, PrintCall, PrintFunction } from '../../../calls';
import type { GoVersion } from '../../../packages';
import type { Expr } from '../../../syntax';
import type { Type } from '../../../types';

/** A format and its operands: those of a call, or those that a fix would leave. */
export interface Subject {
  readonly callee: PrintFunction;
  readonly goVersion: GoVersion;
  readonly bytes: ByteString;
  readonly parsed: ParsedFormat;
  readonly operands: readonly { readonly type: Type; readonly expr?: Expr }[];
  readonly spread: boolean;
  readonly countKnown: boolean;
}

/** A verb or a `*`, and the operand that it takes. */
export interface Use {
  readonly directive: Directive;
  readonly taker: Verb | StarAmount;
  readonly operand: number;
}

export const isStar = (taker: Use['taker']): taker is StarAmount => 'kind' in taker;

interface Details {
  syntax: { directive: Directive; problem: Problem };
  'unknown-verb': { directive: Directive; verb: Verb };
  flags: { directive: Directive; verb: Verb; useless: string };
  /** Text such as `% bytes`, where the first letter of a word has become the verb. */
  'verb-in-word': { directive: Directive; verb: Verb; word: string };
  'index-range': { directive: Directive; problem: Problem };
  /** Text such as `100% done`, in a call that has no operand for it. */
  'stray-percent': { directive: Directive };
  /** `gap` is the first operand that seems to be left out: the end, unless the types say otherwise. */
  missing: { uses: readonly [Use, ...Use[]]; gap: number };
  extra: { from: number; gap: number };
  'unused-spread': object;
  /** `slipped` when it is the first to show that an operand before it is missing or extra. */
  misfit: Use & { misfit: Misfit; slipped: boolean };
  'pointer-number': Use;
  'func-value': Use;
  'cannot-wrap': { directive: Directive; verb: Verb };
  'wraps-non-error': Use;
  'wraps-pointer': Use;
  /** A scan directive with something that only printing has. */
  'scan-syntax': { directive: Directive; feature: string };
  'scan-verb': Use & { verbs: string };
}

export type FaultKind = keyof Details;
export type Fault<Kind extends FaultKind = FaultKind> = {
  [Each in Kind]: { readonly kind: Each } & Readonly<Details[Each]>;
}[Kind];

const PRINT_RULES: Readonly<Record<FaultKind, RuleId>> = {
  syntax: 'bad-directive',
  'unknown-verb': 'bad-directive',
  flags: 'bad-directive',
  'verb-in-word': 'bad-directive',
  'index-range': 'arg-count',
  'stray-percent': 'arg-count',
  missing: 'arg-count',
  extra: 'arg-count',
  'unused-spread': 'arg-count',
  misfit: 'verb-type',
  'pointer-number': 'pointer-number',
  'func-value': 'func-value',
  'cannot-wrap': 'wrap-verb',
  'wraps-non-error': 'wrap-verb',
  'wraps-pointer': 'wrap-verb',
  'scan-syntax': 'scan-args',
  'scan-verb': 'scan-args',
};

/** The rule that reports a fault. */
export const ruleOf = ({ kind }: Fault, callee: PrintFunction): RuleId =>
  callee.family === 'scan' ? 'scan-args' : PRINT_RULES[kind];

export function subjectOf(call: PrintCall): Subject | undefined {
  const { format, callee, operands, countKnown } = call;
  if (!format) return undefined;
  const { goVersion } = call.file;
  const spread = call.spread !== undefined && !countKnown;
  const { text, parsed } = format;
  return { callee, goVersion, bytes: text.bytes, parsed, operands, spread, countKnown };
}

/** What a directive takes, in order. */
export function usesOf(directive: Directive): Use[] {
  const { width, precision, verb } = directive;
  const uses: Use[] = [];
  if (width?.kind === 'star') uses.push({ directive, taker: width, operand: width.operand });
  if (precision?.kind === 'star') {
    uses.push({ directive, taker: precision, operand: precision.operand });
  }
  if (verb?.operand !== undefined) uses.push({ directive, taker: verb, operand: verb.operand });
  return uses;
}

export const isNonEmpty = <T>(list: readonly T[]): list is readonly [T, ...T[]] => list.length > 0;
