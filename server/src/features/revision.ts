/** Sorts edits into those that only summaries can carry to other code, and those that start a new revision. */
import { BodyEdits, KeptAnswers, type Reading } from '../analysis';
import { TextChange, textOf, type Declaration, type SourceFile } from '../syntax';

/** Typing makes a new word with each key. Past this many, checking afresh is cheaper than keeping them. */
const MAX_EDITED_WORDS = 20_000;

/** What lies between a declaration and the one before it: the header, comments, or the file's end. */
function gapBefore(file: SourceFile, position: number) {
  const all = file.declarations();
  return { start: all[position - 1]?.end ?? 0, end: all[position]?.start ?? file.text.length };
}

function headerOf({ file, start, bodyStart }: Declaration): string | undefined {
  return bodyStart === undefined ? undefined : file.text.slice(start, bodyStart);
}

interface EditedBodies {
  /** Both versions of each function and comment that differs. */
  readonly texts: string[];
  /** The declarations that they belong to. */
  readonly names: string[];
}

/** Undefined if anything differs but function bodies and the comments between declarations. */
function editedBodies(before: SourceFile, after: SourceFile): EditedBodies | undefined {
  const [earlier, later] = [before.declarations(), after.declarations()];
  const change = new TextChange(before.text, after.text);
  if (
    earlier.length !== later.length ||
    !change.spares(gapBefore(before, 0), gapBefore(after, 0))
  ) {
    return undefined;
  }
  const edited: EditedBodies = { texts: [], names: [] };
  for (let position = 0; position < later.length; position++) {
    const previous = earlier[position];
    const declaration = later[position];
    if (!previous || !declaration) return undefined;
    if (!change.spares(previous, declaration)) {
      const header = headerOf(declaration);
      if (header === undefined || header !== headerOf(previous)) return undefined;
      edited.texts.push(textOf(before, previous), textOf(after, declaration));
      edited.names.push(...declaration.names);
    }
    const oldGap = gapBefore(before, position + 1);
    const gap = gapBefore(after, position + 1);
    if (change.spares(oldGap, gap)) continue;
    edited.texts.push(textOf(before, oldGap), textOf(after, gap));
    // A comment may say something about the declaration below it.
    for (const name of later[position + 1]?.names ?? []) edited.names.push(name);
  }
  return edited;
}

/** A stretch of time in which nothing changes but function bodies and comments. */
export class Revision {
  private readonly edits = new BodyEdits();
  private readonly answers = new KeptAnswers(this.edits);

  /** This revision if it can take the edit, or else the next. */
  afterEdit(before: SourceFile | undefined, after: SourceFile | undefined): Revision {
    const edited = before && after && editedBodies(before, after);
    if (!edited || this.edits.wordCount > MAX_EDITED_WORDS) return new Revision();
    if (edited.texts.length > 0) this.edits.add(edited.texts.join(' '), edited.names);
    return this;
  }

  /** Whether summaries that were read in this revision would still come out the same. */
  upholds(readings: readonly Reading[]): boolean {
    return this.edits.leaveAlone(readings);
  }

  /** The same steps, whose summaries are kept for the checks after later edits. */
  *keepingAnswers<Result>(steps: Generator<void, Result, void>): Generator<void, Result, void> {
    for (;;) {
      const step = this.answers.during(() => steps.next());
      if (step.done) return step.value;
      yield;
    }
  }
}
