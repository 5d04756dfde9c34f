/** A directive in plain words, piece by piece. */
import type { Amount, Directive } from '../../../../shared/directives';
import { VERBS, type PrintCall } from '../../calls';
import { coreType, type Type } from '../../types';
import { shortened } from '../visible-text';
import { operandText } from './call';
import { code, type Inline, type Line } from './page';

/** What a verb works on, where that changes the meaning of a flag or the precision. */
type Subject = 'integer' | 'float' | 'text' | 'other';

/** Each meaning holds for the verbs listed with it; the last holds for the rest. */
type Meanings = readonly (readonly [verbs: string, meaning: string])[];

const FLAGS: Readonly<Record<string, Meanings>> = {
  '+': [
    ['vw', 'add the names of struct fields'],
    ['q', 'escape everything outside ASCII'],
    ['bdoOxXeEfFgG', 'always show the sign'],
  ],
  '#': [
    ['vw', 'write the value as Go source'],
    ['b', 'start with 0b'],
    ['oO', 'start with 0'],
    ['x', 'start with 0x'],
    ['X', 'start with 0X'],
    ['p', 'leave out the 0x'],
    ['q', 'use backquotes where they can hold the text'],
    ['U', 'add the character itself'],
    ['eEfF', 'always show a decimal point'],
    ['gG', 'keep the decimal point and trailing zeros'],
  ],
  ' ': [['vbdoOxXeEfFgG', 'leave a space where the sign of a positive number would be']],
};

function subjectOf(verb: string, type: Type | undefined): Subject {
  const shape = type && coreType(type);
  const category = shape?.kind === 'basic' ? shape.category : undefined;
  if ('eEfFgG'.includes(verb) || category === 'float' || category === 'complex') return 'float';
  if ('sqwT'.includes(verb) || category === 'string') return 'text';
  if ('xX'.includes(verb) && (shape?.kind === 'slice' || shape?.kind === 'array')) return 'text';
  return 'bdoOxXU'.includes(verb) || category === 'integer' ? 'integer' : 'other';
}

const counted = (count: Inline, noun: string): Line => [
  count,
  ` ${noun}${count === '1' ? '' : 's'}`,
];

class Explanation {
  private readonly verb: string;
  private readonly subject: Subject;

  constructor(
    private readonly call: PrintCall,
    private readonly directive: Directive,
  ) {
    const { verb } = directive;
    this.verb = verb?.text ?? '?';
    this.subject = subjectOf(this.verb, call.operands[verb?.operand ?? -1]?.type);
  }

  line(): Line {
    const { flags, width, precision, verb } = this.directive;
    const parts: [string, Line][] = [
      [`%${verb ? shortened(this.verb, 1) : ''}`, [this.verbMeaning()]],
    ];
    for (const flag of new Set(this.written(flags))) {
      parts.push([flag === ' ' ? 'space' : flag, [this.flagMeaning(flag)]]);
    }
    if (width) {
      const characters = counted(this.amount(width), 'character');
      parts.push([this.written(width), ['at least ', ...characters, ' wide']]);
    }
    if (precision) parts.push([this.written(precision), this.precisionMeaning(precision)]);
    if (verb?.index?.value !== undefined) {
      parts.push([this.written(verb.index), [`take operand ${verb.index.value}`]]);
    }
    return parts.flatMap(([piece, meaning]) => ['; ', code(piece), ': ', ...meaning]).slice(1);
  }

  private written({ start, end }: { start: number; end: number }): string {
    return this.call.format?.text.bytes.slice(start, end).replace(/[^ -~]/g, '?') ?? '';
  }

  private verbMeaning(): string {
    if (!this.directive.verb) return 'the verb is missing';
    return VERBS.get(this.verb)?.summary ?? 'not a verb of package fmt';
  }

  private flagMeaning(flag: string): string {
    const { flags, width } = this.directive;
    if (flag === '-' || flag === '0') {
      if (!width) return 'no effect without a width';
      if (flag === '-') return 'align to the left, padding on the right';
      return flags.minus ? 'no effect beside -' : 'pad with leading zeros';
    }
    if (flag === ' ' && this.subject === 'text' && 'xX'.includes(this.verb)) {
      return 'put a space between the bytes';
    }
    const meaning = FLAGS[flag]?.find(([verbs]) => verbs.includes(this.verb));
    return meaning?.[1] ?? 'no effect with this verb';
  }

  private amount(amount: Amount): Inline {
    if (amount.kind === 'number') return String(amount.value);
    const operand = this.call.operands[amount.operand];
    return operand ? operandText(this.call, operand) : `(operand ${amount.operand + 1})`;
  }

  private precisionMeaning(precision: Amount): Line {
    const count = this.amount(precision);
    switch (this.subject) {
      case 'float':
        return 'gGv'.includes(this.verb)
          ? ['at most ', ...counted(count, 'significant digit')]
          : [...counted(count, 'digit'), ' after the point'];
      case 'integer':
        return ['at least ', ...counted(count, 'digit'), ', with leading zeros'];
      case 'text':
        return [
          'only the first ',
          ...counted(count, 'xX'.includes(this.verb) ? 'byte' : 'character'),
        ];
      default:
        return ['a precision of ', count];
    }
  }
}

export const explainDirective = (call: PrintCall, directive: Directive): Line =>
  new Explanation(call, directive).line();
