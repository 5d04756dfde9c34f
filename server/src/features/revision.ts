/** Sorts edits into those that only summaries can carry to other code, and those that start a new revision. */
import { BodyEdits, type Reading } from '../analysis';
import { textOf, type Declaration, type SourceFile } from '../syntax';

/** Typing makes a new word with each key. Past this many, checking afresh is cheaper than keeping them. */
const MAX_EDITED_WORDS = 20_000;

/** The text between a declaration and the one before it: the header, comments, or the file's end. */
function gapBefore(file: SourceFile, position: number): string {
  const all = file.declarations();
  return file.text.slice(all[position - 1]?.end ?? 0, all[position]?.start);
}

function headerOf({ file, start, bodyStart }: Declaration): string | undefined {
  return bodyStart === undefined ? undefined : file.text.slice(start, bodyStart);
}

/** Both versions of each function and comment that differs. Undefined if anything else does. */
function editedBodies(before: SourceFile, after: SourceFile): string[] | undefined {
  const [earlier, later] = [before.declarations(), after.declarations()];
  if (earlier.length !== later.length || gapBefore(before, 0) !== gapBefore(after, 0)) {
    return undefined;
  }
  const edited: string[] = [];
  for (const [position, declaration] of later.entries()) {
    const previous = earlier[position];
    if (!previous) return undefined;
    const [was, is] = [textOf(before, previous), textOf(after, declaration)];
    if (was !== is) {
      const header = headerOf(declaration);
      if (header === undefined || header !== headerOf(previous)) return undefined;
      edited.push(was, is);
    }
    const [oldGap, gap] = [gapBefore(before, position + 1), gapBefore(after, position + 1)];
    // A comment may say something about the declaration below it.
    if (oldGap !== gap) edited.push(oldGap, gap, ...(later[position + 1]?.names ?? []));
  }
  return edited;
}

/** A stretch of time in which nothing changes but function bodies and comments. */
export class Revision {
  private readonly edits = new BodyEdits();

  /** This revision if it can take the edit, or else the next. */
  afterEdit(before: SourceFile | undefined, after: SourceFile | undefined): Revision {
    const edited = before && after && editedBodies(before, after);
    if (!edited || this.edits.wordCount > MAX_EDITED_WORDS) return new Revision();
    if (edited.length > 0) this.edits.add(edited.join(' '));
    return this;
  }

  /** Whether summaries that were read in this revision would still come out the same. */
  upholds(readings: readonly Reading[]): boolean {
    return this.edits.leaveAlone(readings);
  }
}
