/** A list that must start with a format, and starts with something else. */
import { misplacedFormatOf } from '../../../calls';
import { insertArguments, quote } from '../../../edits';
import type { Call } from '../../../syntax';
import type { RuleContext } from '../../rule';

export function checkMisplacedFormat(call: Call, context: RuleContext): void {
  const { file, recognizer } = context;
  const first = call.args.length > 1 ? misplacedFormatOf(recognizer, file, call) : undefined;
  if (!first || first.ofTuple) return;
  const position = call.args.indexOf(first.expr);
  const format = quote(
    call.args
      .slice(position)
      .map(() => '%v')
      .join(' '),
  );
  const name = file.calleeOf(call)?.name ?? 'this function';
  context.report({
    start: first.expr.start,
    end: first.expr.end,
    message: `${name} takes this argument as its format, but it has type ${file.describe(first.type)}, so it panics instead of printing`,
    fixes: () => [
      {
        title: `Put ${format} first`,
        edits: [insertArguments(file, call, position, [format])],
        preferred: true,
      },
    ],
  });
}
