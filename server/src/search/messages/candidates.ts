/** The sites worth trying on a message. Resolving one is what costs, so text alone turns most away. */
import { encodeUtf8 } from '../../../../shared/byte-string';
import { remember } from '../../packages';
import type { Corpus, Literal, LiteralPlace } from '../literals';
import {
  align,
  asFormat,
  linesOf,
  templateOfFormat,
  trimmed,
  type Budget,
  type Template,
} from '../matching';
import { isInTest, type Site, type SiteReader } from '../sites';
import { evidenceIn } from './evidence';

/** For one message. The best literals come first, so only hopeless ones are left out. */
const MAX_PLACES = 150;
/** Of one text, such as `not implemented`. */
const MAX_PLACES_PER_LITERAL = 30;
/** A literal that lies within a site's text and has less than this share of it cannot win. */
const RIVAL_SHARE = 0.7;
/** Below this, a literal must open or close a clause, and a cut one does not count. */
const WEAK_EVIDENCE = 2;

interface Occurrence {
  readonly literal: Literal;
  /** The characters that agree. */
  readonly score: number;
  readonly fixed: readonly { start: number; end: number }[];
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

const opensClause = (text: string, at: number) =>
  /(?:^|[^\p{L}\d\s]\s*)$/u.test(text.slice(Math.max(0, at - 3), at));
const closesClause = (text: string, at: number) =>
  /^\s?(?:$|[^\p{L}\d\s])/u.test(text.slice(at, at + 2));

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

/** `agreement` gives the characters on which a site agrees with the message. */
export function candidateSites(
  text: string,
  bodyStart: number,
  { corpus, reader, budget }: { corpus: Corpus; reader: SiteReader; budget: Budget },
  agreement: (site: Site) => number,
): Site[] {
  const { whole, partial } = corpus.literals.candidatesFor(text);
  const occurrences = [...whole, ...partial]
    .flatMap((literal) => occurrenceOf(literal, text, bodyStart, budget) ?? [])
    .sort((a, b) => b.score - a.score);

  /** For each character, the score of the best literal that has led to a fitting site there. */
  const claims = new Float32Array(text.length);
  const sites = new Map<string, Site>();
  let placesLeft = MAX_PLACES;
  for (const { literal, score, fixed } of occurrences) {
    const isOutdone = fixed.every(({ start, end }) =>
      claims.subarray(start, end).every((claim) => score < claim * RIVAL_SHARE),
    );
    if (isOutdone) continue;
    const places = literal.places
      .toSorted((a, b) => rankOf(corpus, a) - rankOf(corpus, b))
      .slice(0, Math.min(placesLeft, MAX_PLACES_PER_LITERAL));
    const fitting = places
      .flatMap((place) => reader.at(place))
      .filter((site) => agreement(site) >= score / 2);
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
  return [...sites.values()];
}
