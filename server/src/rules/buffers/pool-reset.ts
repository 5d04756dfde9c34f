/**
 * A pooled buffer is reset neither when it is taken nor when it is given back, so one call's text
 * starts the next call's output.
 *
 *     buf := pool.Get().(*bytes.Buffer)        buf := pool.Get().(*bytes.Buffer)
 *     defer pool.Put(buf)                 →    buf.Reset()
 *     buf.WriteString(name)                    defer pool.Put(buf)
 */
import { unresetBuffersIn, type UnresetBuffer } from '../../analysis';
import { contains } from '../../../../shared/span';
import { textOf } from '../../syntax';
import { insert, type Fix } from '../../edits';
import type { FileTypes } from '../../types';
import { insertAfter, statementBreak } from './support/clone';
import { statementOf } from './support/statements';
import { quoted, relatedAt, relatedIn } from './support/wording';
import type { Rule } from '../rule';

function fixesFor(file: FileTypes, { take, write, release, path, isSlice }: UnresetBuffer): Fix[] {
  const { operand } = release;
  const variable = operand.kind === 'Ident' ? operand.binding : undefined;
  const { kind } = file.typeOf(operand);
  if (!variable || (kind !== 'pointer' && kind !== 'slice') || /\.[^\p{L}_]/u.test(path)) return [];
  const buffer =
    (isSlice && path === '' && kind === 'pointer' ? '*' : '') + textOf(file.source, operand) + path;
  const reset = isSlice
    ? `${buffer} = ${buffer.startsWith('*') ? `(${buffer})` : buffer}[:0]`
    : `${buffer}.Reset()`;
  const declared = statementOf(variable.ident);
  const { parent } = take;
  // Only a plain assertion, or a helper's result, is sure not to be nil.
  const value = parent?.kind === 'TypeAssert' ? parent : take;
  const isSure =
    declared.kind === 'Assign' && declared.targets.length === 1 && value.parent === declared;
  const block = declared.parent;
  if (!block || !contains(block, write)) return [];
  const first = statementOf(write, block);
  if (!isSure && contains(first, take)) return [];
  const edit = isSure
    ? insertAfter(file, declared, reset)
    : insert(first.start, reset + statementBreak(file, first));
  return [{ title: `Empty ${buffer} before it is written`, edits: [edit], preferred: true }];
}

export const poolReset: Rule = {
  id: 'pool-reset',
  summary: 'A pooled buffer that is reset neither when taken nor when given back',
  level: 'warning',
  checkDeclaration(context) {
    const { file, declaration } = context;
    for (const unreset of unresetBuffersIn(file, declaration)) {
      const { take, inside, write, release, path } = unreset;
      context.report({
        start: take.start,
        end: take.end,
        message: `${quoted(file, release.operand)}${path} is written as it comes from the pool, and can go back without a reset, so one call's text starts the next call's output`,
        related: [
          ...relatedIn(inside, (name) => `${name} takes it from the pool here`),
          relatedAt(write, 'This adds to what it holds'),
          relatedAt(release.call, 'It goes back here, with that text in it'),
          ...relatedIn(release.inside, (name) => `${name} gives it back here`),
        ],
        fixes: () => fixesFor(file, unreset),
      });
    }
  },
};
