/**
 * `%w` outside Errorf, or on a non-error.
 *
 *     t.Errorf("setup: %w", err)
 *     t.Errorf("setup: %v", err)
 */
import { underlying } from '../../types';
import { fixesFor } from './support/changes';
import { badVerbDamage } from './support/damage';
import { changesToSuit, changeVerb, verbsToOffer } from './support/directive-changes';
import type { Fault } from './support/fault';
import { operandAt, placeOf, reporting, type FormatCall } from './support/format-call';
import {
  addressed,
  dereferenced,
  rewriteOperand,
  withoutErrorCall,
} from './support/operand-changes';
import { fullCalleeText, operandAndType, typeText, verbList } from './support/wording';
import type { Report, Rule } from '../rule';

function misplaced(call: FormatCall, fault: Fault<'cannot-wrap'>): Report {
  const { directive } = fault;
  return {
    ...placeOf(call, directive),
    message: `${fullCalleeText(call)} cannot wrap an error: only fmt.Errorf takes %w (prints %!w(…)); use %v`,
    fixes: () => fixesFor(call, fault, [changeVerb(call, directive, 'v')]),
  };
}

function nonError(call: FormatCall, fault: Fault<'wraps-non-error'>): Report {
  const { directive, operand: position } = fault;
  const operand = operandAt(call, position);
  const damage = badVerbDamage(call, 'w', operand);
  const mayHoldError = ['interface', 'typeParam'].includes(underlying(operand.type).kind);
  const outcome = mayHoldError ? ', which need not be one' : damage ? ` (prints ${damage})` : '';
  const verbs = verbList(verbsToOffer(call, operand.type));
  return {
    ...placeOf(call, directive),
    message: `%w needs an error, but ${operandAndType(call, operand)}${outcome}; use ${verbs}`,
    fixes: () =>
      fixesFor(call, fault, [
        ...[withoutErrorCall, addressed, dereferenced].map((how) =>
          rewriteOperand(call, position, how),
        ),
        changeVerb(call, directive, 'v'),
        ...changesToSuit(call, directive, operand.type),
      ]),
  };
}

function pointerToError(call: FormatCall, fault: Fault<'wraps-pointer'>): Report {
  const operand = operandAt(call, fault.operand);
  const { type } = operand;
  const element = typeText(call, type.kind === 'pointer' ? type.element : type);
  return {
    ...placeOf(call, fault.directive),
    message: `${operandAndType(call, operand)}, but ${element} is itself an error, so errors.Is and errors.As will not find it behind the pointer`,
    fixes: () => fixesFor(call, fault, [rewriteOperand(call, fault.operand, dereferenced)]),
  };
}

export const wrapVerb: Rule = {
  id: 'wrap-verb',
  summary: '%w outside Errorf, or on a non-error',
  level: 'warning',
  checkPrint: reporting({
    'cannot-wrap': misplaced,
    'wraps-non-error': nonError,
    'wraps-pointer': pointerToError,
  }),
};
