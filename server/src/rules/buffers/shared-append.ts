/**
 * An append writes into its slice's spare capacity, where another slice has its elements.
 *
 *     out := append(words[:at], word)      →    out := append(words[:at:at], word)
 *     return append(out, words[at:]...)         return append(out, words[at:]...)
 */
import { sharedAppendsIn, type SharedAppend } from '../../analysis';
import { hasEffects, insert, referenceTo, suffixExpression, type Fix } from '../../edits';
import { textOf, unparen, type Expr } from '../../syntax';
import type { FileTypes } from '../../types';
import type { Report, Rule } from '../rule';
import { FIRST_WITH_SLICES } from './support/clone';
import { quoted, relatedAt } from './support/wording';

function clipping(file: FileTypes, slice: Expr): Omit<Fix, 'title'> | undefined {
  // gofmt writes the bounds of `s[:i+1]` otherwise once there is a third.
  const high = slice.kind === 'SliceExpr' && !slice.max && !slice.low ? slice.high : undefined;
  if (high && /^[\w.]+$/.test(textOf(file.source, high)))
    return { edits: [insert(high.end, `:${textOf(file.source, high)}`)] };
  const clip = file.goVersion >= FIRST_WITH_SLICES && referenceTo(file, slice, 'slices', 'Clip');
  if (clip)
    return {
      edits: [insert(slice.start, `${clip.text}(`), insert(slice.end, ')')],
      imports: clip.imports,
    };
  if (hasEffects(file, slice) || file.lookup('len', slice)?.kind !== 'predeclared')
    return undefined;
  const length = `len(${textOf(file.source, slice)})`;
  return { edits: suffixExpression(slice, `[:${length}:${length}]`) };
}

function fixesFor(file: FileTypes, { slice }: SharedAppend): Fix[] {
  const change = clipping(file, unparen(slice));
  return change
    ? [{ title: 'Clip the slice, so that append copies it', ...change, preferred: true }]
    : [];
}

function wordingOf(file: FileTypes, append: SharedAppend): Pick<Report, 'message' | 'related'> {
  const slice = quoted(file, append.slice);
  switch (append.kind) {
    case 'tail':
      return {
        message: `this append to ${slice} ${append.isSure ? 'overwrites' : 'can overwrite'} the start of ${quoted(file, append.tail)}, which is read afterwards`,
        related: [relatedAt(append.use, 'The overwritten elements are read here')],
      };
    case 'sibling': {
      const isRepeated = append.other === append.call;
      return {
        message: `the result is still in use when ${isRepeated ? 'the next round' : 'a later call'} appends to ${slice} again, so that overwrites its end whenever ${slice} has spare capacity`,
        related: [
          ...(isRepeated ? [] : [relatedAt(append.other, 'This appends to the same slice')]),
          relatedAt(append.use, 'The result is kept or used here'),
        ],
      };
    }
    case 'child': {
      const parent = quoted(file, append.parent);
      return {
        message: `the new value gets the spare capacity of ${slice}, so two that are made from the same ${parent} can overwrite each other's last elements`,
        related: [relatedAt(append.parent, `${parent} keeps the same storage`)],
      };
    }
  }
}

export const sharedAppend: Rule = {
  id: 'shared-append',
  summary: 'An append that writes into storage which another slice still uses',
  level: 'warning',
  checkDeclaration(context) {
    const { file, declaration } = context;
    for (const append of sharedAppendsIn(file, declaration)) {
      const { start, end } = append.call;
      context.report({
        start,
        end,
        ...wordingOf(file, append),
        doubtful: !append.isSure,
        fixes: () => fixesFor(file, append),
      });
    }
  },
};
