/**
 * A value that the code masks elsewhere is printed in the clear.
 *
 *     log.Printf("dialing %s", u.Redacted()); return fmt.Errorf("dial %s: %w", u, err)
 *     log.Printf("dialing %s", u.Redacted()); return fmt.Errorf("dial %s: %w", u.Redacted(), err)
 */
import { isMasking, isRedactedInPackage, isRedaction, termOf, valueOf } from '../../analysis';
import { mayConvert, type PrintCall } from '../../calls';
import { replace, replaceFormatBytes, suffixExpression, type Fix } from '../../edits';
import { lastName, someNode, unparen, type Call, type Expr } from '../../syntax';
import { isNamed, type FileTypes } from '../../types';
import type { Report, Rule, RuleContext } from '../rule';
import { bypassesOf, type Bypass } from './support/bypassed-methods';
import { isInTest, libraryName } from './support/callee';
import { destinationOf } from './support/line-ends';
import { addressed, soleFix } from './support/operand-changes';
import { printedOperandsOf, verbOf, type PrintedOperand } from './support/printed-operands';
import { operandText, sourceText, typeText } from './support/wording';

const CAUSES: Readonly<Record<Bypass['cause'], string>> = {
  'unexported field': 'fmt cannot call it through an unexported field',
  'Go syntax': '%#v does not call it',
  'pointer receiver': 'only a pointer has that method',
};

function maskFixes(call: PrintCall, { operand, directive }: PrintedOperand, bypass: Bypass): Fix[] {
  const { format } = call;
  if (bypass.cause === 'pointer receiver' && bypass.path.length === 0 && !operand.ofTuple)
    return bypass.type === operand.type ? soleFix(addressed(call, operand)) : [];
  const stillBypassed = bypassesOf(operand.type, false).some(({ method }) => isMasking(method));
  const edit =
    format && directive && !stillBypassed && replaceFormatBytes(format.text, directive, '%+v');
  return edit ? [{ title: 'Change %#v to %+v', edits: [edit], preferred: true }] : [];
}

function checkMask(call: PrintCall, printed: PrintedOperand, context: RuleContext): void {
  const { operand, directive } = printed;
  const isGoSyntax = verbOf(printed) === 'v' && !!directive?.flags.sharp;
  const bypass = bypassesOf(operand.type, isGoSyntax).find(({ method }) => isMasking(method));
  if (!bypass || mayConvert(call.callee, operand.type)) return;
  const { method, path, type, cause } = bypass;
  const { start, end } = operand.expr;
  const header = {
    start: method.declaration.start,
    end: method.declaration.bodyStart ?? method.declaration.end,
  };
  context.report({
    start,
    end,
    message: `${[operandText(call, operand), ...path].join('.')} is printed in the clear: the String method of ${typeText(call, type)} masks it, but ${CAUSES[cause]}`,
    related: [{ ...header, within: method, message: 'this masks it' }],
    doubtful: isInTest(call),
    fixes: () => maskFixes(call, printed, bypass),
  });
}

const redactionsIn = ({ file, declaration }: RuleContext): Call[] =>
  declaration.calls().filter((call) => isRedaction(file, call));

function isSameValue(file: FileTypes, one: Expr, other: Expr): boolean {
  const [a, b] = [valueOf(file, one), valueOf(file, other)];
  return !!a && !!b && termOf(a) === termOf(b);
}

/** A function that looks at or replaces the credentials may know that there are none. */
const touchesCredentials = ({ declaration }: RuleContext): boolean =>
  someNode(
    declaration.body() ?? declaration.node(),
    (node) => node.kind === 'Selector' && node.member.name === 'User',
  );

function redactedUrlIn(written: Expr, context: RuleContext): Report | undefined {
  const { file } = context;
  const expr = unparen(written);
  const method = expr.kind === 'Call' && lastName(expr) === 'String' ? expr.callee : undefined;
  const url = method?.kind === 'Selector' ? method.operand : expr;
  if (url.kind !== 'Ident' && url.kind !== 'Selector') return undefined;
  const redactions = context.shared(redactionsIn, context);
  if (redactions.length === 0 && url.kind === 'Ident') return undefined;
  const type = file.typeOf(url);
  if (!isNamed(type.kind === 'pointer' ? type.element : type, 'net/url', 'URL')) return undefined;
  if (type.kind !== 'pointer' && !method) return undefined;
  const here = redactions.find(
    ({ callee }) => callee.kind === 'Selector' && isSameValue(file, callee.operand, url),
  );
  const field = file.entityOf(url);
  const isOwnField = field?.kind === 'field' && field.origin?.file.package === file.package;
  if (!(here ?? (isOwnField && isRedactedInPackage(field))) || touchesCredentials(context))
    return undefined;
  const edits =
    method?.kind === 'Selector'
      ? [replace(method.member, 'Redacted')]
      : suffixExpression(url, '.Redacted()');
  return {
    start: expr.start,
    end: expr.end,
    message: `${sourceText(file, url)} is redacted elsewhere, but here it is printed with any password that it has`,
    related: here ? [{ start: here.start, end: here.end, message: 'it is redacted here' }] : [],
    doubtful: isInTest(context),
    fixes: () => [{ title: 'Call Redacted', edits, preferred: true }],
  };
}

/** Text that is only built, or written to any writer, may be the request that needs the password. */
function makesMessage(call: PrintCall): boolean {
  const name = libraryName(call);
  if (name.startsWith('fmt.Fprint')) return destinationOf(call) === 'os.Stderr';
  return (
    !/^fmt\.(?:Sprint|Append|Print)/.test(name) && call.file.typeOf(call.node).kind !== 'basic'
  );
}

export const exposedSecret: Rule = {
  id: 'exposed-secret',
  summary: 'A value that the code masks elsewhere, printed in the clear',
  level: 'warning',
  checkPrint(call, context) {
    for (const printed of printedOperandsOf(call)) {
      const { expr, ofTuple } = printed.operand;
      if (expr.kind === 'BasicLit' || !'vsq'.includes(verbOf(printed))) continue;
      checkMask(call, printed, context);
      const url = ofTuple ? undefined : redactedUrlIn(expr, context);
      if (url && makesMessage(call)) context.report(url);
    }
  },
  checkLog({ entries }, context) {
    for (const entry of entries) {
      const url = entry.kind !== 'stray' && entry.value && redactedUrlIn(entry.value, context);
      if (url) context.report(url);
    }
  },
};
