/** Entries as JSON, with each thing that they share written once and named by its number. */
import type { Surface } from '../../features';
import type { Observation, Question } from './observations';
import { remember } from '../../../../shared/memo';
import type { Basis, Group, KeptAnswer } from './recorder';

export interface Entry {
  readonly value: unknown;
  readonly basis: Basis;
  readonly files: readonly string[];
}

type ReadRow = [bodies: readonly string[], words: number] | 'all' | null;

/** A third of the text, which counts only once a file has been edited. It has a line of its own. */
interface Details {
  /** For each observation. */
  readonly rows: [Surface | null, ReadRow][];
  readonly words: (readonly string[])[];
}

export interface Decoded {
  readonly entries: Map<string, Entry>;
  /** Gives the observations their `surface` and `read`. It may be called again. */
  readonly addDetails: () => void;
}

interface Tables {
  readonly observations: [Question, path: string, digest: string, stamp: string][];
  readonly groups: number[][];
  readonly answers: (Omit<KeptAnswer, 'searched'> & { searched: number })[];
  readonly bases: [groups: number[], answers: number[]][];
  readonly entries: [key: string, value: unknown, basis: number, files: readonly string[]][];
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

const union = (a: readonly string[], b: readonly string[]) => [...new Set([...a, ...b])];

/** All that several threads and runs have read of one version of a file. */
function merged(a: Observation, b: Observation): Observation {
  const { question, path, digest } = a;
  let read = a.read ?? b.read;
  if (a.read === 'all' || b.read === 'all') read = 'all';
  else if (a.read && b.read)
    read = {
      bodies: union(a.read.bodies, b.read.bodies),
      words: union(a.read.words, b.read.words),
    };
  return {
    question,
    path,
    digest,
    stamp: b.stamp ?? a.stamp,
    surface: a.surface ?? b.surface,
    read,
  };
}

/** Gives one row to all that saw the same at a path. */
function merger(rows: Observation[]): (observation: Observation) => number {
  const byItem = new Map<Observation, number>();
  const byAnswer = new Map<string, number>();
  return (observation) =>
    remember(byItem, observation, () => {
      const { question, path, digest } = observation;
      const number = remember(byAnswer, `${question} ${digest} ${path}`, () => rows.length);
      const earlier = rows[number];
      rows[number] = earlier ? merged(earlier, observation) : observation;
      return number;
    });
}

export function encode(entries: Iterable<[string, Entry]>): string {
  const tables: Tables = {
    observations: [],
    groups: [],
    answers: [],
    bases: [],
    entries: [],
  };
  const observations: Observation[] = [];
  const observation = merger(observations);
  const details: Details = { rows: [], words: [] };
  const words = numberer(details.words, (each: readonly string[]) => each);
  const group = numberer(tables.groups, (each: Group) => each.map(observation));
  const answer = numberer(tables.answers, (each: KeptAnswer) => ({
    ...each,
    searched: group(each.searched),
  }));
  const basis = numberer<Basis, Tables['bases'][number]>(tables.bases, ({ groups, answers }) => [
    groups.map(group),
    answers.map(answer),
  ]);
  for (const [key, entry] of entries)
    tables.entries.push([key, entry.value, basis(entry.basis), entry.files]);
  for (const { question, path, digest, stamp = '', surface = null, read = null } of observations) {
    tables.observations.push([question, path, digest, stamp]);
    const row: ReadRow = read === null || read === 'all' ? read : [read.bodies, words(read.words)];
    details.rows.push([surface, row]);
  }
  return `${JSON.stringify(tables)}\n${JSON.stringify(details)}`;
}

const pick = <Item>(items: readonly Item[], number: number) => items[number] as Item;

function addDetailsTo(observations: readonly Observation[], { rows, words }: Details): void {
  observations.forEach((observation, number) => {
    const [surface, read] = pick(rows, number);
    observation.surface = surface ?? undefined;
    observation.read = Array.isArray(read)
      ? { bodies: read[0], words: pick(words, read[1]) }
      : (read ?? undefined);
  });
}

/** It trusts the bytes: the store has made sure that this very build wrote them. */
export function decode(bytes: Buffer): Decoded {
  const lineEnd = bytes.indexOf('\n');
  const tables = JSON.parse(bytes.toString('utf8', 0, lineEnd)) as Tables;
  // A copy, since the next read may take the same buffer.
  let details: Buffer | undefined = Buffer.from(bytes.subarray(lineEnd + 1));
  const observations = tables.observations.map((row): Observation => ({
    question: row[0],
    path: row[1],
    digest: row[2],
    stamp: row[3] || undefined,
    surface: undefined,
    read: undefined,
  }));
  const groups = tables.groups.map((row) => row.map((each) => pick(observations, each)));
  const answers = tables.answers.map((row) => ({ ...row, searched: pick(groups, row.searched) }));
  const bases = tables.bases.map((row): Basis => ({
    groups: row[0].map((each) => pick(groups, each)),
    answers: row[1].map((each) => pick(answers, each)),
  }));
  const entries = new Map<string, Entry>();
  for (const row of tables.entries)
    entries.set(row[0], { value: row[1], basis: pick(bases, row[2]), files: row[3] });
  const addDetails = () => {
    if (details) addDetailsTo(observations, JSON.parse(details.toString()) as Details);
    details = undefined;
  };
  return { entries, addDetails };
}
