/** A directive in the message of a structured logger or an error, and the ways to mend it. */
import { parseDirectives } from '../../../../../shared/directives';
import type { Span } from '../../../../../shared/span';
import {
  FormatText,
  interpretsMessage,
  isFinishedMessage,
  isFormattedOnlyWithOperands,
  siblingOf,
  type LogCall,
} from '../../../calls';
import { renameCallee, replaceFormatBytes, type Fix } from '../../../edits';
import { concatenatedTerms, lastName, type Call, type Expr } from '../../../syntax';
import { coreType, identical, isError, meaningOfEntity, type FileTypes } from '../../../types';
import type { Report, RuleContext } from '../../rule';
import { constantMessage, directivesAsKeys } from './log-keys';
import { directiveInMessage, literalsOf, mayHoldPercent, takesExactly } from './stray-directives';

/** Only for these is it worth resolving a name, to see whether it is a constant with a directive. */
const MAKES_ERROR = /^(?:New|Wrap|Error|WithMessage)$/;

interface Found {
  readonly text: FormatText;
  readonly directive: Span;
  /** The text is all of the message. */
  readonly isWhole: boolean;
}

function directiveIn(file: FileTypes, message: Expr, followers: number): Found | undefined {
  const whole = file.constantOf(message) && FormatText.of(file, message);
  for (const text of whole ? [whole] : literalsOf(file, message)) {
    const directive = text.bytes.includes('%') && directiveInMessage(text.bytes, followers);
    if (directive) return { text, directive, isWhole: text === whole };
  }
  return undefined;
}

function singlePercent({ text, directive }: Found): Fix[] | undefined {
  if (text.bytes.slice(directive.start, directive.end) !== '%%') return undefined;
  const edit = replaceFormatBytes(text, directive, '%');
  return edit ? [{ title: 'Write one percent sign', edits: [edit], preferred: true }] : [];
}

function reportOf(file: FileTypes, call: Call, { text, directive }: Found): Report {
  const written = text.bytes.slice(directive.start, directive.end);
  const name = file.calleeOf(call)?.name ?? 'this function';
  return {
    ...text.spanOf(directive),
    message: `${name} takes no format, so its message shows ${written} as it stands`,
  };
}

/** `Infof` for `Info`, `Infow` or `InfoS`, if it differs only in what it does with the message. */
function toFormattingSibling(call: LogCall, { recognizer }: RuleContext): Fix[] {
  const { file, node } = call;
  const name = `${lastName(node).replace(/(?<=[a-z])(?:w|S|KV)$/, '')}f`;
  const sibling = siblingOf(file, node, name);
  if (!sibling || recognizer.describeEntity(sibling)?.formatFromEnd !== 1) return [];
  const isAlike = identical(
    coreType(file.typeOf(node.callee)),
    coreType(meaningOfEntity(sibling).type),
  );
  const rename = isAlike === 'yes' ? renameCallee(file, node, name) : undefined;
  return rename ? [{ title: `Call ${name}`, edits: [rename] }] : [];
}

function removal(file: FileTypes, message: Expr, { text, isWhole }: Found): Fix[] {
  const edit = isWhole ? constantMessage(file, message, text) : undefined;
  const count = parseDirectives(text.bytes, Infinity).needed;
  return edit ? [{ title: `Remove the directive${count > 1 ? 's' : ''}`, edits: [edit] }] : [];
}

/** Whether the arguments are the operands of the message, and no keys and values at all. */
function isWrittenAsPrintf({ callee, listed, entries, file }: LogCall, found: Found): boolean {
  if (!callee.pairing || !found.isWhole || !takesExactly(found.text.bytes, listed.length))
    return false;
  return !entries.every(
    (entry) =>
      entry.kind === 'attribute' ||
      (entry.kind === 'pair' && isKeyOf(file, entry.key, entry.value)),
  );
}

/** `"user", name` is a pair. Two constants, or two variables, more likely fill two directives. */
const isKeyOf = (file: FileTypes, key: Expr, value: Expr): boolean =>
  file.constantOf(key) !== undefined && file.constantOf(value) === undefined;

function fixesOfLog(call: LogCall, context: RuleContext, message: Expr, found: Found): Fix[] {
  const { file, listed, entries } = call;
  if (!isWrittenAsPrintf(call, found)) {
    return entries.length > 0 && entries.every(({ kind }) => kind !== 'stray')
      ? removal(file, message, found)
      : [];
  }
  const keyed = directivesAsKeys(file, { arg: message, text: found.text }, listed);
  const toKeys = keyed ? [{ ...keyed, title: 'Turn the directives into keys' }] : [];
  return [...toFormattingSibling(call, context), ...toKeys];
}

const firstPreferred = (fixes: readonly Fix[]): Fix[] =>
  fixes.map((fix, position) => ({ ...fix, preferred: position === 0 }));

function directiveOfLog(call: LogCall, { recognizer }: RuleContext): Found | undefined {
  const { file, node, callee, messageArg, listed } = call;
  const found = messageArg && directiveIn(file, messageArg, callee.pairing ? listed.length : 0);
  return found && !interpretsMessage(recognizer, file, node, messageArg) ? found : undefined;
}

/** Then the directives are the fault, and the keys and values only follow from it. */
export function isLoggedAsPrintf(call: LogCall, context: RuleContext): boolean {
  const found = directiveOfLog(call, context);
  return found !== undefined && isWrittenAsPrintf(call, found);
}

export function checkLogMessage(call: LogCall, context: RuleContext): void {
  const { file, node, messageArg } = call;
  const found = directiveOfLog(call, context);
  if (!found || !messageArg) return;
  const fixes = () =>
    singlePercent(found) ?? firstPreferred(fixesOfLog(call, context, messageArg, found));
  context.report({ ...reportOf(file, node, found), fixes });
}

function mayHoldDirective(call: Call, arg: Expr): boolean {
  if (arg.kind === 'Binary') return concatenatedTerms(arg).some(mayHoldPercent);
  if (arg.kind !== 'Ident' || arg.binding?.role === 'var' || arg.binding?.role === 'param')
    return mayHoldPercent(arg);
  return arg === call.args.at(-1) && MAKES_ERROR.test(lastName(call));
}

export function checkPlainMessage(call: Call, context: RuleContext): void {
  const { file, recognizer } = context;
  for (const arg of call.args) {
    const found = mayHoldDirective(call, arg) && directiveIn(file, arg, 0);
    if (!found) continue;
    if (isFormattedOnlyWithOperands(recognizer, file, call, arg)) {
      const written = found.text.bytes.slice(found.directive.start, found.directive.end);
      // It may format the text after all, which suits `%%` and no other directive.
      if (written === '%%') return;
      const message = `${written} has no operand, so ${lastName(call)} shows no value in its place`;
      context.report({ ...found.text.spanOf(found.directive), message });
      return;
    }
    if (!isFinishedMessage(recognizer, file, call, arg)) continue;
    // In `Wrap(err, "load: %v")` the error is shown anyway.
    const showsCause = () =>
      /^[^%]*%\+?[vsw]\s*$/.test(found.text.bytes) &&
      call.args.some((each) => isError(file.typeOf(each)) === 'yes');
    const fixes = () =>
      singlePercent(found) ?? (showsCause() ? firstPreferred(removal(file, arg, found)) : []);
    context.report({ ...reportOf(file, call, found), fixes });
    return;
  }
}
