/** Decides whether an edit can change any finding outside the function bodies that it touched. */
import { mayAssignWrapper, mayForward } from '../calls';
import { textOf, type Declaration, type SourceFile } from '../syntax';
import { globalsOverwrittenIn, type Package } from '../types';

const WRAPPER_MARK = 'fmtlens:printf';

/** The text between a declaration and the one before it, or the file's header. */
function gapBefore(file: SourceFile, position: number): string {
  const all = file.declarations();
  return file.text.slice(all[position - 1]?.end ?? 0, all[position]?.start);
}

function headerOf({ file, start, bodyStart }: Declaration): string | undefined {
  return bodyStart === undefined ? undefined : file.text.slice(start, bodyStart);
}

function variablesOverwrittenIn(declaration: Declaration, owner: Package): string {
  const names = [...globalsOverwrittenIn(declaration)];
  return names
    .filter((name) => owner.lookup(name)?.kind === 'var')
    .sort()
    .join();
}

/** A body matters to others if it may be or assign a wrapper, and by the package variables that it sets. */
function onlyBodyDiffers(before: Declaration, after: Declaration, owner: Package): boolean {
  const header = headerOf(after);
  if (header === undefined || header !== headerOf(before)) return false;
  const node = after.node();
  if (node.kind !== 'FuncDecl' || mayForward(node.type)) return false;
  if (mayAssignWrapper(before) || mayAssignWrapper(after)) return false;
  return variablesOverwrittenIn(before, owner) === variablesOverwrittenIn(after, owner);
}

export function isConfinedToBodies(before: SourceFile, after: SourceFile, owner: Package): boolean {
  const earlier = before.declarations();
  const later = after.declarations();
  if (earlier.length !== later.length || gapBefore(before, 0) !== gapBefore(after, 0)) return false;
  const hasMarks = before.text.includes(WRAPPER_MARK) || after.text.includes(WRAPPER_MARK);
  return later.every((declaration, position) => {
    const previous = earlier[position];
    if (!previous) return false;
    if (hasMarks && gapBefore(before, position) !== gapBefore(after, position)) return false;
    return (
      textOf(before, previous) === textOf(after, declaration) ||
      onlyBodyDiffers(previous, declaration, owner)
    );
  });
}
