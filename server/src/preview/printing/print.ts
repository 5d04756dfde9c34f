/** Prints values with the core's printer, and says how far each piece can be trusted. */
import { asByteString, type ByteString } from '../../../../shared/byte-string';
import { parseDirectives, type Directive } from '../../../../shared/directives';
import { render, type Piece, type PrintRequest } from '../../../../shared/printer/render';
import { countGuesses, NEWER_GO } from '../../../../shared/release';
import type { MethodCaller, Evaluation } from '../values/evaluation';
import type { Doubt, Value } from '../values/value';
import { SampleAddresses } from './addresses';
import { AS_IT_IS, Printed, type Demands } from './core-values';

export interface PrintJob {
  readonly form: PrintRequest['form'];
  /** Empty for the forms that have none. */
  readonly format: ByteString;
  /** Each of an interface type. */
  readonly operands: readonly Value[];
  readonly limit: number;
  /** Numbers are made up even under a plain directive, so that it can be compared with others. */
  readonly showsDigits?: boolean;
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

function runesKeptBy({ verb, flags, precision }: Directive): number {
  if (verb?.text === 'x' || verb?.text === 'X' || (verb?.text === 'q' && flags.plus)) return 0;
  if (!precision) return Infinity;
  return precision.kind === 'star' ? 1 : precision.value;
}

/** Whether it prints a value as anyone would write it. `%+v` only adds the names of fields. */
function isPlain({ verb, flags, width, precision }: Directive): boolean {
  const hasFlag = flags.sharp || flags.space || (flags.plus && verb?.text !== 'v');
  return /^[vdtsq]$/.test(verb?.text ?? '') && !hasFlag && !width && !precision;
}

function demandsByOperand(directives: readonly Directive[], job: PrintJob): Demands[] {
  const callsError = job.form === 'errorf' ? /^[vsqxXw]*$/ : /^[vsqxX]*$/;
  const demands: Demands[] = [];
  const add = (operand: number, verb: string, kept = Infinity, takesHole = false) => {
    const verbs = (demands[operand]?.verbs ?? '') + verb;
    const runesKept = Math.min(demands[operand]?.runesKept ?? Infinity, kept);
    const needsDigits = !takesHole || demands[operand]?.needsDigits === true;
    demands[operand] = { verbs, runesKept, needsDigits, showsMessages: callsError.test(verbs) };
  };
  for (const directive of directives) {
    const { verb, flags, width, precision } = directive;
    if (width?.kind === 'star') add(width.operand, '*');
    if (precision?.kind === 'star') add(precision.operand, '.');
    if (verb?.operand === undefined) continue;
    if (verb.text === 'T') add(verb.operand, '');
    else
      add(
        verb.operand,
        verb.text + (flags.sharp ? '#' : ''),
        runesKeptBy(directive),
        !job.showsDigits && isPlain(directive),
      );
  }
  return demands;
}

export function print(evaluation: Evaluation, callMethod: MethodCaller, job: PrintJob): Printing {
  const { directives } = parseDirectives(job.format, job.operands.length);
  const demands = demandsByOperand(directives, job);
  const addresses = new SampleAddresses();
  const printed = job.operands.map((operand, index) => {
    const own = demands[index] ?? { ...AS_IT_IS, showsMessages: true };
    return new Printed(evaluation, callMethod, addresses, operand, own);
  });
  const guesses = countGuesses();
  const printout = render({ ...job, operands: printed.map(({ operand }) => operand) });
  const isGuess = countGuesses() > guesses;

  const doubtOf = ({ directive: index, operand, addressed }: Piece): Doubt | undefined => {
    const directive = index === undefined ? undefined : directives[index];
    const own = operand === undefined ? undefined : printed[operand];
    const stars = directive ? starsOf(directive) : [];
    return (
      (directive?.verb?.text === 'T' ? own?.typeDoubt : own?.doubt) ??
      stars.map((star) => printed[star]?.doubt).find((doubt) => doubt !== undefined) ??
      (addressed ? ADDRESS : undefined) ??
      (isGuess && own ? NEWER_GO : undefined)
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
