/** A parsed format, laid out so that printing it again repeats no work. */
import { asByteString, type ByteString, encodeUtf8 } from '../byte-string';
import { type Amount, type Directive, parseDirectives } from '../directives';
import type { Text } from '../values';
import { PLAIN, type Style } from './style';

export interface Plan {
  readonly operandCount: number;
  readonly steps: readonly Step[];
  /** The bytes after the last directive. */
  readonly tail: ByteString;
  /** The first operand that is reported as extra. */
  readonly firstExtra: number;
  /** The operand of each `%w`, in the order of the format. */
  readonly wrapOperands: readonly number[];
}

export interface Step {
  /** The bytes since the directive before. */
  readonly lead: ByteString;
  readonly directive: Directive;
  /** It lacks what a `*` gives. */
  readonly style: Style;
  readonly hasStar: boolean;
  readonly verb: string;
  /** The operand to print, when the directive has one and is sound. */
  readonly operand: number | undefined;
}

/** Formats are mostly literals, so few and short. The limits are for programs that build them. */
const MAX_CACHED_PLANS = 1024;
const MAX_CACHED_FORMAT = 256;

const plans = new Map<string, Plan>();

export function planOf(format: Text, operandCount: number): Plan {
  if (typeof format !== 'string') return makePlan(format.value, operandCount);
  const cached = plans.get(format);
  if (cached?.operandCount === operandCount) return cached;
  const plan = makePlan(encodeUtf8(format), operandCount);
  if (plans.size >= MAX_CACHED_PLANS) plans.clear();
  if (format.length <= MAX_CACHED_FORMAT) plans.set(format, plan);
  return plan;
}

export function makePlan(format: ByteString, operandCount: number): Plan {
  const { directives, reordered, consumed } = parseDirectives(format, operandCount);
  const steps: Step[] = [];
  const wrapOperands: number[] = [];
  let offset = 0;
  for (const directive of directives) {
    const { start, end, width, precision, verb } = directive;
    const operand = (verb?.operand ?? operandCount) < operandCount ? verb?.operand : undefined;
    if (verb?.text === 'w' && operand !== undefined) wrapOperands.push(operand);
    steps.push({
      lead: asByteString(format.slice(offset, start)),
      directive,
      style: styleOf(directive),
      hasStar: width?.kind === 'star' || precision?.kind === 'star',
      verb: verb?.text ?? '',
      operand,
    });
    offset = end;
  }
  const tail = asByteString(format.slice(offset));
  const firstExtra = reordered ? operandCount : consumed;
  return { operandCount, steps, tail, firstExtra, wrapOperands };
}

function styleOf({ flags, width, precision, verb }: Directive): Style {
  if (flags.start === flags.end && !width && !precision) return PLAIN;
  const isDefaultForm = verb?.text === 'v' || verb?.text === 'w';
  return {
    plus: flags.plus && !isDefaultForm,
    minus: flags.minus,
    sharp: flags.sharp && !isDefaultForm,
    space: flags.space,
    zero: flags.zero,
    fieldNames: flags.plus && isDefaultForm,
    goSyntax: flags.sharp && isDefaultForm,
    width: numberIn(width),
    precision: numberIn(precision),
  };
}

function numberIn(amount: Amount | undefined): number | undefined {
  return amount?.kind === 'number' ? amount.value : undefined;
}
