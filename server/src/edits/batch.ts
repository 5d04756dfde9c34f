/** Chooses, from the fixes of one file, those that can be made in one go. */
import type { Span } from '../../../shared/span';
import { nodeAt, type Binding, type Ident, type SourceFile } from '../syntax';
import type { Fix } from './model';
import { isUse } from './effects';
import { Footprints } from './footprints';
import { WORD } from './text';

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
  private readonly footprints: Footprints;
  /** Nonzero for each offset that a fix has claimed. */
  private readonly claimed: Uint8Array;
  private readonly mentioned = new Set<Binding>();
  private readonly redeclared = new Set<Binding>();
  private readonly dropped = new Set<Ident>();

  constructor(private readonly source: SourceFile) {
    this.footprints = new Footprints(source);
    this.claimed = new Uint8Array(source.text.length + 1);
  }

  offer({ finding, fix }: Candidate): void {
    const { spans, mentioned, redeclared } = this.footprints.of(finding, fix);
    const clashes =
      spans.some(({ start, end }) => this.claimed.subarray(start, end + 1).includes(1)) ||
      mentioned.some((variable) => this.redeclared.has(variable)) ||
      redeclared.some((variable) => this.mentioned.has(variable));
    if (clashes) return;
    const dropping = fix.keepsBehaviour ? [] : mentionsDroppedBy(this.source, fix);
    if (dropping.some((mention) => this.isLastUse(mention, dropping))) return;
    for (const mention of dropping) this.dropped.add(mention);
    for (const { start, end } of spans) this.claimed.fill(1, start, end + 1);
    for (const variable of mentioned) this.mentioned.add(variable);
    for (const variable of redeclared) this.redeclared.add(variable);
    this.fixes.push(fix);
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

/**
 * Faults come before rewrites, and of nested fixes the outer one. The others are found again in the
 * text that these leave.
 */
export function independentFixes(source: SourceFile, candidates: readonly Candidate[]): Fix[] {
  const batch = new Batch(source);
  const rank = ({ fix }: Candidate) => (fix.keepsBehaviour ? 1 : 0);
  withOneNamePerImport(candidates)
    .sort(
      (a, b) =>
        rank(a) - rank(b) || a.finding.start - b.finding.start || b.finding.end - a.finding.end,
    )
    .forEach((candidate) => batch.offer(candidate));
  return batch.fixes;
}
