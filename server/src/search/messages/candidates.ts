/** The sites worth trying on a message. Resolving one is what costs, so text alone turns most away. */
import { encodeUtf8 } from '../../../../shared/byte-string';
import type { Span } from '../../../../shared/span';
import { remember } from '../../packages';
import type { Corpus, Literal, LiteralPlace } from '../literals';
import {
  align,
  asFormat,
  joined,
  linesOf,
  templateOfFormat,
  templateOfOperand,
  trimmed,
  type Budget,
  type Template,
} from '../matching';
import { isInTest, type Site, type SiteReader } from '../sites';
import { closesClause, evidenceIn, opensClause, proseWordsIn } from './evidence';
import { reworded, wordsOf } from './rewording';

/** For one message. The best literals come first, so only hopeless ones are left out. */
const MAX_PLACES = 150;
/** Of one text, such as `not implemented`. */
const MAX_PLACES_PER_LITERAL = 30;
/** A literal that lies within a site's text and has less than this share of it cannot win. */
const RIVAL_SHARE = 0.7;
/** In characters, for a literal's words to count where they stand a second time. */
const MIN_REPEAT = 8;
/** Below this, a literal must open or close a clause, and a cut one does not count. */
const WEAK_EVIDENCE = 2;
/** The literals that are tried in other words, and the places of each. */
const MAX_REWORDED = 40;
const MAX_REWORDED_PLACES = 4;
/** So many literals are laid over the text in one step. */
const LITERALS_PER_STEP = 64;

interface Occurrence {
  readonly literal: Literal;
  /** The characters that agree. */
  readonly score: number;
  readonly fixed: readonly Span[];
}

const templates = new WeakMap<Literal, readonly Template[]>();

/** Taken as a format it matches all that it would as it stands, and more. */
function templatesOf(literal: Literal): readonly Template[] {
  return remember(templates, literal, () => {
    const whole = trimmed(templateOfFormat(encodeUtf8(literal.text)));
    const lines = linesOf(whole);
    return lines.length > 1 ? [whole, ...lines] : [whole];
  });
}

function occurrenceOf(
  literal: Literal,
  text: string,
  bodyStart: number,
  budget: Budget,
): Occurrence | undefined {
  const mayBeCut = literal.text.length > 12;
  const window = {
    text,
    start: 0,
    end: text.length,
    bodyStart,
    isLoose: true,
    mayLackStart: mayBeCut,
    mayLackEnd: mayBeCut,
  };
  let best: Occurrence | undefined;
  for (const template of templatesOf(literal)) {
    const found = align(template, window, budget);
    if (!found || found.score <= (best?.score ?? 0)) continue;
    const fixed = found.pieces.filter(({ hole }) => !hole);
    const isWeak =
      evidenceIn(fixed.map(({ start, end }) => text.slice(start, end)).join(' ')) < WEAK_EVIDENCE;
    const isClause =
      found.start === bodyStart || opensClause(text, found.start) || closesClause(text, found.end);
    if (!isWeak || (isClause && !found.isCut)) best = { literal, score: found.score, fixed };
  }
  return best;
}

function rankOf(corpus: Corpus, { path }: LiteralPlace): number {
  const standing = corpus.files.get(path)?.standing;
  return isInTest({ path }) ? 3 : standing === 'named' ? 0 : standing === 'imported' ? 1 : 2;
}

function isForeignStandard(corpus: Corpus, path: string): boolean {
  const file = corpus.files.get(path);
  return file?.isStandard === true && file.standing === 'imported';
}

/** The sites whose words are nearly those of a stretch that no site has claimed. */
function* rewordedSites(
  text: string,
  bodyStart: number,
  literals: readonly Literal[],
  claims: Float32Array,
  { corpus, reader }: { corpus: Corpus; reader: SiteReader },
): Generator<void, Site[], void> {
  const isOpen = (at: number) => at >= bodyStart && claims[at] === 0;
  const open = text.replace(/\S+/g, (word, at: number) => (isOpen(at) ? word : ''));
  if (proseWordsIn(open) === 0) return [];
  const body = text.slice(bodyStart);
  const words = wordsOf(body);
  const sites: Site[] = [];
  for (const literal of literals.slice(0, MAX_REWORDED)) {
    const [own = []] = templatesOf(literal);
    const changed = reworded(own, body, words)?.find((part) => !own.includes(part));
    if (typeof changed !== 'string') continue;
    const start = text.indexOf(changed, bodyStart);
    if (!claims.subarray(start, start + changed.length).includes(0)) continue;
    const places = literal.places.filter(
      ({ path }) => !isInTest({ path }) && !isForeignStandard(corpus, path),
    );
    for (const site of places.slice(0, MAX_REWORDED_PLACES).flatMap((each) => reader.at(each))) {
      const templates = site.templates.flatMap((each) => {
        const template = reworded(each, body, words);
        return template ? [template] : [];
      });
      if (templates.length > 0) sites.push({ ...site, templates, isReworded: true });
    }
    yield;
  }
  return sites;
}

/** Before a program took up a structured logger, it printed the same message with the error after a colon. */
function withErrorInline(site: Site, text: string): Site[] {
  const [message, other] = site.templates[0] ?? [];
  if (!site.fields || typeof message !== 'string' || other || !text.includes(`${message}: `))
    return [];
  const error = [...site.fields.values()].find(({ isError }) => isError);
  if (!error || !site.isStatement) return [];
  const template = joined([`${message}: `, ...templateOfOperand(error)]);
  return [{ ...site, templates: [template], isReworded: true }];
}

/** `agreement` gives the characters on which a site agrees with the message. */
export function* candidateSites(
  text: string,
  bodyStart: number,
  { corpus, reader, budget }: { corpus: Corpus; reader: SiteReader; budget: Budget },
  agreement: (site: Site) => number,
): Generator<void, Site[], void> {
  const { whole, partial } = corpus.literals.candidatesFor(text);
  const occurrences: Occurrence[] = [];
  for (const [count, literal] of [...whole, ...partial].entries()) {
    const occurrence = occurrenceOf(literal, text, bodyStart, budget);
    if (occurrence) occurrences.push(occurrence);
    if (count % LITERALS_PER_STEP === 0) yield;
  }
  occurrences.sort((a, b) => b.score - a.score);

  /** For each character, the score of the best literal that has led to a fitting site there. */
  const claims = new Float32Array(text.length);
  const sites = new Map<string, Site>();
  let placesLeft = MAX_PLACES;
  for (const { literal, score, fixed } of occurrences) {
    const isOutdone = (start: number, end: number) =>
      claims.subarray(start, end).every((claim) => score < claim * RIVAL_SHARE);
    // A wrapper and its cause may open with the same words.
    const isOpenLater = ({ start, end }: Span) => {
      const again = text.indexOf(`: ${text.slice(start, end)}`, end) + ': '.length;
      return again > end && end - start >= MIN_REPEAT && !isOutdone(again, again + end - start);
    };
    if (fixed.every((each) => isOutdone(each.start, each.end) && !isOpenLater(each))) continue;
    const places = literal.places
      .toSorted((a, b) => rankOf(corpus, a) - rankOf(corpus, b))
      .slice(0, Math.min(placesLeft, MAX_PLACES_PER_LITERAL));
    const fitting: Site[] = [];
    for (const place of places) {
      fitting.push(...reader.at(place).filter((site) => agreement(site) >= score / 2));
      yield;
    }
    for (const site of fitting)
      sites.set(`${site.start} ${site.file.path} ${asFormat(site.templates[0] ?? [])}`, site);
    for (const { start, end } of fitting.some(
      (site) => site.kind === 'call' && !isInTest(site.file),
    )
      ? fixed
      : []) {
      for (let at = start; at < end; at++) claims[at] = Math.max(claims[at] ?? 0, score);
    }
    if ((placesLeft -= places.length) === 0) break;
  }
  const longest = whole
    .toSorted((a, b) => b.text.length - a.text.length)
    .slice(0, MAX_REWORDED / 4);
  const literals = [...longest, ...partial];
  const older = yield* rewordedSites(text, bodyStart, literals, claims, { corpus, reader });
  const found = [...sites.values()];
  return [...found, ...older, ...found.flatMap((site) => withErrorInline(site, text))];
}
