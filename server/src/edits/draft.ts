import type { Span } from '../../../shared/span';
import { parseFile, walk, type Node, type SourceFile } from '../syntax';
import type { Edit } from './model';
import { composeEdits, landedSpans } from './compose';
import { applyEdits, sortEdits, touchesAny } from './text';

/** A file with some edits made to it, on which more can be made. */
export class Draft {
  readonly text: string;
  /** Where the edits lie in `text`. */
  readonly changes: readonly Span[];
  private parsed: SourceFile | undefined;

  /** The edits are in source order and do not overlap. */
  constructor(
    readonly original: SourceFile,
    readonly edits: readonly Edit[],
  ) {
    this.text = applyEdits(original.text, edits);
    this.changes = landedSpans(edits);
  }

  get source(): SourceFile {
    return (this.parsed ??= parseFile(this.original.path, this.text));
  }

  /** With further edits, whose offsets are those of `text`. */
  with(more: readonly Edit[]): Draft {
    if (more.length === 0) return this;
    return new Draft(this.original, composeEdits(this.edits, this.text, sortEdits(more)));
  }

  /** The nodes that hold or border a change, outermost first. Code that does not parse has none. */
  changedNodes(): Node[] {
    const nodes: Node[] = [];
    const isChanged = (span: Span) => touchesAny(span, this.changes);
    for (const declaration of this.source.declarations().filter(isChanged)) {
      if (declaration.problems().length > 0) continue;
      walk(
        declaration.body() ?? declaration.node(),
        (node) => isChanged(node) && nodes.push(node) > 0,
      );
    }
    return nodes;
  }
}
