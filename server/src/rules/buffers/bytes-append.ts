/**
 * A view keeps its buffer's spare capacity, so an append to it and the buffer's next write collide.
 *
 *     line := append(buf.Bytes(), '\n')        line := append(bytes.Clone(buf.Bytes()), '\n')
 *     buf.WriteString("more")             →    buf.WriteString("more")
 *     send(line)                               send(line)
 */
import type { Call } from '../../syntax';
import { collidingAppend, staleUsesIn } from '../../analysis';
import { cloneResultFix } from './support/clone';
import { quoted, relatedAt } from './support/wording';
import type { Rule } from '../rule';

export const bytesAppend: Rule = {
  id: 'bytes-append',
  summary: 'An append to a Bytes() view while the buffer is still written',
  level: 'warning',
  checkDeclaration(context) {
    const { file } = context;
    const reported = new Set<Call>();
    for (const use of staleUsesIn(file, context.declaration)) {
      const append = collidingAppend(use);
      if (!append || reported.has(append)) continue;
      reported.add(append);
      const { view } = use;
      const buffer = quoted(file, view.operand);
      context.report({
        start: append.start,
        end: append.end,
        message: `this appends into the spare capacity of ${buffer}, which is written again before the result is used, so the two overwrite each other`,
        related: [
          relatedAt(view.at, 'The view is taken here'),
          relatedAt(use.cause.at, 'The buffer is written here'),
          relatedAt(use.site, `The result is ${use.how} here`),
        ],
        fixes: () => cloneResultFix(file, view.at),
      });
    }
  },
};
