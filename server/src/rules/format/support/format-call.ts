/** A call with a known format, as the format rules share it. */
import { parseDirectives } from '../../../../../shared/directives';
import type { RuleId } from '../../../../../shared/settings';
import type { Span } from '../../../../../shared/span';
import { elementsOf } from '../../../analysis';
import type { Format, Operand, PrintCall } from '../../../calls';
import { lastName } from '../../../syntax';
import { defaultType, UNKNOWN } from '../../../types';
import type { Report, RuleContext } from '../../rule';
import { ruleOf, subjectOf, type Fault, type FaultKind, type Subject } from './fault';
import { printFaults } from './print-faults';
import { scanFaults } from './scan-faults';
import { sourceText } from './wording';

export interface FormatCall extends PrintCall {
  readonly format: Format;
  readonly subject: Subject;
  readonly faults: readonly Fault[];
}

export const faultsOf = (subject: Subject): readonly Fault[] =>
  subject.callee.family === 'scan' ? scanFaults(subject) : printFaults(subject);

/** A spread slice whose length is plain is as good as its elements, except that no fix can edit them. */
function withCountedSpread(call: PrintCall): PrintCall {
  const { file, node, format, spread, callee } = call;
  const elements = spread && !node.incomplete ? elementsOf(file, spread) : undefined;
  if (!format || !spread || !elements || callee.formatLeads) return call;
  if (callee.needsOperands && elements.length === 0) return call;
  const operands = elements.map((element) => {
    const type = element ? defaultType(file.typeOf(element)) : UNKNOWN;
    return { expr: spread, type, ofTuple: true };
  });
  const parsed = parseDirectives(format.text.bytes, operands.length);
  return { ...call, format: { ...format, parsed }, operands, countKnown: true };
}

/** An assertion helper takes values and then a message, so a slip can make any of them the format. */
function formatPlaceText({ file, node, callee, formatArg, format }: FormatCall): string {
  const position = formatArg ? node.args.indexOf(formatArg) : 0;
  const mayBeSlip = callee.formatLeads
    ? position > 0
    : callee.evidence !== 'library' && position > 1;
  if (!formatArg || !mayBeSlip || format.parsed.directives.length > 0) return '';
  return `; ${lastName(node)} takes argument ${position + 1}, ${sourceText(file, formatArg)}, as the format`;
}

/** Null for a call without faults. */
function judge(written: PrintCall): FormatCall | null {
  const call = withCountedSpread(written);
  const { format } = call;
  const subject = subjectOf(call);
  const faults = subject ? faultsOf(subject) : [];
  return format && subject && faults.length > 0
    ? Object.assign({}, call, { format, subject, faults })
    : null;
}

/** How a rule words each kind of fault that is its own, unless it finds it meant. */
export type Reporters = {
  readonly [Kind in FaultKind]?: (call: FormatCall, fault: Fault<Kind>) => Report | undefined;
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
      if (report) context.report({ ...report, message: report.message + formatPlaceText(faulty) });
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
