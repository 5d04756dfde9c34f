/** An edit drops its package with all that was learned. The answers that it cannot reach are carried over. */
import { remember } from '../../packages';
import type { BodyEdits, Reading } from './reading';
import { addressOf, type Subject } from './subject';

export interface Answer<Value> {
  readonly value: Value;
  readonly reading: Reading;
}

/** For each summary. Far above what the open files ask; past it, that summary starts afresh. */
const MAX_ANSWERS = 20_000;

let inUse: KeptAnswers | undefined;

export const keptAnswers = (): KeptAnswers | undefined => inUse;

/** Only declared names: a member of a generic type has one place for all its instances. */
function keyOf(subject: Subject, question: string): string | undefined {
  const address = subject.kind !== 'local' && 'file' in subject ? addressOf(subject) : undefined;
  return address && `${address.path}\n${address.position} ${subject.name} ${question}`;
}

/** The answers of one revision. */
export class KeptAnswers {
  private readonly bySummary = new Map<object, Map<string, Answer<unknown>>>();

  constructor(private readonly edits: BodyEdits) {}

  /** Every edit so far must have been added to the revision. */
  during<Result>(work: () => Result): Result {
    return using(this, work);
  }

  /** A kept answer to the question, if it is about the same build of the package and still holds. */
  get<Value>(summary: object, subject: Subject, question: string): Answer<Value> | undefined {
    const key = keyOf(subject, question);
    const kept = key === undefined ? undefined : this.bySummary.get(summary)?.get(key);
    if (!kept || !('file' in subject)) return undefined;
    const isSameBuild = kept.reading.package?.current() === subject.file.package.source;
    return isSameBuild && this.edits.cannotReach(kept.reading)
      ? (kept as Answer<Value>)
      : undefined;
  }

  /** The value must hold no type and no tree. */
  set(summary: object, subject: Subject, question: string, answer: Answer<unknown>): void {
    const key = keyOf(subject, question);
    if (key === undefined) return;
    const answers = remember(this.bySummary, summary, () => new Map<string, Answer<unknown>>());
    if (answers.size >= MAX_ANSWERS) answers.clear();
    answers.set(key, answer);
  }
}

function using<Result>(answers: KeptAnswers, work: () => Result): Result {
  const outer = inUse;
  inUse = answers;
  try {
    return work();
  } finally {
    inUse = outer;
  }
}
