/** Counts the messages of a log that have the same chain. */
import type { LogEntry, MessageMatch, SearchResult } from './find-api';

export interface MessageGroup {
  /** The first of them, and what was found for it. */
  readonly entry: LogEntry;
  readonly result: SearchResult;
  count: number;
}

const placesOf = ({ file, start, values }: MessageMatch): unknown[] => [
  file.path,
  start,
  ...values.flatMap(({ causes }) => causes.slice(0, 1).map(placesOf)),
];

/** Panics with the same words differ by where they were. Without a chain, times and ids are left out. */
function keyOf({ message }: LogEntry, { matches: [best], frames = [] }: SearchResult): string {
  const stack = frames.map(({ path, line }) => `${path}:${line}`);
  return JSON.stringify([
    best ? placesOf(best) : message.replace(/\w+/g, (word) => (/\d/.test(word) ? '0' : word)),
    stack,
  ]);
}

export class MessageGroups {
  private readonly groups = new Map<string, MessageGroup>();

  add(entry: LogEntry, result: SearchResult): void {
    const key = keyOf(entry, result);
    const group = this.groups.get(key);
    if (group) group.count++;
    else this.groups.set(key, { entry, result, count: 1 });
  }

  /** Most frequent first, and then in the log's order. */
  sorted(): MessageGroup[] {
    return [...this.groups.values()].sort((a, b) => b.count - a.count);
  }
}
