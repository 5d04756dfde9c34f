/**
 * fmt.Errorf("load: %v", err)
 * fmt.Errorf("load: %w", err)
 */
import type { Span } from '../../../../../shared/span';
import type { PrintCall } from '../../../calls';
import { textOf } from '../../../syntax';
import { isError } from '../../../types';
import { replaceFormatBytes, touches, type Fix } from '../../../edits';

/** Before this release a format could hold only one %w. */
const SEVERAL_FROM = 20;
/** A longer operand is not quoted in a title. */
const MAX_QUOTED = 30;

/** For the error that the cursor points at, by its directive or operand, or else for each. */
export function wrapError({ file, callee, format, operands }: PrintCall, cursor: Span): Fix[] {
  if (!callee.wraps || !format) return [];
  const { directives } = format.parsed;
  if (file.goVersion < SEVERAL_FROM && directives.some(({ verb }) => verb?.text === 'w')) return [];
  const offers = directives.flatMap((directive) => {
    const { verb, flags } = directive;
    // With these flags, %v asks for more than the error's text.
    if (verb?.text !== 'v' || verb.operand === undefined || flags.sharp || flags.plus) return [];
    const operand = operands[verb.operand];
    const edit = replaceFormatBytes(format.text, verb, 'w');
    if (!operand || !edit || isError(operand.type) !== 'yes') return [];
    const written = textOf(file.source, operand.expr);
    const name = written.length <= MAX_QUOTED && !written.includes('\n') ? written : 'the error';
    const pointedAt =
      touches(format.text.spanOf(directive), cursor) || touches(operand.expr, cursor);
    return [{ pointedAt, fix: { title: `Wrap ${name} with %w`, edits: [edit] } }];
  });
  const chosen = offers.filter(({ pointedAt }) => pointedAt);
  return (chosen.length > 0 ? chosen : offers).map(({ fix }) => fix);
}
