/** Messages in which the zero result of a failure is meant, or does no harm. */
import { contains } from '../../../../../shared/span';
import { laterUsesOf, type FailedResult } from '../../../analysis';
import type { PrintCall } from '../../../calls';
import { originalOf } from '../../../ir';
import { someNode, unparen, type Ident, type Node } from '../../../syntax';
import { BYTE_SLICE, coreType, ERROR, identical, isError, isStringType } from '../../../types';
import type { RuleContext } from '../../rule';
import { isInTest } from './callee';
import {
  isComparison,
  printedOperandsOf,
  textAround,
  verbOf,
  type PrintedOperand,
} from './printed-operands';

const ANNOUNCES_FALLBACK =
  /\b(?:assum|default|fall(?:s|ing)? ?back|continuing|proceeding|treating|using|will use)/i;
const NAMES_WANTED_TYPE =
  /\b(?:want(?:ed)?|expect(?:ed|ing)?|not|be|to|into|as)\W+(?:an? |type\W+)*$/i;
/** Punctuation, and at most one word as a label. */
const DETAIL_LEAD = /^\W*(?:\w+ ?[:=]\W*)?$/;

export const showsStatus = (root: Node, { status }: FailedResult): boolean =>
  someNode(root, (node) => {
    const held = node.kind === 'Ident' && node.binding ? originalOf(node) : undefined;
    return [node, held].some(
      (each) => each?.kind === 'Ident' && !!each.binding && each.binding === status?.binding,
    );
  });

/** The type of a result is often meant; that of a failed assertion is mistaken for the value's. */
function isTypeMeant(call: PrintCall, printed: PrintedOperand, { source }: FailedResult): boolean {
  if (verbOf(printed) !== 'T' || coreType(printed.operand.type).kind === 'interface') return false;
  return source.kind !== 'TypeAssert' || NAMES_WANTED_TYPE.test(textAround(call, printed).before);
}

/** `got (%v, %v)`, which reports all that the call gave. */
function showsAllResults(call: PrintCall, failure: FailedResult): boolean {
  const shown = call.operands.find(({ expr }) => showsStatus(expr, failure));
  return (
    !!shown &&
    (isError(shown.type) === 'no' ? unparen(shown.expr).kind === 'Ident' : isComparison(call))
  );
}

/** Whether the program goes on to do more with the value than print it. */
function goesOnWith({ file, node }: PrintCall, context: RuleContext, variable: Ident): boolean {
  return laterUsesOf(file, variable).some(
    (use) =>
      !contains(node, use) && !(use.parent?.kind === 'Call' && context.printCallOf(use.parent)),
  );
}

/** Text that is set apart from the sentence, which reads as well without it. */
function isDetail(call: PrintCall, printed: PrintedOperand, failure: FailedResult): boolean {
  const { type } = printed.operand;
  if (failure.source.kind !== 'Call' || !'svq'.includes(verbOf(printed))) return false;
  const { before, after } = textAround(call, printed);
  // Bytes are a payload, which is added in case it helps. A string more often names the subject.
  if (identical(coreType(type), BYTE_SLICE) === 'yes') return /[:=(\n]\W*$/.test(before);
  const all = printedOperandsOf(call);
  const previous = all[all.findIndex(({ operand }) => operand === printed.operand) - 1];
  if (!isStringType(type) || !previous) return false;
  if (/^\W* \($/.test(before) && after.startsWith(')')) return true;
  return showsStatus(previous.operand.expr, failure) && DETAIL_LEAD.test(before);
}

export function intentOf(
  call: PrintCall,
  context: RuleContext,
  printed: PrintedOperand,
  { variable, failure }: { variable: Ident; failure: FailedResult },
): 'meant' | 'harmless' | 'misleading' {
  if (isTypeMeant(call, printed, failure) || showsAllResults(call, failure)) return 'meant';
  const showsError = showsStatus(call.node, failure);
  const isAnnounced = ANNOUNCES_FALLBACK.test(textAround(call, printed).before);
  const isValue = unparen(printed.operand.expr) === variable && verbOf(printed) !== 'T';
  if (isValue && (isAnnounced || showsError) && goesOnWith(call, context, variable))
    return isAnnounced ? 'meant' : 'harmless';
  const isTestOfError = isInTest(call) && call.operands.some(({ type }) => type === ERROR);
  return isTestOfError || isDetail(call, printed, failure) ? 'harmless' : 'misleading';
}
