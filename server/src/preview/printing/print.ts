/** Prints values with the core's printer, and says how far each piece can be trusted. */
import { asByteString, type ByteString } from '../../../../shared/byte-string';
import { parseDirectives, type Directive } from '../../../../shared/directives';
import { render, type Piece, type PrintRequest } from '../../../../shared/printer/render';
import type { MethodCaller, Evaluation } from '../values/evaluation';
import type { Doubt, Value } from '../values/value';
import { SampleAddresses } from './addresses';
import { Printed } from './core-values';

export interface PrintJob {
  readonly form: PrintRequest['form'];
  /** Empty for the forms that have none. */
  readonly format: ByteString;
  /** Each of an interface type. */
  readonly operands: readonly Value[];
  readonly limit: number;
}

export interface JudgedPiece extends Piece {
  readonly doubt: Doubt | undefined;
}

export interface Printing {
  readonly bytes: ByteString;
  readonly directives: readonly Directive[];
  readonly pieces: readonly JudgedPiece[];
  readonly doubt: Doubt | undefined;
  readonly truncated: boolean;
  /** The operands that `%w` wraps. */
  readonly wrapped: readonly number[];
}

const ADDRESS = 'it depends on an address';

const starsOf = ({ width, precision }: Directive): number[] =>
  [width, precision].flatMap((amount) => (amount?.kind === 'star' ? [amount.operand] : []));

/** For each operand, the verbs that print it: `*` for an amount, and `#` for Go syntax. */
function verbsByOperand(directives: readonly Directive[]): string[] {
  const verbs: string[] = [];
  const add = (operand: number, verb: string) => (verbs[operand] = (verbs[operand] ?? '') + verb);
  for (const directive of directives) {
    const { verb, flags } = directive;
    for (const operand of starsOf(directive)) add(operand, '*');
    if (verb?.operand !== undefined && verb.text !== 'T')
      add(verb.operand, verb.text + (flags.sharp ? '#' : ''));
  }
  return verbs;
}

export function print(evaluation: Evaluation, callMethod: MethodCaller, job: PrintJob): Printing {
  const { directives } = parseDirectives(job.format, job.operands.length);
  const verbs = verbsByOperand(directives);
  const addresses = new SampleAddresses();
  const printed = job.operands.map((operand, index) => {
    const used = verbs[index] ?? 'v';
    const showsMessages = (job.form === 'errorf' ? /^[vsqxXw]*$/ : /^[vsqxX]*$/).test(used);
    return new Printed(evaluation, callMethod, addresses, operand, used.charAt(0), showsMessages);
  });
  const printout = render({ ...job, operands: printed.map(({ operand }) => operand) });

  const doubtOf = ({ directive: index, operand, addressed }: Piece): Doubt | undefined => {
    const directive = index === undefined ? undefined : directives[index];
    const own = operand === undefined ? undefined : printed[operand];
    const stars = directive ? starsOf(directive) : [];
    return (
      (directive?.verb?.text === 'T' ? own?.typeDoubt : own?.doubt) ??
      stars.map((star) => printed[star]?.doubt).find((doubt) => doubt !== undefined) ??
      (addressed ? ADDRESS : undefined)
    );
  };
  const pieces = printout.pieces.map((piece) => ({ ...piece, doubt: doubtOf(piece) }));
  const doubt = pieces.find((piece) => piece.doubt !== undefined)?.doubt;
  return { ...printout, directives, pieces, doubt };
}

/** Makes a sample format take all the operands, which would otherwise print as extra ones. */
export function takingAll(sample: ByteString, operandCount: number): ByteString {
  const missing = operandCount - parseDirectives(sample, Infinity).needed;
  return asByteString(sample + ' %v'.repeat(Math.max(0, missing)));
}
