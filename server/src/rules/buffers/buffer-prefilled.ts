/**
 * `bytes.NewBuffer` takes its argument as contents, so writes land after that many zero bytes.
 *
 *     buf := bytes.NewBuffer(make([]byte, 64))    →    buf := bytes.NewBuffer(make([]byte, 0, 64))
 *     buf.WriteString("id")                            buf.WriteString("id")
 */
import { unparen, type Expr } from '../../syntax';
import { prefilledWritesIn } from '../../analysis';
import type { FileTypes } from '../../types';
import { quoted, relatedAt } from './support/wording';
import { canDrop, insert, replace, suffixExpression, type Edit, type Fix } from '../../edits';
import type { Rule } from '../rule';

function emptyingEdits(file: FileTypes, contents: Expr): Edit[] {
  if (contents.kind === 'SliceExpr' && !contents.low && !contents.high) {
    return [insert(contents.end - 1, '0')];
  }
  const [, length, capacity] = contents.kind === 'Call' ? contents.args : [];
  if (length && !capacity) return [insert(length.start, '0, ')];
  if (length && canDrop(file, [length])) return [replace(length, '0')];
  return suffixExpression(contents, '[:0]');
}

function fixesFor(file: FileTypes, contents: Expr): Fix[] {
  const edits = emptyingEdits(file, unparen(contents));
  return [{ title: 'Start empty, and keep the capacity', edits, preferred: true }];
}

export const bufferPrefilled: Rule = {
  id: 'buffer-prefilled',
  summary: 'NewBuffer given a blank slice with a length, then written',
  level: 'warning',
  checkDeclaration(context) {
    const { file, declaration } = context;
    for (const { call, contents, origin, write } of prefilledWritesIn(file, declaration)) {
      context.report({
        start: call.start,
        end: call.end,
        message: `NewBuffer takes ${quoted(file, contents)} as its contents, not as room to write in, so the output starts with zero bytes`,
        related: [
          relatedAt(origin, 'The blank bytes are made here'),
          relatedAt(write, 'This writes after them'),
        ],
        fixes: () => fixesFor(file, contents),
      });
    }
  },
};
