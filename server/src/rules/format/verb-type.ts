/**
 * An operand that does not fit its verb or `*`.
 *
 *     fmt.Printf("user %d\n", name)
 *     fmt.Printf("user %s\n", name)
 */
import { failedResultAt } from '../../analysis';
import { mayConvert, printsAsText, verbFits, VERBS, type Operand } from '../../calls';
import { isFormatter, underlying, withoutPointer, type Type } from '../../types';
import { fixesFor, type Change } from './support/changes';
import { misfitDamage } from './support/damage';
import { changesToSuit, printPointee, verbsToOffer } from './support/directive-changes';
import { isStar, type Fault } from './support/fault';
import { operandAt, placeOf, reporting, type FormatCall } from './support/format-call';
import { checkMisplacedFormat } from './support/misplaced-format';
import {
  addressed,
  convertedTo,
  dereferenced,
  rewriteOperand,
  swapOperands,
} from './support/operand-changes';
import { printsAddressForValue } from './support/operand-faults';
import { calleeText, directiveText, operandAndType, typeText, verbList } from './support/wording';
import type { Report, Rule } from '../rule';

type Misfit = Fault<'misfit'>;

/** Each swap is tried on the whole call, so only the nearest faulty operands are. */
const SWAPS_TRIED = 3;

function swaps(call: FormatCall, { operand }: Misfit): (Change | undefined)[] {
  return call.faults
    .flatMap((other) => ('taker' in other && other.operand !== operand ? other.operand : []))
    .sort((a, b) => Math.abs(a - operand) - Math.abs(b - operand))
    .slice(0, SWAPS_TRIED)
    .map((other) => swapOperands(call, Math.min(operand, other), Math.max(operand, other)));
}

/** A pointer to a struct prints as the struct does, and one with methods would lose them. */
function isPlainPointer({ type }: Operand): boolean {
  const shape = underlying(type);
  return shape.kind === 'pointer' && underlying(shape.element).kind !== 'struct';
}

/** Its address is of no use to a reader. */
const pointsAtValue = ({ type, expr }: Operand): boolean => printsAddressForValue(type, expr);

const pointerTo = (element: Type): Type => ({ kind: 'pointer', element });

function gainsMethodByAddress({ type }: Operand): boolean {
  const pointer = pointerTo(type);
  return printsAsText(pointer) === 'yes' || isFormatter(pointer) === 'yes';
}

function changesFor(call: FormatCall, fault: Misfit): (Change | undefined)[] {
  const { directive, taker, operand: position } = fault;
  const operand = operandAt(call, position);
  const rewritten = (how: Parameters<typeof rewriteOperand>[2]) =>
    rewriteOperand(call, position, how);
  const pointee = isPlainPointer(operand) ? rewritten(dereferenced) : undefined;
  if (isStar(taker)) return [pointee, rewritten(convertedTo('int')), ...swaps(call, fault)];
  const wantsAddress = taker.text === 'p' || gainsMethodByAddress(operand);
  const isFloatVerb = VERBS.get(taker.text)?.kinds[0] === 'float';
  return [
    pointsAtValue(operand) ? printPointee(call, fault) : pointee,
    wantsAddress ? rewritten(addressed) : undefined,
    ...changesToSuit(call, directive, operand.type),
    isFloatVerb ? rewritten(convertedTo('float64')) : undefined,
    fault.misfit.reason === 'character' ? rewritten(convertedTo('rune')) : undefined,
    ...swaps(call, fault),
  ];
}

/** Names the part at fault, where that is not the operand itself. */
function partText(call: FormatCall, { misfit }: Misfit, operand: Operand): string {
  const type = typeText(call, misfit.type);
  if (misfit.reason === 'hidden-method') {
    return `, and fmt cannot call the methods of ${type} through its unexported field ${misfit.field?.name ?? ''}`;
  }
  if (mayConvert(call.callee, operand.type))
    return `, which ${calleeText(call)} turns into ${type}`;
  if (misfit.type === operand.type) {
    return misfit.reason === 'unconstrained' ? ', which may be any type' : '';
  }
  if (misfit.field) return `, with ${type} in its field ${misfit.field.name}`;
  return operand.type.kind === 'typeParam' ? `, which may be ${type}` : '';
}

function complaint(call: FormatCall, fault: Misfit, operand: Operand): string {
  const { directive, taker } = fault;
  const written = directiveText(call, directive);
  const found = operandAndType(call, operand);
  if (isStar(taker)) {
    const damage = taker === directive.width ? 'BADWIDTH' : 'BADPREC';
    return `the * in ${written} needs an integer, but ${found} (prints %!(${damage}))`;
  }
  const needs = VERBS.get(taker.text)?.needs ?? '';
  const damage = misfitDamage(call, taker.text, operand, fault.misfit);
  return `${written} needs ${needs}, but ${found}${partText(call, fault, operand)}${damage ? ` (prints ${damage})` : ''}`;
}

function advice(call: FormatCall, { slipped, taker }: Misfit, operand: Operand): string {
  if (slipped) {
    const isShort = call.faults.some(({ kind }) => kind === 'missing');
    return `; an operand may be ${isShort ? 'missing' : 'extra'} here`;
  }
  if (isStar(taker)) return '';
  const fits = (type: Type) => verbFits(taker.text, type, call.subject.goVersion) === 'yes';
  if (isPlainPointer(operand) && fits(withoutPointer(underlying(operand.type)))) {
    return '; dereference it';
  }
  if (pointsAtValue(operand))
    return `; dereference it, and use ${verbList(verbsToOffer(call, withoutPointer(operand.type)))}`;
  if (gainsMethodByAddress(operand) && fits(pointerTo(operand.type))) {
    return '; pass a pointer, which has the method that prints it';
  }
  return `; use ${verbList(verbsToOffer(call, operand.type))}`;
}

function misfit(call: FormatCall, fault: Misfit): Report {
  const operand = operandAt(call, fault.operand);
  return {
    ...placeOf(call, fault.directive),
    message: complaint(call, fault, operand) + advice(call, fault, operand),
    fixes() {
      const changes = changesFor(call, fault);
      // With a wrong count or a failed result, this may not be the operand that the verb was written for.
      const guesses =
        call.faults.some(({ kind }) => kind === 'missing' || kind === 'extra') ||
        (operand.expr.kind === 'Ident' && !!failedResultAt(call.file, operand.expr));
      const ranked = changes.map((each) => each && { ...each, guesses });
      return fixesFor(call, fault, ranked);
    },
  };
}

export const verbType: Rule = {
  id: 'verb-type',
  summary: 'An operand that does not fit its verb or *',
  level: 'warning',
  checkPrint: reporting({ misfit }),
  checkPlainCall: checkMisplacedFormat,
};
