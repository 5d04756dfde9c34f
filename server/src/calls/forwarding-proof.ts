/** Whether one call of a wrapper reaches the print with its format and operands. */
import type { ByteString } from '../../../shared/byte-string';
import type { PrintCall } from './print-call';

/** Why the text may be other than prefix, format and suffix with these operands. Undefined is proof. */
export function forwardingDoubt(
  { callee }: PrintCall,
  format: ByteString | undefined,
  operandCount: number,
): string | undefined {
  if (callee.evidence === 'shape' || callee.evidence === 'declared')
    return 'what the function prints is not known';
  const isSpecial = format !== undefined && callee.specialFormats.includes(format);
  const skipsFormat = isSpecial || (callee.needsOperands && operandCount === 0);
  const isFaithful = callee.exactText && !callee.convertsOperands && !skipsFormat;
  return isFaithful ? undefined : 'the wrapper may change the text';
}
