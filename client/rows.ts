/** A tree of messages whose levels are fetched on demand, and how it is filtered. */
import type { Location } from '../shared/messages';

export interface Row {
  readonly label: string;
  readonly description?: string;
  /** The whole message, from the top of the tree down to here. A remark has none. */
  readonly message?: string;
  readonly location?: Location;
  /** The name of one of VS Code's icons. */
  readonly icon?: string;
  /** Rows with the same key have the same rows below them. Without one, a row is like no other. */
  readonly key?: string;
  readonly isExpanded?: boolean;
  /** Undefined for a leaf. */
  readonly children?: () => Promise<readonly Row[]>;
}

/** A description is drawn dimly, and so is not taken for a message. */
export const remark = (description: string): Row => ({ label: '', description });

/** Fetches once, unless that fails. */
export function onDemand(fetch: () => Promise<readonly Row[]>): () => Promise<readonly Row[]> {
  let fetching: Promise<readonly Row[]> | undefined;
  return () =>
    (fetching ??= fetch().catch((error: unknown) => {
      fetching = undefined;
      throw error;
    }));
}

export const wordsOf = (filter: string): string[] => filter.toLowerCase().match(/\S+/g) ?? [];

function matches({ label, description, message }: Row, words: readonly string[]): boolean {
  if (message === undefined) return false;
  const text = [label, description, message].join(' ').toLowerCase();
  return words.every((word) => text.includes(word));
}

interface Visit {
  readonly row: Row;
  readonly parent: Visit | undefined;
  readonly below: Visit[];
  state: 'match' | 'above a match' | undefined;
}

function kept(visits: readonly Visit[]): Row[] {
  return visits.flatMap(({ row, below, state }) => {
    if (state !== 'above a match') return state ? row : [];
    const rows = kept(below);
    return { ...row, isExpanded: true, children: () => Promise.resolve(rows) };
  });
}

/**
 * Searches level by level for the rows that have all the words, and keeps those with the way to
 * them. Ways multiply with depth, so of the ways to one key that have the same words, only the shortest is taken.
 * It yields the rows so far before each fetch, and ends with all of them.
 */
export async function* filtered(
  roots: readonly Row[],
  words: readonly string[],
): AsyncGenerator<() => Row[]> {
  const visitsOf = (rows: readonly Row[], parent?: Visit) =>
    rows.map((row): Visit => ({ row, parent, below: [], state: undefined }));
  const top = visitsOf(roots);
  const searched = new Set<string | Row>();
  const queue = [...top];
  for (const visit of queue) {
    const { row } = visit;
    if (matches(row, words)) {
      visit.state = 'match';
      for (let up = visit.parent; up && !up.state; up = up.parent) up.state = 'above a match';
      continue;
    }
    const had = words.filter((word) => row.message?.toLowerCase().includes(word));
    const key = row.key === undefined ? row : JSON.stringify([row.key, had]);
    if (!row.children || searched.has(key)) continue;
    searched.add(key);
    yield () => kept(top);
    for (const child of visitsOf(await row.children(), visit)) {
      visit.below.push(child);
      queue.push(child);
    }
  }
  yield () => kept(top);
}
