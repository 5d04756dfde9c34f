/** Whether text alone is enough to name a cause. */
import type { Span } from '../../../../shared/span';
import type { Corpus } from '../literals';
import { isInTest, type Site } from '../sites';
import { evidenceIn, proseWordsIn } from './evidence';
import { isForTests, type Explanation, type Filling } from './ranking';

/** In words that are not common. */
const NEED = {
  /** A string without holes, which is all of the text. */
  sentinel: 1,
  format: 1.25,
  /** For a format that starts with any text, and after words that nothing here makes. */
  strong: 2,
  /** For what is not known to make an error in the standard library, and to trust a crossing. */
  unmistakable: 2.5,
  sentence: 4,
} as const;

const GRPC_STATUS = /^rpc error: code = \w+ desc = /;

/** Of its own words, without its causes'. */
export const ownEvidence = ({ fixed }: Explanation): number => evidenceIn(fixed);

export const isWeak = (explanation: Explanation): boolean => ownEvidence(explanation) < NEED.format;

/** What a statement has printed is no operand of another, unless it comes back as bytes. */
const holdsOutput = ({ operand, causes: [cause] }: Filling) =>
  operand.isReceived !== true && cause?.site.isStatement === true && !cause.isPartial;

/** It has a word such as `error` around a cause, or any one word around a whole line, and no more. */
export const isFiller = (each: Explanation): boolean =>
  !each.site.isStandardError &&
  (ownEvidence(each) < NEED.sentinel / 2
    ? each.fillings.some(({ causes }) => causes.length > 0)
    : isWeak(each) && each.fillings.some((one) => !one.operand.isError && holdsOutput(one)));

/** Its words are a part of the line's prefix, as those of `[DEBUG] %s` are, so it fits any line of the log. */
export const isInPrefix = ({ start, end, fillings }: Explanation, bodyStart: number): boolean =>
  start > 0 &&
  start < bodyStart &&
  fillings.some((each) => each.start <= bodyStart && each.end === end);

export const isStandard = ({ file }: Site, corpus: Corpus): boolean =>
  corpus.files.get(file.path)?.isStandard === true;

const isErrno = (site: Site, corpus: Corpus) =>
  isStandard(site, corpus) && site.file.path.includes('/syscall/');

/** The standard errors of files and networks wrap each other, and at last a number of the system. */
export const isUsualCause = (
  { site, isPartial }: Explanation,
  outer: Site,
  corpus: Corpus,
): boolean =>
  outer.isStandardError === true && !isPartial && (site.isStandardError ?? isErrno(site, corpus));

/** A hole before its last holds a sentence, so the format fits by chance. */
export const swallowsProse = ({ fillings, end }: Explanation): boolean =>
  fillings.some(
    (each) => each.end < end && each.causes.length === 0 && proseWordsIn(each.text) > 2,
  );

/** One word will do around a cause that is sure, or around more such words that lead to one. */
const isBorneOut = (guess: Explanation): boolean =>
  ownEvidence(guess) >= 1 &&
  guess.fillings.some(
    ({ causes: [cause] }) =>
      cause &&
      (cause.site.isStandardError ?? (!cause.isPartial && (!isWeak(cause) || isBorneOut(cause)))),
  );

export interface Setting {
  readonly corpus: Corpus;
  readonly text: string;
  /** The hole, and the site that has it. */
  readonly span: Span;
  readonly outer: Site;
  /** How many places fit as well. */
  readonly rivals: number;
}

export function isFairGuess(guess: Explanation, setting: Setting): boolean {
  const { corpus, text, span, outer, rivals } = setting;
  const { site, template, fillings } = guess;
  const evidence = ownEvidence(guess);
  const isOutOfReach = isForTests(site, corpus) && !isForTests(outer, corpus);
  if (isOutOfReach && (isInTest(site.file) || evidence < NEED.unmistakable)) return false;
  const skipped = proseWordsIn(text.slice(span.start, guess.start).replace(GRPC_STATUS, ''));
  const isLibrary = isStandard(site, corpus) && !isStandard(outer, corpus);
  if (isLibrary && skipped > 0) return false;
  // Its words are an operation's name, and it has been asked for a cause already.
  if (site.isStandardError) return true;
  if (isLibrary && site.kind === 'text' && !isErrno(site, corpus))
    return evidence >= (guess.isPartial ? NEED.unmistakable : NEED.strong);
  // A path or a name is a value, whoever put it together.
  const value = site.kind === 'text' ? /[/\\=]/ : /:\/\//;
  if (!guess.fixed.includes(' ') && value.test(guess.fixed)) return false;
  // `rpc error: %w` only starts as a gRPC status does.
  if (GRPC_STATUS.test(guess.matched) && !guess.fixed.includes('desc =')) return false;
  const [first] = template;
  const opensFreely = typeof first !== 'string' && !first?.shapes;
  if (skipped > 1 || opensFreely || site.isReworded) return evidence >= NEED.strong;
  if (fillings.length === 0) {
    const isOwn = corpus.files.get(site.file.path)?.standing === 'named' && rivals === 0;
    // A loose string that is a small part of the text is more often one that the code looks for.
    const isScrap = guess.matched.length * 3 < span.end - span.start;
    if (site.kind === 'text') return evidence >= (isScrap ? NEED.sentence : NEED.format);
    return evidence >= NEED.sentinel || (isOwn && guess.matched.includes(' '));
  }
  return evidence >= NEED.format || isBorneOut(guess);
}

/** Much code repeats the words of a standard error, and the error itself is the one that is met. */
export function withoutImitations(
  guesses: readonly Explanation[],
  outer: Site | undefined,
  corpus: Corpus,
): Explanation[] {
  const original =
    guesses.find(({ site }) => site.isStandardError ?? isErrno(site, corpus)) ??
    guesses.find(
      ({ site, fillings }) =>
        isStandard(site, corpus) && site.kind === 'call' && fillings.length === 0,
    ) ??
    guesses.find((each) => isGrpcStatus(each));
  const isImitation = (each: Explanation) =>
    each !== original &&
    each.site.file.path !== outer?.file.path &&
    (original?.site.isStandardError
      ? isWeak(each)
      : each.fixed === original?.fixed &&
        (!isStandard(each.site, corpus) || isErrno(original.site, corpus)));
  return guesses.filter((each) => !isImitation(each));
}

/** Whether the text came from another process: in a gRPC status, or as the bytes of a body or of a child's output. */
export function hasCrossed({ operand, start }: Filling, cause: Explanation, text: string): boolean {
  const isInStatus = /rpc error: code = \w+ desc = $/.test(
    text.slice(Math.max(0, cause.start - 60), cause.start),
  );
  return isInStatus || (operand.isReceived === true && cause.start === start);
}

/** No flow leads over a crossing, so only words that nothing else has can. */
export const isUnmistakable = (cause: Explanation): boolean =>
  ownEvidence(cause) >= NEED.unmistakable && !cause.site.isReworded && !swallowsProse(cause);

export const isGrpcStatus = ({ fixed, site }: Explanation): boolean =>
  site.file.path.includes('google.golang.org/grpc') && /^rpc error: code = +desc =/.test(fixed);

/** Code calls what it imports, so of equal texts the nearest is the likeliest. From 0 to 1. */
export function nearness(site: Site, outer: Site, corpus: Corpus): number {
  const { file } = site;
  // The system's errors reach all code.
  if (isErrno(site, corpus)) return 1;
  const [home, from] = [corpus.files.get(file.path), corpus.files.get(outer.file.path)];
  if (!home || !from) return 0;
  if (home.directory === from.directory) return 1;
  return from.imported.includes(home.directory) ? 0.7 : 0;
}
