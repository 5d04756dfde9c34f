/** Entries as JSON, with each thing that they share written once and named by its number. */
import type { Observation, Question } from './observations';
import type { Basis, Group, KeptAnswer } from './recorder';

export interface Entry {
  readonly value: unknown;
  readonly basis: Basis;
}

interface Tables {
  readonly observations: [Question, path: string, digest: string, stamp: string][];
  readonly groups: number[][];
  readonly answers: (Omit<KeptAnswer, 'searched'> & { searched: number })[];
  readonly entries: [key: string, value: unknown, groups: number[], answers: number[]][];
}

/** Gives equal items one row, whichever thread or run they come from. */
function numberer<Item, Row>(rows: Row[], rowOf: (item: Item) => Row): (item: Item) => number {
  const byItem = new Map<Item, number>();
  const byContent = new Map<string, number>();
  return (item) => {
    let number = byItem.get(item);
    if (number !== undefined) return number;
    const row = rowOf(item);
    const content = JSON.stringify(row);
    number = byContent.get(content) ?? rows.push(row) - 1;
    byContent.set(content, number);
    byItem.set(item, number);
    return number;
  };
}

export function encode(entries: Iterable<[string, Entry]>): string {
  const tables: Tables = { observations: [], groups: [], answers: [], entries: [] };
  const observation = numberer<Observation, Tables['observations'][number]>(
    tables.observations,
    ({ question, path, digest, stamp = '' }) => [question, path, digest, stamp],
  );
  const group = numberer(tables.groups, (each: Group) => each.map(observation));
  const answer = numberer(tables.answers, (each: KeptAnswer) => ({
    ...each,
    searched: group(each.searched),
  }));
  for (const [key, { value, basis }] of entries) {
    tables.entries.push([key, value, basis.groups.map(group), basis.answers.map(answer)]);
  }
  return JSON.stringify(tables);
}

/** It trusts the text: the store has made sure that this very build wrote it. */
export function decode(text: string): Map<string, Entry> {
  const tables = JSON.parse(text) as Tables;
  const pick = <Item>(items: readonly Item[], number: number) => items[number] as Item;
  const observations = tables.observations.map((row): Observation => ({
    question: row[0],
    path: row[1],
    digest: row[2],
    stamp: row[3] || undefined,
  }));
  const groups = tables.groups.map((row) => row.map((each) => pick(observations, each)));
  const answers = tables.answers.map((row) => ({ ...row, searched: pick(groups, row.searched) }));
  return new Map(
    tables.entries.map(([key, value, ownGroups, ownAnswers]) => {
      const basis = {
        groups: ownGroups.map((each) => pick(groups, each)),
        answers: ownAnswers.map((each) => pick(answers, each)),
      };
      return [key, { value, basis }];
    }),
  );
}
