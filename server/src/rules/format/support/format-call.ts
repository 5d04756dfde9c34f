/** A call with a known format, as the format rules share it. */
import type { RuleId } from '../../../../../shared/settings';
import type { Span } from '../../../../../shared/span';
import type { Format, Operand, PrintCall } from '../../../calls';
import type { Report, RuleContext } from '../../rule';
import { ruleOf, subjectOf, type Fault, type FaultKind, type Subject } from './fault';
import { printFaults } from './print-faults';
import { scanFaults } from './scan-faults';

export interface FormatCall extends PrintCall {
  readonly format: Format;
  readonly subject: Subject;
  readonly faults: readonly Fault[];
}

export const faultsOf = (subject: Subject): readonly Fault[] =>
  subject.callee.family === 'scan' ? scanFaults(subject) : printFaults(subject);

/** Null for a call without faults. */
function judge(call: PrintCall): FormatCall | null {
  const { format } = call;
  const subject = subjectOf(call);
  const faults = subject ? faultsOf(subject) : [];
  return format && subject && faults.length > 0 ? { ...call, format, subject, faults } : null;
}

/** How a rule words each kind of fault that is its own. */
export type Reporters = {
  readonly [Kind in FaultKind]?: (call: FormatCall, fault: Fault<Kind>) => Report;
};

function reportOf<Kind extends FaultKind>(
  reporters: Reporters,
  call: FormatCall,
  fault: Fault<Kind>,
): Report | undefined {
  return reporters[fault.kind]?.(call, fault);
}

/** A rule's check, which reports the faults that it has a reporter for. */
export function reporting(reporters: Reporters): (call: PrintCall, context: RuleContext) => void {
  return (call, context) => {
    if (!call.format) return;
    const faulty = context.shared(judge, call);
    if (!faulty) return;
    for (const fault of faulty.faults) {
      const report = reportOf(reporters, faulty, fault);
      if (report) context.report(report);
    }
  };
}

export function countOfRule(faults: readonly Fault[], { callee }: Subject, rule: RuleId): number {
  return faults.filter((fault) => ruleOf(fault, callee) === rule).length;
}

export function operandAt({ operands }: PrintCall, position: number): Operand {
  const operand = operands[position];
  if (!operand) throw new Error('A fault names an operand that the call lacks.');
  return operand;
}

/** Where some bytes of the format are written. */
export const placeOf = (call: FormatCall, bytes: Span): Span => call.format.text.spanOf(bytes);
