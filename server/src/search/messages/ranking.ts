/** How explanations compare. */
import type { Span } from '../../../../shared/span';
import type { Corpus } from '../literals';
import type { Template, TemplateOperand } from '../matching';
import { isInTest, type Site } from '../sites';

/** What one hole holds. The span is within the message. */
export interface Filling extends Span {
  readonly operand: TemplateOperand;
  readonly text: string;
  /** Best first. */
  readonly causes: readonly Explanation[];
}

/** One way in which a site makes a stretch of the message. */
export interface Explanation extends Span {
  readonly site: Site;
  readonly template: Template;
  readonly matched: string;
  /** The text that agrees, with a blank for each hole. */
  readonly fixed: string;
  readonly fillings: readonly Filling[];
  /** The characters of fixed text that agree, in its best causes too, adjusted by `SCORE`. */
  readonly score: number;
  /** Decides between sites that agree about equally. It is not passed on to what wraps them. */
  readonly bonus: number;
  readonly isCut: boolean;
  readonly isPartial: boolean;
  /** For a cause: an edge of the error graph or a known crossing leads to it. */
  readonly isTraced: boolean;
}

/** In characters of fixed text. */
export const SCORE = {
  /** `%d` on a number beats `%s` on the same. */
  typedValue: 0.5,
  emptyValue: 1,
  /** A value that is no error seldom holds the clauses of one. */
  clausesInValue: 4,
  /** Of two wrappers, the one that adds to the start is likelier to be the outer. */
  freeOpening: 0.5,
  /** The `open` of a standard error. A format that spells it out is likelier. */
  operation: 2,
  /** One site that has all the text beats two that share it. */
  errorLink: 2,
  stringLink: 5,
  /** For each way in which a match is not whole. */
  partial: 3,
  call: 0.4,
  named: 0.2,
  standard: 0.1,
  notInTest: 0.3,
  /** Matches that differ by less are equal in their text. */
  tie: 1,
  /** A guess must have this much more text than a cause that the graph leads to. */
  traced: 5,
  /** For each link below it that the graph supports. */
  tracedLink: 1.5,
  /** Its callers pass other constants than the text has. */
  otherValues: 3,
  /** In the package of the call that prints it, or in one that it imports. */
  near: 0.3,
  /** Of its score, for words that differ from the source. */
  reworded: 0.25,
  /** A frame of the message's stack is on its line, or in its function. */
  atFrame: 4,
  inFramesFunction: 2,
  /** The log line names its file and line, or only its file. */
  atCaller: 1000,
  inCallersFile: 3,
  /** More than a tie, so that a key which only one of two calls has decides. */
  sharedKey: 1.1,
  /** Of the ways to read a line, the first is the likeliest. */
  laterReading: 1,
} as const;

/** A test spells out the values that the real format has holes for. */
const FIXTURE_DISCOUNT = 0.6;
/** So do the fakes that only tests import. Less, since a library's own package may look like one. */
const HELPER_DISCOUNT = 0.4;

export function standingBonus({ kind, file }: Site, fixed: string, corpus: Corpus): number {
  const { standing, isStandard } = corpus.files.get(file.path) ?? {};
  // A public package answers with its own twin of an internal error, as strconv does.
  const isPublicStandard = isStandard === true && !file.path.includes('/src/internal/');
  const isHelper = !isInTest(file) && corpus.isOnlyForTests(file.path);
  return (
    (kind === 'call' ? SCORE.call : 0) +
    (kind === 'fixture' ? -fixed.length * FIXTURE_DISCOUNT : 0) +
    (isHelper ? -Math.max(SCORE.tie, fixed.length * HELPER_DISCOUNT) : 0) +
    (standing === 'named'
      ? SCORE.named
      : isPublicStandard && standing === 'imported'
        ? SCORE.standard
        : 0) +
    (isInTest(file) ? 0 : SCORE.notInTest)
  );
}

export const isForTests = ({ file }: Site, corpus: Corpus): boolean =>
  isInTest(file) || corpus.isOnlyForTests(file.path);

export const isUsersOwn = ({ file }: Site, corpus: Corpus): boolean =>
  corpus.files.get(file.path)?.standing === 'named' && !isInTest(file);

export const rankOf = ({ score, bonus }: Explanation): number => score + bonus;

/** Best first, and each site once. */
export function best(explanations: readonly Explanation[]): Explanation[] {
  const seen = new Set<string>();
  return explanations
    .toSorted((a, b) => rankOf(b) - rankOf(a) || comparePlaces(a.site, b.site))
    .filter(({ site }) => {
      const key = `${site.start} ${site.file.path}`;
      return !seen.has(key) && seen.add(key);
    });
}

function comparePlaces(a: Site, b: Site): number {
  if (a.file.path === b.file.path) return a.start - b.start;
  return a.file.path < b.file.path ? -1 : 1;
}
