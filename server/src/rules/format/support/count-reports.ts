/** Missing and extra operands, which printing and scanning share. */
import type { Span } from '../../../../../shared/span';
import type { Fault } from './fault';
import { operandAt, type FormatCall } from './format-call';
import { counted, directiveText, operandText, sourceText } from './wording';

const holderText = ({ file, spread }: FormatCall): string =>
  spread ? sourceText(file, spread) : 'the call';

/** Such as `%d has no operand: the format reads 2 operands and the call has 1`. */
export function missingText(call: FormatCall, { uses }: Fault<'missing'>): string {
  const [{ directive }] = uses;
  const have = call.operands.length;
  const { reordered, needed } = call.format.parsed;
  const reads = counted(reordered ? needed : have + uses.length, 'operand');
  const has = have === 0 ? 'none' : have;
  return `${directiveText(call, directive)} has no operand: the format reads ${reads} but ${holderText(call)} has ${has}`;
}

export function extraText(call: FormatCall, { from }: Fault<'extra'>): string {
  const have = call.operands.length;
  const first = operandText(call, operandAt(call, from));
  const subject = have - from === 1 ? `${first} has` : `${first} and ${have - from - 1} more have`;
  return `${subject} no directive: the format reads ${counted(from, 'operand')} but ${holderText(call)} has ${have}`;
}

export function extraSpan(call: FormatCall, { from }: Fault<'extra'>): Span {
  const last = operandAt(call, call.operands.length - 1);
  return { start: operandAt(call, from).expr.start, end: last.expr.end };
}
