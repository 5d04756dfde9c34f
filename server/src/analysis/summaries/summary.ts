/** Computes summaries on demand, so that no answer depends on what was asked before. */
import { remember } from '../../packages';
import { mayPause } from '../../syntax';
import { noteConsulted } from './searches';
import { keptAnswers, type Answer } from './kept-answers';
import { Reader, record } from './reader';
import { tick, type Reading } from './reading';
import { fileOf, finderOf, type Subject } from './subject';

/** Tells apart the questions about one subject, such as those about each parameter. It is plain data. */
type Detail = string | number | object | undefined;

export interface SummaryDefinition<About extends Subject, Value, Which extends Detail> {
  /**
   * It may read declarations outside function bodies, other summaries, and the bodies that have the
   * subject's name in their text. A function's summary finds those other than its own through
   * `declarationsMentioning`. It may be abandoned at any question that it asks and started again,
   * so it must change nothing and catch no exception that is not its own.
   */
  compute(subject: About, which: Which): Value;
  /** The answer to a question that leads back to the one who asks. */
  readonly unknown: Value;
  /** Before such a question is given up, it is followed this many calls further. */
  readonly unroll?: number;
  /**
   * For a value that JSON cannot show, and else undefined. It must be the same for equal values, whenever they were made.
   * Any other value may be handed out again after an edit, so its offsets count from its function's start.
   */
  fingerprint?(value: Value): string | undefined;
}

interface Question<Value> {
  readonly summary: object;
  /** How many calls further it may look. Finite only where a cycle is being unrolled. */
  readonly depth: number;
  readonly run: () => Answer<Value>;
  answer: Answer<Value> | undefined;
  /** Its place in `waiting`, while it is there. */
  position: number | undefined;
  /** The questions that lead back to this one. */
  cut: Set<Question<unknown>> | undefined;
}

/** Far below the stack's size, even when each question runs a flow analysis. */
const MAX_NESTING = 24;

/** Each waits for the next. Only the last `nesting` of them are on JavaScript's stack. */
const waiting: Question<unknown>[] = [];
let nesting = 0;

/** Empties JavaScript's stack, so that work resumes at the end of `waiting`. */
const UNWIND = new Error('A summary must be started again.');

function stopWaitingFrom(position: number): void {
  for (const question of waiting.splice(position)) question.position = undefined;
}

function run(question: Question<unknown>): void {
  nesting++;
  try {
    question.answer = question.run();
  } finally {
    nesting--;
  }
  question.cut = undefined;
  stopWaitingFrom(waiting.length - 1);
}

function runAllWaiting(): void {
  for (let last = waiting.at(-1); last; last = waiting.at(-1)) {
    try {
      run(last);
    } catch (error) {
      if (error === UNWIND) continue;
      stopWaitingFrom(0);
      throw error;
    }
  }
}

/** Cutting every edge of a cycle gives the same answers wherever the cycle was entered. */
function cutCycleFrom(position: number): never {
  const cycle = waiting.slice(position);
  cycle.forEach((question, index) => {
    const next = cycle[(index + 1) % cycle.length];
    if (next) (question.cut ??= new Set()).add(next);
  });
  stopWaitingFrom(position + 1);
  throw UNWIND;
}

function answer(question: Question<unknown>): void {
  if (question.position !== undefined) cutCycleFrom(question.position);
  question.position = waiting.push(question) - 1;
  if (nesting === 0) runAllWaiting();
  else if (nesting < MAX_NESTING) run(question);
  else throw UNWIND;
}

/** One part of what is known about functions, or about variables or members. Values are plain data. */
export class Summary<About extends Subject, Value, Which extends Detail = undefined> {
  private readonly questions = new WeakMap<Subject, Map<Detail, Question<Value>>>();

  constructor(private readonly definition: SummaryDefinition<About, Value, Which>) {}

  of(subject: About, ...[given]: undefined extends Which ? [] : [Which]): Value {
    const which = given as Which;
    const asker = waiting.at(-1);
    const depth = asker?.summary === this ? asker.depth - 1 : Infinity;
    const found =
      this.ask(subject, which, depth) ??
      (depth === Infinity ? this.ask(subject, which, this.definition.unroll ?? 0) : undefined);
    if (!found) return this.definition.unknown;
    record(found.reading);
    return found.value;
  }

  private ask(subject: About, which: Which, depth: number): Question<Value>['answer'] {
    if (depth === 0) return undefined;
    const bySubject = remember(this.questions, subject, () => new Map<Detail, Question<Value>>());
    const key = depth === Infinity ? keyOf(which) : `${keyOf(which)}\n${depth}`;
    const question = remember(bySubject, key, () => this.newQuestion(subject, which, depth));
    const asker = waiting.at(-1);
    if (asker === question || asker?.cut?.has(question)) return undefined;
    if (!question.answer) {
      answer(question);
      // Other subjects may be made anew by the next attempt, which would then get no further.
      if ('declaration' in subject) mayPause();
    }
    return question.answer;
  }

  private newQuestion(subject: About, which: Which, depth: number): Question<Value> {
    const question: Question<Value> = {
      summary: this,
      depth,
      answer: undefined,
      position: undefined,
      cut: undefined,
      run: () => {
        const [kept, detail] = [keptAnswers(), `${keyOf(which)} ${depth}`];
        const carried = kept?.get<Value>(this, subject, detail);
        if (carried) return carried;
        if ('declaration' in subject) noteConsulted(subject.declaration);
        const reader = new Reader();
        const value = reader.during(() => this.definition.compute(subject, which));
        const shown = this.definition.fingerprint?.(value);
        const reading: Reading = {
          name: subject.name,
          isOwnBodyOnly: subject.kind === 'func' && !reader.hasSearchedBodies,
          package: fileOf(subject)?.package.source.handle,
          fingerprint: fingerprinter(shown ?? value),
          isOnCycle: question.cut !== undefined,
          readings: [...(reader.readings ?? [])],
          verifiedAt: tick(),
          askAgain: this.repeater(finderOf(subject), which, depth),
        };
        const found = { value, reading };
        if (shown === undefined) kept?.set(this, subject, detail, found);
        return found;
      },
    };
    return question;
  }

  /** Apart from `newQuestion`, whose closures hold the subject and with it the whole package. */
  private repeater(
    find: () => Subject | undefined,
    which: Which,
    depth: number,
  ): Reading['askAgain'] {
    return () => {
      const subject = find();
      return subject && this.ask(subject as About, which, depth)?.reading;
    };
  }
}

const keyOf = (which: Detail) => (typeof which === 'object' ? JSON.stringify(which) : which);

function fingerprinter(value: unknown): () => string {
  return () => JSON.stringify([value]);
}
