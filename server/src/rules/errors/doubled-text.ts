/**
 * An error's message says its context, its path or its cause twice.
 *
 *     f, err := os.Open(path)                             f, err := os.Open(path)
 *     return fmt.Errorf("open %s: %w", path, err)    →    return err
 */
import type { Span } from '../../../../shared/span';
import type { PrintCall } from '../../calls';
import {
  canDrop,
  removeArguments,
  replace,
  replaceFormatBytes,
  type Edit,
  type Fix,
} from '../../edits';
import { commentsIn, isDiscarded, textOf, type Call, type Expr, type Ident } from '../../syntax';
import { ERROR, identical } from '../../types';
import type { Rule, RuleContext } from '../rule';
import { remarksAt } from './support/places';
import { repeatedContextIn, type Repeat } from './support/repeated-context';
import { repeatedErrorIn } from './support/repeated-error';
import { quoted, wordsOf } from './support/sentences';

const directiveOf = ({ format, operands }: PrintCall, expr: Expr) =>
  format?.parsed.directives.find(({ verb }) => operands[verb?.operand ?? -1]?.expr === expr);

/** Takes some bytes out of a format, with the operands of the directives among them. */
function removal({ file, node, format, operands }: PrintCall, bytes: Span): Edit[] | undefined {
  if (!format || format.parsed.reordered || /%[^a-z]*\*/i.test(format.text.bytes)) return undefined;
  const dropped = format.parsed.directives
    .filter(({ start }) => start >= bytes.start && start < bytes.end)
    .flatMap(({ verb }) => operands[verb?.operand ?? -1]?.expr ?? []);
  const edit = replaceFormatBytes(format.text, bytes, '');
  if (!edit || !canDrop(file, dropped)) return undefined;
  const from = node.args.findIndex((arg) => arg === dropped[0]);
  return [edit, ...(from < 0 ? [] : removeArguments(file, node, from, from + dropped.length))];
}

function clauseFix(call: PrintCall, { error, hole, clause }: Repeat): Fix[] {
  const { file, node, format, callee } = call;
  const directive = directiveOf(call, error);
  const before = directive && format?.text.bytes.slice(0, directive.start);
  if (!before?.endsWith(': ')) return [];
  const colon = before.lastIndexOf(': ', before.length - 3);
  const start = colon < 0 ? 0 : colon + ': '.length;
  const edits = removal(call, { start, end: before.length });
  if (!edits || wordsOf(before.slice(start)) !== wordsOf(clause)) return [];
  const rest =
    start === 0 && callee.evidence === 'library'
      ? format?.text.bytes.slice(before.length)
      : undefined;
  const canStandAlone =
    hole.isNonNil &&
    identical(file.typeOf(error), ERROR) === 'yes' &&
    node.parent?.kind === 'Return' &&
    commentsIn(file.source, node).length === 0;
  const text = textOf(file.source, error);
  const bare = { title: `Return ${text} as it is`, edits: [replace(node, text)] };
  const shorter = { title: 'Remove the repeated words', edits };
  if (canStandAlone && rest === '%w') return [{ ...bare, preferred: true }];
  // `Errorf("%v", err)` only hides the cause from `errors.Is`, which may or may not be meant.
  if (canStandAlone && (rest === '%v' || rest === '%s')) return [bare, shorter];
  return [{ ...shorter, preferred: true }];
}

/** For the mention that ends the format and is not wrapped. Elsewhere the sentence needs rewording. */
function mentionFix(call: PrintCall, mentions: readonly Ident[]): Fix[] {
  const bytes = call.format?.text.bytes ?? '';
  return mentions.flatMap((mention) => {
    const directive = directiveOf(call, mention);
    if (!directive || directive.verb?.text === 'w') return [];
    const isLast = directive.end === bytes.length;
    if (!isLast && bytes.slice(directive.end) !== ': %w') return [];
    const start = bytes.slice(0, directive.start).replace(/[:,;]? *$/, '').length;
    const follows = start > 0 && /^[:,;]/.test(bytes.slice(start));
    const edits = follows && removal(call, { start, end: directive.end });
    return edits ? [{ title: `Print ${mention.name} once`, edits, preferred: true }] : [];
  });
}

function check(node: Call, print: PrintCall | undefined, context: RuleContext): void {
  const { file } = context;
  // A test's errors are no user's to read, and its mocks copy the words of the real ones.
  if (isDiscarded(node) || node.incomplete || file.source.path.endsWith('_test.go')) return;
  const twice = node.args.length > 1 ? repeatedErrorIn(file, node) : undefined;
  const last = twice?.mentions.at(-1);
  if (twice && last) {
    context.report({
      start: last.start,
      end: last.end,
      message: `the message has the text of ${last.name} twice: ${quoted(twice.sentence)}`,
      fixes: () => (print ? mentionFix(print, twice.mentions) : []),
    });
    return;
  }
  const repeat = repeatedContextIn(file, node, print);
  if (!repeat) return;
  const { cause, isExact, isNeedless, sentence } = repeat;
  const { start, end } = print?.formatArg ?? node;
  const remark = cause.via ? `the error of ${cause.via} says it too` : 'the cause says it too';
  context.report({
    start,
    end,
    message: `the message ${isNeedless ? 'repeats' : 'can repeat'} itself: ${quoted(sentence)}`,
    related: remarksAt(cause.via ? cause.madeAt : cause.place, remark, context),
    doubtful: !isExact,
    fixes: () => (print && isNeedless ? clauseFix(print, repeat) : []),
  });
}

export const doubledText: Rule = {
  id: 'doubled-text',
  summary: 'An error whose message says its context, its path or its cause twice',
  level: 'warning',
  checkPrint: (call, context) => check(call.node, call, context),
  checkPlainCall: (call, context) => check(call, undefined, context),
};
