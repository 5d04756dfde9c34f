/** From what a rule asks for to the edits that the user gets. */
import type { Node } from '../syntax';
import type { FileTypes } from '../types';
import type { Edit, Fix, ImportRequest } from './model';
import { Draft } from './draft';
import { addImport, removeImport, swapLoneImport } from './imports';
import { alignComments } from './layout/comments';
import { alignOneLiners, breakLongOneLiner } from './layout/one-liners';
import { alignPairs } from './layout/pairs';
import { spaceOperators } from './layout/spacing';
import { sortEdits, spansLines, touchesAny } from './text';
import { importsLeftUnused } from './unused-imports';

/** The literals in which a key has changed, or a value's number of lines may have. */
function literalsToAlign({ original, edits, changes }: Draft, changed: readonly Node[]) {
  const reflowed = changes.filter((_, position) => {
    const edit = edits[position];
    return edit !== undefined && spansLines(original.text, edit) !== edit.text.includes('\n');
  });
  const holders = changed.flatMap((node) => {
    if (node.kind !== 'KeyValue' || node.parent?.kind !== 'CompositeLit') return [];
    return touchesAny(node, reflowed) || touchesAny(node.key, changes) ? [node.parent] : [];
  });
  return [...new Set(holders)];
}

const LAYOUT_STEPS: readonly ((draft: Draft, changed: readonly Node[]) => Edit[])[] = [
  ({ text }, changed) => spaceOperators(text, changed),
  ({ text }, changed) => changed.flatMap((node) => breakLongOneLiner(text, node)),
  alignOneLiners,
  (draft, changed) =>
    literalsToAlign(draft, changed).flatMap((each) => alignPairs(draft.text, each)),
];

/** One import at a time, so that each is placed among those that are really there. */
function withImports(file: FileTypes, edited: Draft, requests: readonly ImportRequest[]): Draft {
  const ownPath = file.package.source.standard ? '' : file.package.importPath;
  const unused = importsLeftUnused(file, edited);
  let draft = edited;
  const nextUnused = () =>
    draft.source.imports.find((spec) =>
      unused.some(({ path, name }) => path === spec.path && name === spec.name),
    );
  for (const request of new Map(requests.map((each) => [each.path, each])).values()) {
    const spare = nextUnused();
    const swap = spare ? swapLoneImport(draft.source, spare, request) : [];
    draft = draft.with(swap.length > 0 ? swap : addImport(draft.source, request, ownPath));
  }
  for (let spec = nextUnused(); spec; spec = nextUnused()) {
    draft = draft.with(removeImport(draft.source, spec));
  }
  return draft;
}

/**
 * The edits of some fixes, with imports added and removed and the layout that gofmt would give.
 * The fixes must not overlap, nor import one path under two names.
 */
export function finishFixes(file: FileTypes, fixes: readonly Fix[]): readonly Edit[] {
  let draft = new Draft(file.source, sortEdits(fixes.flatMap((fix) => fix.edits)));
  for (const step of LAYOUT_STEPS) draft = draft.with(step(draft, draft.changedNodes()));
  draft = withImports(
    file,
    draft,
    fixes.flatMap((fix) => fix.imports ?? []),
  );
  return draft.with(alignComments(draft)).edits;
}
