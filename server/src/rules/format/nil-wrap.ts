/**
 * An error is wrapped, printed or logged where it is nil. Or a helper such as `errors.Wrap` is
 * given one, and returns nil.
 *
 *     if err != nil { return err }                      if err != nil { return err }
 *     return fmt.Errorf("too big: %w", err)        →    return fmt.Errorf("too big")
 */
import type { LogCall, PrintCall } from '../../calls';
import { replaceFormatBytes, type Fix } from '../../edits';
import { timingOf } from '../../ir';
import {
  lastName,
  textOf,
  unparen,
  withParens,
  type Call,
  type Expr,
  type Ident,
  type Node,
} from '../../syntax';
import { calleeName, isError } from '../../types';
import type { Report, Rule, RuleContext } from '../rule';
import { isInTest } from './support/callee';
import { reportLostFailures } from './support/lost-failures';
import {
  isUnderOtherTest,
  mayMeanOtherError,
  nilErrorAt,
  omittedError,
  possiblyNilErrorAt,
  preferringFirst,
  swapFix,
  uncheckedLocal,
  type NilError,
} from './support/nil-errors';
import { removalFix, testFix } from './support/nil-fixes';
import {
  printedOperandsOf,
  textAround,
  verbOf,
  type PrintedOperand,
} from './support/printed-operands';

const CLAIMS_FAILURE =
  /\b(?:fail(?:ed|ure|s)?|unable|cannot|can't|couldn't|could not|invalid)\b|^\W*error \w+ing\b/i;
/** Words with which a message allows for there being no error. */
const ALLOWS_NIL = /\b(?:nil|got|want|expect(?:ed)?|err(?:or)? ?[=:] ?$)/i;

const reportOf = ({ use, claim, related }: NilError, outcome: string): Report => ({
  start: use.start,
  end: use.end,
  message: `${claim}, so ${outcome}`,
  related,
});

function wordsOf({ file, format, operands }: PrintCall): string {
  const [first] = operands;
  const text = format || !first ? undefined : file.constantOf(first.expr);
  return format?.text.bytes ?? (text?.kind === 'string' ? text.value : '');
}

/** `<nil>` is a fault only where the message promises an error. `%!s(<nil>)` always is. */
function levelOf(call: PrintCall, printed: PrintedOperand, error: NilError) {
  const { file, node } = call;
  const isGarbled = verbOf(printed) !== 'v';
  const claimsFailure = CLAIMS_FAILURE.test(wordsOf(call));
  switch (error.when) {
    case 'always': {
      if (verbOf(printed) === 'w' || omittedError(file, node, error)) return 'warning';
      if (isInTest(call)) return undefined;
      // The operands of a deferred call are read at once, before anything can fail.
      if (timingOf(node) === 'defer') return 'warning';
      const isPromised = claimsFailure || isError(file.typeOf(node)) === 'yes';
      const isAllowed = ALLOWS_NIL.test(textAround(call, printed).before) && !claimsFailure;
      return isGarbled || (isPromised && !isAllowed) ? 'warning' : undefined;
    }
    case 'success':
      return (isGarbled || claimsFailure) && !isInTest(call) ? 'warning' : undefined;
    default:
      if (!isGarbled || isInTest(call)) return undefined;
      return error.when === 'one side' ? 'warning' : 'hint';
  }
}

/** Whether the message is whole without the error. A `Sprintf` is there to show some value. */
function isSurplus({ file, node, operands }: PrintCall, error: NilError): boolean {
  const isSoleValue = operands.length === 1 && calleeName(file, node) === 'fmt.Sprintf';
  return !isSoleValue && !mayMeanOtherError(file, node, error);
}

function fixesOf(call: PrintCall, printed: PrintedOperand, error: NilError): Fix[] {
  const { file, node, format } = call;
  const { directive } = printed;
  const swap = swapFix(file, node, error);
  if (timingOf(node) === 'defer') return swap;
  if (error.when === 'always') {
    const fixes = [...swap, ...(directive ? removalFix(call, directive, error.use) : [])];
    return swap.length > 0 || isSurplus(call, error) ? preferringFirst(fixes) : fixes;
  }
  const verb = verbOf(printed);
  const edit =
    (verb === 's' || (verb === 'w' && error.when === 'one side')) &&
    format &&
    directive?.verb &&
    replaceFormatBytes(format.text, directive.verb, 'v');
  const title = `Change %${verb} to %v, which prints <nil>${verb === 'w' ? ' and wraps no error' : ''}`;
  const plain = edit ? [{ title, edits: [edit] }] : [];
  if (error.when !== 'success') return [...swap, ...plain];
  const test = testFix(call, error.use);
  const isFailure = verb === 'w' || CLAIMS_FAILURE.test(wordsOf(call));
  return isFailure ? [...preferringFirst(test), ...plain] : [...preferringFirst(plain), ...test];
}

function checkPrint(call: PrintCall, context: RuleContext): void {
  for (const printed of printedOperandsOf(call)) {
    const verb = verbOf(printed);
    if (!(call.callee.wraps ? 'wvsq' : 'vsq').includes(verb)) continue;
    const use = uncheckedLocal(printed.operand.expr);
    // A test reports all that it got, nil or not.
    if (!use || (verb !== 'w' && isInTest(call) && !isUnderOtherTest(use))) continue;
    const error = possiblyNilErrorAt(call.file, call.node, use);
    const level = error && levelOf(call, printed, error);
    if (!error || !level) continue;
    const damage = verb === 'v' ? '<nil>' : `%!${verb}(<nil>)`;
    context.report({
      ...reportOf(error, `${verb === 'w' ? '%w wraps nothing and' : 'this'} prints ${damage}`),
      doubtful: level === 'hint',
      fixes: () => fixesOf(call, printed, error),
    });
  }
}

/** The whole of `log.WithError(err).Warn("…")`. */
function chainAround(call: Call): Node {
  let chain: Node = call;
  while (chain.parent?.kind === 'Selector' && chain.parent.parent?.kind === 'Call')
    chain = chain.parent.parent;
  return chain;
}

function checkField(call: Call, value: Expr, context: RuleContext): void {
  const { file } = context;
  const use = uncheckedLocal(value);
  const error = use && nilErrorAt(file, call, use);
  if (!error) return;
  const claimsFailure = CLAIMS_FAILURE.test(textOf(file.source, chainAround(call)));
  if (!claimsFailure && !omittedError(file, call, error)) return;
  context.report({
    ...reportOf(error, 'the entry is logged without an error'),
    fixes: () => preferringFirst(swapFix(file, call, error)),
  });
}

function checkLog({ node, entries }: LogCall, context: RuleContext): void {
  for (const entry of entries) {
    const value = unparen(entry.kind === 'pair' ? entry.value : entry.expr);
    // Such as `zap.Error(err)`.
    const inner = entry.kind === 'attribute' && value.kind === 'Call' ? value.args.at(-1) : value;
    if (inner) checkField(node, inner, context);
  }
}

function checkErrorCall(call: Call, use: Ident, context: RuleContext): void {
  const { file } = context;
  const error = possiblyNilErrorAt(file, call, use);
  // A test that provokes a failure is content to panic without one.
  if (!error || (error.when === 'success' && isInTest(context))) return;
  // Code that compares the text has provoked a failure too.
  const outer = withParens(call).parent;
  const isCompared =
    error.when === 'success' && !(outer?.kind === 'Call' && context.printCallOf(outer));
  context.report({
    ...reportOf(error, `${use.name}.Error() panics`),
    doubtful:
      isCompared || error.when === 'perhaps' || (error.when === 'one side' && isInTest(context)),
    fixes: () => (error.when === 'always' ? preferringFirst(swapFix(file, call, error)) : []),
  });
}

function checkCall(call: Call, context: RuleContext): void {
  const { callee, args } = call;
  const last = args.at(-1);
  if (callee.kind !== 'Selector') return;
  if (lastName(call) === 'Error') {
    const use = last ? undefined : uncheckedLocal(callee.operand);
    if (use) checkErrorCall(call, use, context);
  } else if (last && chainAround(call) !== call && context.file.calleeOf(call)) {
    checkField(call, last, context);
  }
}

export const nilWrap: Rule = {
  id: 'nil-wrap',
  summary: 'An error that is wrapped, printed or logged where it is nil',
  level: 'warning',
  checkPrint,
  checkLog,
  calleeNames: ['Error', 'WithError', 'WithField', 'Err'],
  checkCall,
  checkDeclaration: reportLostFailures,
};
