/** Chooses, from the fixes of one file, those that can be made in one go. */
import type { Span } from '../../../shared/span';
import { nodeAt, type Ident, type SourceFile } from '../syntax';
import type { Fix } from './model';
import { isUse } from './effects';
import { hullOf, WORD } from './text';

/** A fix and the finding that it mends. */
export interface Candidate {
  readonly finding: Span;
  readonly fix: Fix;
}

/** The mentions of local variables that a fix takes out and does not put back. */
function mentionsDroppedBy(source: SourceFile, { edits }: Fix): Ident[] {
  const kept = new Set(edits.flatMap(({ text }) => text.match(WORD) ?? []));
  return edits.flatMap(({ start, end }) =>
    [...source.text.slice(start, end).matchAll(WORD)].flatMap(({ 0: word, index }) => {
      const node = kept.has(word) ? undefined : nodeAt(source, start + index);
      return node?.kind === 'Ident' && node.binding?.role === 'var' ? [node] : [];
    }),
  );
}

class Batch {
  readonly fixes: Fix[] = [];
  private reach = 0;
  private readonly dropped = new Set<Ident>();

  constructor(private readonly source: SourceFile) {}

  /** Fixes come in source order. */
  offer(fix: Fix, span: Span): void {
    if (span.start < this.reach) return;
    const dropping = fix.keepsBehaviour ? [] : mentionsDroppedBy(this.source, fix);
    if (dropping.some((mention) => this.isLastUse(mention, dropping))) return;
    for (const mention of dropping) this.dropped.add(mention);
    this.fixes.push(fix);
    this.reach = span.end;
  }

  /** Two fixes may each count on the other to keep a variable in use. */
  private isLastUse({ binding }: Ident, dropping: readonly Ident[]): boolean {
    const references = binding?.references ?? [];
    const stays = (use: Ident) => isUse(use) && !this.dropped.has(use) && !dropping.includes(use);
    return !references.findLast(stays) && references.some((use) => this.dropped.has(use));
  }
}

/** A package is imported under one name, its own if any fix can do with that. */
function withOneNamePerImport(candidates: readonly Candidate[]): Candidate[] {
  const requests = candidates.flatMap(({ fix }) => fix.imports ?? []);
  const names = new Map(requests.map(({ path, alias }) => [path, alias]));
  for (const { path, alias } of requests) if (alias === undefined) names.set(path, undefined);
  return candidates.filter(({ fix }) =>
    (fix.imports ?? []).every(({ path, alias }) => names.get(path) === alias),
  );
}

/** Of nested fixes it takes the outer one. The others are found again in the text that it leaves. */
export function independentFixes(source: SourceFile, candidates: readonly Candidate[]): Fix[] {
  const batch = new Batch(source);
  withOneNamePerImport(candidates)
    .map(({ finding, fix }) => ({ fix, span: hullOf(finding, fix.edits) }))
    .sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end)
    .forEach(({ fix, span }) => batch.offer(fix, span));
  return batch.fixes;
}
