/**
 * A scan call with the wrong count, a non-pointer or a verb that does not fit.
 *
 *     fmt.Sscanf(line, "%d", count)
 *     fmt.Sscanf(line, "%d", &count)
 */
import type { Operand, PrintCall } from '../../calls';
import { coreType } from '../../types';
import { asGuess, changeFormat, fixesFor } from './support/changes';
import { extraSpan, extraText, missingText } from './support/count-reports';
import {
  addDirectives,
  changeVerb,
  escapePercent,
  removeDirectives,
} from './support/directive-changes';
import type { Fault } from './support/fault';
import { operandAt, placeOf, reporting, type FormatCall } from './support/format-call';
import { addressed, dereferenced, removeOperands, soleFix } from './support/operand-changes';
import { scanVerbsOf } from './support/scan-faults';
import { syntaxReport } from './support/syntax-report';
import { calleeText, directiveText, operandAndType, verbList } from './support/wording';
import type { Fix } from '../../edits';
import type { Report, Rule } from '../rule';

const FAILS = 'so the call fails';

function targetFixes(call: PrintCall, operand: Operand): Fix[] {
  if (operand.ofTuple) return [];
  // Scanning into the address of a literal would lose the value.
  const isVariable = call.file.meaningOf(operand.expr).mode === 'variable';
  const isPointer = coreType(operand.type).kind === 'pointer';
  const fix = isPointer ? dereferenced(call, operand) : isVariable && addressed(call, operand);
  return fix && scanVerbsOf(fix.type) !== '' ? soleFix(fix) : [];
}

function target(call: PrintCall, operand: Operand): Report {
  const { start, end } = operand.expr;
  const needs =
    coreType(operand.type).kind === 'pointer'
      ? 'a pointer to a basic type or to bytes, or a fmt.Scanner'
      : 'a pointer to store into';
  const message = `${calleeText(call)} needs ${needs}, but ${operandAndType(call, operand)}`;
  return { start, end, message, fixes: () => targetFixes(call, operand) };
}

function verb(call: FormatCall, fault: Fault<'scan-verb'>): Report {
  const { directive } = fault;
  const operand = operandAt(call, fault.operand);
  const verbs = [fault.verbs.charAt(0), 'v'];
  return {
    ...placeOf(call, directive),
    message: `${directiveText(call, directive)} cannot scan into its operand: ${operandAndType(call, operand)}; use ${verbList(verbs)}`,
    fixes: () =>
      fixesFor(
        call,
        fault,
        verbs.map((each) => changeVerb(call, directive, each)),
      ),
  };
}

function printOnlySyntax(call: FormatCall, fault: Fault<'scan-syntax'>): Report {
  const { directive, feature } = fault;
  const { width, verb, indexes } = directive;
  const plain = `%${width?.kind === 'number' ? width.value : ''}${verb?.text ?? ''}`;
  const written = directiveText(call, directive);
  const simplified = changeFormat(`Change ${written} to ${plain}`, directive, plain);
  // What looks like an index is C's %[a-z], and the character after it is no verb.
  const isClass = indexes.some(({ value }) => value === undefined);
  return {
    ...placeOf(call, directive),
    message: `"${written}" cannot be scanned: scanning has no ${feature}, ${FAILS}`,
    fixes: () =>
      fixesFor(call, fault, [
        isClass ? undefined : simplified,
        directive.flags.space ? escapePercent(directive) : undefined,
      ]),
  };
}

function missing(call: FormatCall, fault: Fault<'missing'>): Report {
  const directives = fault.uses.map(({ directive }) => directive);
  return {
    ...placeOf(call, fault.uses[0].directive),
    message: `${missingText(call, fault)}, ${FAILS}`,
    fixes: () => fixesFor(call, fault, [asGuess(removeDirectives(call, directives))]),
  };
}

function extra(call: FormatCall, fault: Fault<'extra'>): Report {
  const extras = call.operands.slice(fault.from);
  const verbs = extras.map(({ type }) => scanVerbsOf(type)?.[0] ?? 'v');
  return {
    ...extraSpan(call, fault),
    message: `${extraText(call, fault)}, ${FAILS}`,
    fixes: () =>
      fixesFor(call, fault, [
        addDirectives(call, verbs),
        removeOperands(call, fault.from, extras.length),
      ]),
  };
}

const checkFormat = reporting({
  'scan-verb': verb,
  'scan-syntax': printOnlySyntax,
  syntax: syntaxReport,
  missing,
  extra,
});

export const scanArgs: Rule = {
  id: 'scan-args',
  summary: 'A Scan call with the wrong count, a non-pointer or a verb that does not fit',
  level: 'warning',
  checkScan(call, context) {
    for (const operand of call.operands) {
      if (scanVerbsOf(operand.type) === '') context.report(target(call, operand));
    }
    checkFormat(call, context);
  },
};
