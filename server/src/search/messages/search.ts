/** From an entry of a log to its explanations. */
import type { Corpus, LiteralPlace } from '../literals';
import {
  isErrorKey,
  isHeaderKey,
  isMessageKey,
  readingsOf,
  withoutStack,
  type LogField,
  type Reading,
} from '../logs';
import type { GraphReader, Site, SiteReader } from '../sites';
import { Chain, EFFORTS } from './chain';
import { hasClauses } from './evidence';
import { Explainer, type Surroundings } from './explainer';
import { frameBonus, located, type Frame } from './frames';
import { isFiller, isInPrefix } from './guesses';
import { best, rankOf, SCORE, type Explanation, type Filling } from './ranking';

type Steps<T> = Generator<void, T, void>;

/** For one entry, with all its readings. A usual one takes a few thousand steps, and a level for each link. */
const BUDGET = { steps: 600_000, levels: 48, efforts: EFFORTS.length } as const;
/** Of the fields that hold an error. */
const MAX_ERROR_FIELDS = 4;
/** For a link around the whole message: the formats that are read, and those that are followed. */
const MAX_OUTER_FORMATS = 24;
const MAX_OUTER_LINKS = 6;

/** zap and zerolog put a stack in these. */
const STACK_KEY = /^(?:stack|stacktrace|errorVerbose)$/i;

export interface Answer {
  /** Best first. */
  readonly explanations: readonly Explanation[];
  readonly frames: readonly Frame[];
}

function callerBonus({ file, start, end }: Site, caller: Reading['caller']): number {
  if (!caller || !file.path.endsWith(`/${caller.name}`)) return 0;
  const lineAt = (offset: number) => file.text.slice(0, offset).split('\n').length;
  return lineAt(start) <= caller.line && caller.line <= lineAt(end)
    ? SCORE.atCaller
    : SCORE.inCallersFile;
}

/** A logger's call that has the line's keys is likelier than one with the same message and others. */
const keyBonus = ({ fields }: Site, given: readonly LogField[]): number =>
  given.filter(({ key }) => fields?.has(key)).length * SCORE.sharedKey;

const holdsError = ({ key, text }: LogField): boolean =>
  isErrorKey(key) || (isMessageKey(key) && hasClauses(text));

/** Under `%+v` an error prints its cause first, and then each wrapper on a line with its stack. */
function asOneLine(text: string): string {
  const { lines, frames } = withoutStack(text);
  return frames.length > 0 ? lines.toReversed().join(': ') : text;
}

function* withFields(
  explanation: Explanation,
  fields: readonly LogField[],
  surroundings: Surroundings,
): Steps<Explanation> {
  const { site } = explanation;
  const fillings: Filling[] = [...explanation.fillings];
  let errors = 0;
  for (const { key, text } of fields) {
    const written = site.fields?.get(key);
    if (!written && (isHeaderKey(key) || STACK_KEY.test(key))) continue;
    const isError = written?.isError === true || holdsError({ key, text });
    const operand = { source: key, kind: 'unknown' as const, ...written, isError };
    const filling = { operand, text, start: 0, end: text.length, causes: [] };
    const source = () => surroundings.graph.sourceOf(site, operand.span);
    const causes =
      isError && errors++ < MAX_ERROR_FIELDS
        ? yield* Chain.apart(surroundings, site, { ...filling, text: asOneLine(text) }, source)
        : [];
    fillings.push({ ...filling, causes });
  }
  return { ...explanation, fillings };
}

const chainOf = (explanation: Explanation): Explanation[] =>
  explanation.fillings.flatMap(({ causes }) =>
    causes.slice(0, 1).flatMap((cause) => [cause, ...chainOf(cause)]),
  );

/** Leaves out the matches for mere parts of what the best one explains. */
function withoutFragments([first, ...others]: readonly Explanation[]): Explanation[] {
  if (!first) return [];
  const causes = chainOf(first);
  const isFragment = ({ site, isPartial, matched }: Explanation) =>
    causes.some((cause) => cause.site === site) ||
    (isPartial && (!first.isPartial || causes.some((cause) => cause.matched === matched)));
  return [first, ...others.filter((each) => !isFragment(each))];
}

/** The format without words that wraps a partial match into the whole message, in or just above its package. */
function* outerLink(explainer: Explainer, inner: Explanation): Steps<Explanation[]> {
  const { corpus, reader } = explainer.surroundings;
  const home = corpus.files.get(inner.site.file.path);
  if (!home || inner.isCut || !inner.isPartial || inner.site.isReworded) return [];
  const distanceOf = ({ path }: LiteralPlace) => {
    const file = corpus.files.get(path);
    if (file?.directory === home.directory) return 0;
    const isAbove = file?.standing === 'named' && file.imported.includes(home.directory);
    return !home.isStandard && isAbove ? 1 : Infinity;
  };
  const places = corpus.literals
    .wordlessPlaces((format) => explainer.mayBeMadeBy(format))
    .filter((place) => distanceOf(place) < Infinity)
    .sort((a, b) => distanceOf(a) - distanceOf(b))
    .slice(0, MAX_OUTER_FORMATS);
  const wrapsIt = (link: Explanation, mustBeTraced: boolean) =>
    link.fillings.some(
      // Any bytes may hold any sentence, so a crossing does not vouch for a format without words.
      ({ causes: [cause], text, operand }) =>
        text === inner.matched && !operand.isReceived && cause && (cause.isTraced || !mustBeTraced),
    );
  const found: Explanation[] = [];
  let tries = 0;
  for (const place of places) {
    const links = reader.at(place).flatMap((site) => explainer.asLink(site, explainer.body) ?? []);
    for (const link of links.filter((each) => each.fixed !== '' && wrapsIt(each, false))) {
      if (tries++ >= MAX_OUTER_LINKS) break;
      found.push(
        ...(yield* new Chain(explainer).ranked([link])).filter((each) => wrapsIt(each, true)),
      );
    }
    yield;
  }
  // Of several, nothing says which it is.
  return found.length === 1 ? found : [];
}

/** Text cannot tell `(a: b): hint` from `a: (b: hint)`. Without the graph's word, the start is the outer. */
function turnedInsideOut(
  first: Explanation,
  matches: readonly Explanation[],
): Explanation | undefined {
  const [opening] = first.fillings;
  const cause = opening?.start === first.start ? opening.causes[0] : undefined;
  if (!cause || cause.isTraced || first.bonus >= SCORE.atCaller) return undefined;
  return matches.find(
    ({ site, score }) => site === cause.site && score >= first.score - SCORE.stringLink,
  );
}

function* explanationsOf(
  readings: readonly Reading[],
  surroundings: Surroundings,
): Steps<Explanation[]> {
  const found: { reading: Reading; explainer: Explainer; matches: Explanation[]; rank: number }[] =
    [];
  for (const [index, reading] of readings.entries()) {
    const { text, bodyStart, fields, caller } = reading;
    const explainer = yield* Explainer.of(text, bodyStart, surroundings);
    const bonusOf = (site: Site) =>
      callerBonus(site, caller) + frameBonus(site, surroundings.frames) + keyBonus(site, fields);
    const isNamed = (site: Site) => callerBonus(site, caller) > 0;
    const all = (yield* explainer.explanations(isNamed)).filter(
      (each) => isNamed(each.site) || !isInPrefix(each, bodyStart),
    );
    // Every program has an `Error: %v`, so it would lead into any of them.
    const telling = all.filter((each) => isNamed(each.site) || !isFiller(each));
    const own = telling.length > 0 ? telling : all;
    const matches = best(own.map((each) => ({ ...each, bonus: each.bonus + bonusOf(each.site) })));
    const [first] = matches;
    if (!first) continue;
    // What its fields hold is accounted for, as it is by a format that spells out their keys.
    const inFields = fields.reduce(
      (sum, field) => sum + (holdsError(field) ? field.text.length : 0),
      0,
    );
    const isWhole = !first.isPartial || first.site.isReworded === true;
    const rank = rankOf(first) + (isWhole ? inFields : 0) - index * SCORE.laterReading;
    found.push({ reading, explainer, matches, rank });
  }
  const [chosen] = found.sort((a, b) => b.rank - a.rank);
  if (!chosen) return [];
  const { reading, explainer, matches } = chosen;
  const finish = (match: Explanation) => withFields(match, reading.fields, surroundings);
  const chain = new Chain(explainer);
  let ranked = yield* chain.ranked(matches, finish);
  const outer = ranked[0] && turnedInsideOut(ranked[0], matches);
  if (outer) ranked = yield* chain.ranked([outer], finish);
  const [link] = ranked[0] ? yield* outerLink(explainer, ranked[0]) : [];
  return withoutFragments(link ? [yield* finish(link), ...ranked] : ranked);
}

/** To be paused or dropped between steps. After any edit, drop it. */
export function* explain(
  entry: string,
  corpus: Corpus,
  reader: SiteReader,
  graph: GraphReader,
): Steps<Answer> {
  const { lines, frames: own } = withoutStack(entry);
  const texts = own.length > 0 ? [lines.join('\n'), asOneLine(entry)] : [entry];
  const readings = [...new Set(texts)].flatMap(readingsOf);
  const fields = readings[0]?.fields ?? [];
  const inFields = [readings[0]?.text ?? '', ...fields.map(({ text }) => text)].flatMap(
    (text) => withoutStack(text).frames,
  );
  const frames = yield* located(own.length > 0 ? own : inFields, corpus);
  const explainers = new Map<string, Explainer>();
  const surroundings = { corpus, reader, graph, frames, explainers, budget: { ...BUDGET } };

  const unstacked = readings.map((each) => ({ ...each, text: asOneLine(each.text) }));
  const explanations = yield* explanationsOf(unstacked, surroundings);
  if (explanations.length > 0) return { explanations, frames };
  const errors = fields
    .filter(({ key }) => isErrorKey(key))
    .slice(0, MAX_ERROR_FIELDS)
    .map(({ text }) => ({ text: asOneLine(text), bodyStart: 0, fields: [], caller: undefined }));
  const inErrors = yield* explanationsOf(errors, surroundings);
  return { explanations: inErrors.map((each) => ({ ...each, isPartial: true })), frames };
}
