/** Finds the faults in a print format's directives, and which pairings with operands they spare. */
import type { Directive, Problem, Verb } from '../../../../../shared/directives';
import { VERBS } from '../../../calls';
import { ERROR, isFormatter, underlying, type Type } from '../../../types';
import { usesOf, type Fault, type Subject, type Use } from './fault';

/** The directives of one format, sorted into those that mean what they say and those that may not. */
export class DirectiveScan {
  readonly faults: Fault[] = [];
  /** Those of all the sound directives. */
  readonly uses: Use[] = [];
  /** Those of `uses` whose operand no earlier fault puts in doubt. */
  readonly certainUses: Use[] = [];
  /** How many operands the doubtful directives may have been meant to take. */
  doubtfulOperands = 0;

  private certain = true;
  /** How many more operands the format reads than there are. Negative when it reads fewer. */
  private shortfall: number;

  constructor(private readonly subject: Subject) {
    const { parsed, operands, countKnown } = subject;
    this.shortfall = countKnown && !parsed.reordered ? parsed.needed - operands.length : 0;
    for (const directive of parsed.directives) this.read(directive);
  }

  private read(directive: Directive): void {
    const { verb, problems } = directive;
    const problem = problems.find(({ kind }) => kind !== 'missing-operand');
    if (problem) this.rejectSyntax(directive, problem);
    else if (verb) this.readWellFormed(directive, verb);
  }

  private readWellFormed(directive: Directive, verb: Verb): void {
    if (directive.indexes.length > 0) this.certain = true;
    const fault = this.spellingFault(directive, verb);
    const explainsCount = fault?.kind === 'unknown-verb' || verb.text === '%';
    const word = VERBS.has(verb.text) ? swallowedWord(this.subject, directive) : undefined;
    if (this.shortfall > 0 && isProse(this.subject, directive)) {
      this.shortfall--;
      this.doubt(directive, fault ?? { kind: 'stray-percent', directive });
    } else if (word && !this.someOperand(verb, (type) => isFormatter(type) === 'yes')) {
      // It takes its operand, but the verb says nothing of what that should be.
      this.faults.push({ kind: 'verb-in-word', directive, verb, word });
      this.uses.push(...usesOf(directive));
    } else if (fault && explainsCount && this.shortfall !== 0) {
      this.doubt(directive, fault);
    } else {
      if (fault) this.faults.push(fault);
      this.accept(directive, verb);
    }
  }

  private accept(directive: Directive, verb: Verb): void {
    if (verb.text === 'w' && !this.subject.callee.wraps)
      this.faults.push({ kind: 'cannot-wrap', directive, verb });
    for (const use of usesOf(directive)) {
      this.uses.push(use);
      if (this.certain) this.certainUses.push(use);
    }
  }

  private rejectSyntax(directive: Directive, problem: Problem): void {
    const kind = problem.kind === 'index-out-of-range' ? 'index-range' : 'syntax';
    this.doubt(directive, { kind, directive, problem });
    // Go reads no further, so nothing is known of the directives after it.
    if (problem.kind === 'number-too-large') this.doubtfulOperands = Infinity;
  }

  private doubt(directive: Directive, fault: Fault): void {
    this.faults.push(fault);
    this.certain = false;
    this.doubtfulOperands += Math.max(1, usesOf(directive).length);
  }

  private spellingFault(directive: Directive, verb: Verb): Fault | undefined {
    const info = VERBS.get(verb.text);
    if (!info) {
      // An interface may hold a Formatter, but a wrong count or an error makes a slip far likelier.
      const excuses = (type: Type) =>
        isFormatter(type) !== 'no' || (isInterface(type) && type !== ERROR && this.shortfall <= 0);
      return this.someOperand(verb, excuses)
        ? undefined
        : { kind: 'unknown-verb', directive, verb };
    }
    const { start, end } = directive.flags;
    if (start === end) return undefined;
    const written = new Set(this.subject.bytes.slice(start, end));
    const useless = [...written].filter((flag) => !info.flags.includes(flag)).join('');
    const excuses = (type: Type) => isFormatter(type) !== 'no' || isInterface(type);
    if (useless === '' || this.someOperand(verb, excuses)) return undefined;
    return { kind: 'flags', directive, verb, useless };
  }

  /** A Format method gives its own meaning to any verb or flag. */
  private someOperand({ operand }: Verb, excuses: (type: Type) => boolean): boolean {
    const { operands, countKnown, spread } = this.subject;
    if (operand === undefined) return false;
    if (!this.certain) return operands.some(({ type }) => isFormatter(type) !== 'no');
    const type = operands[operand]?.type;
    // A syntax error may have cost the operand.
    return type ? excuses(type) : !countKnown && !spread;
  }
}

const isInterface = (type: Type) => underlying(type).kind === 'interface';

/** Whether it reads like a percent sign in a sentence, as in `5% of`, or in a URL, as in `%2F`. */
function isProse({ bytes }: Subject, { start, end }: Directive): boolean {
  const written = bytes.slice(start, end);
  if (/^%\d[A-F]$/.test(written)) return true;
  const inWords = /\d/.test(bytes.charAt(start - 1)) || /[a-z]/i.test(bytes.charAt(end));
  return inWords && /^% [a-z]$/i.test(written);
}

/** A number whose sign is padded with a space may well have its unit right behind it. */
const NUMBER_WITH_UNIT = /^[dfgev](?:[num]?s|[mhdxki]|px|pt|em|[kmg]b|[ck]m|kg)$/;

/** The `bytes` of `% bytes`. */
function swallowedWord({ bytes }: Subject, { start, end, flags }: Directive): string | undefined {
  if (!flags.space || end - start !== '% b'.length) return undefined;
  const [word] = /^[a-zA-Z][a-z]+/.exec(bytes.slice(end - 1)) ?? [];
  return word && !NUMBER_WITH_UNIT.test(word) ? word : undefined;
}
