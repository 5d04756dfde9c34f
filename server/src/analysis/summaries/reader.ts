/** Who is asking: each check and each summary records the summaries that it reads. */
import { remember } from '../../packages';
import type { Declaration } from '../../syntax';
import { PerFile, type FileTypes } from '../../types';
import type { Reading } from './reading';

let current: Reader | undefined;

export class Reader {
  /** Made with the first, as most readers read none. */
  readings: Set<Reading> | undefined = undefined;
  /** By the `Memo` that each belongs to. */
  memos: Map<object, Map<object, unknown>> | undefined = undefined;
  hasSearchedBodies = false;

  /** `checked` is the declaration that it checks, if it is no summary. */
  constructor(readonly checked?: Declaration) {}

  /** Runs some of the reader's work. */
  during<Result>(work: () => Result): Result {
    return readingAs(this, work);
  }

  /** Whoever is asking now rests on all that this one has read. */
  passOn(): void {
    this.readings?.forEach(record);
  }
}

function readingAs<Result>(reader: Reader, work: () => Result): Result {
  const outer = current;
  current = reader;
  try {
    return work();
  } finally {
    current = outer;
  }
}

export const isReadForAnother = (declaration: Declaration): boolean =>
  current !== undefined && current.checked !== declaration;

export function record(reading: Reading): void {
  if (current) (current.readings ??= new Set()).add(reading);
}

export const currentReader = (): Reader | undefined => current;

/**
 * Remembers what is worked out about a node with the help of summaries. An entry serves one reader
 * only: the next must ask the summaries itself to be recorded, and on a cycle may be told less.
 */
export class Memo<Key extends object, Value> {
  /** For requests that nobody records, such as a hover. */
  private readonly unrecorded = new PerFile<Key, Value>();

  get(file: FileTypes, key: Key, compute: () => Value): Value {
    if (!current) return remember(this.unrecorded.of(file), key, compute);
    const memos = (current.memos ??= new Map<object, Map<object, unknown>>());
    let entries = memos.get(this);
    if (!entries) memos.set(this, (entries = new Map<object, unknown>()));
    return remember(entries, key, compute) as Value;
  }
}
