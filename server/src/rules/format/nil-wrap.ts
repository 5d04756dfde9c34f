/**
 * `%w` is given an error that is nil on every path to the call, so it wraps nothing. Or a helper
 * such as `errors.Wrap` is, and returns nil.
 *
 *     if err != nil { return err }                      if err != nil { return err }
 *     return fmt.Errorf("too big: %w", err)        →    return fmt.Errorf("too big")
 */
import type { Directive } from '../../../../shared/directives';
import type { PrintCall } from '../../calls';
import { canDrop, removeArguments, replaceFormatBytes, type Fix } from '../../edits';
import type { Ident } from '../../syntax';
import type { Rule } from '../rule';
import { reportLostFailures } from './support/lost-failures';
import { nilErrorAt, preferringFirst, swapFix, uncheckedLocal } from './support/nil-errors';

function removalFix({ file, node, format }: PrintCall, directive: Directive, use: Ident): Fix[] {
  const position = node.args.indexOf(use);
  const hasStar = directive.width?.kind === 'star' || directive.precision?.kind === 'star';
  if (!format || format.parsed.reordered || hasStar || position < 0) return [];
  const { bytes } = format.text;
  const [before, after] = [bytes.slice(0, directive.start), bytes.slice(directive.end)];
  const bracketed = /[([]$/.test(before) && /^[)\]]/.test(after) ? 1 : 0;
  const kept = before.slice(0, before.length - bracketed).replace(/[:,;-]? *(\b\w+=)?$/, '');
  const skipped = kept === '' ? (/^[:,;-]? */.exec(after)?.[0].length ?? 0) : 0;
  const span = { start: kept.length, end: directive.end + (bracketed || skipped) };
  const edit = replaceFormatBytes(format.text, span, '');
  if (!edit || span.end - span.start === bytes.length || !canDrop(file, [use])) return [];
  const edits = [edit, ...removeArguments(file, node, position, position + 1)];
  return [{ title: `Remove %w and ${use.name}`, edits }];
}

export const nilWrap: Rule = {
  id: 'nil-wrap',
  summary: 'An error that is wrapped where it is known to be nil',
  level: 'warning',
  checkPrint(call, context) {
    const { file, node } = call;
    for (const directive of call.callee.wraps ? (call.format?.parsed.directives ?? []) : []) {
      const { verb } = directive;
      const operand = verb?.text === 'w' ? call.operands[verb.operand ?? -1] : undefined;
      const use = operand && uncheckedLocal(operand.expr);
      const error = use && nilErrorAt(file, node, use);
      if (!error) continue;
      context.report({
        start: use.start,
        end: use.end,
        message: `${error.claim}, so %w wraps nothing and prints %!w(<nil>)`,
        related: error.related,
        fixes: () =>
          preferringFirst([...swapFix(file, node, error), ...removalFix(call, directive, use)]),
      });
    }
  },
  checkDeclaration: reportLostFailures,
};
