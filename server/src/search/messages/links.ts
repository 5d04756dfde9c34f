/** Lets the flow of errors settle what text cannot: which of equal causes it is, and links without words. */
import type { Corpus, LiteralPlace } from '../literals';
import type { Site } from '../sites';
import type { Explainer } from './explainer';
import { best, rankOf, SCORE, type Explanation, type Filling } from './ranking';

/** `%s: %w` around `%s: %w` ends here. */
const MAX_LINKS = 4;
/** For a link around the whole message: the formats that are read, and those whose flow is asked for. */
const MAX_OUTER_FORMATS = 24;
const MAX_OUTER_QUESTIONS = 6;

const isAmong = (places: readonly LiteralPlace[], { file, start, end }: Site) =>
  places.some(({ path, offset }) => path === file.path && start <= offset && offset < end);

const favouredIf = (reaches: boolean, explanation: Explanation): Explanation =>
  reaches ? { ...explanation, bonus: explanation.bonus + SCORE.reaches } : explanation;

/** A link adds text of its own, or it could wrap itself without end. */
const addsText = ({ start, end, fillings }: Explanation) =>
  fillings.every((each) => each.end - each.start < end - start);

/**
 * Only a tie is. Nor is one that the standard library wins, as for `permission denied`: such an
 * error may come from anywhere, so tracing it takes longest and tells least.
 */
function isWorthAsking(
  wrapper: Site,
  [first, ...others]: readonly Explanation[],
  corpus: Corpus,
): boolean {
  if (!first) return false;
  const isStandard = ({ file }: Site) => corpus.files.get(file.path)?.isStandard;
  const isTied = others.some(
    (each) => each.site.kind === 'call' && rankOf(first) - rankOf(each) < SCORE.reaches,
  );
  return isTied && (!isStandard(first.site) || isStandard(wrapper) === true);
}

function settledCauses(
  explainer: Explainer,
  site: Site,
  filling: Filling,
  links: number,
): readonly Explanation[] {
  const { operand, causes } = filling;
  const [first] = causes;
  if (!operand.isError || !first) return causes;
  const hasGap = first.start > filling.start || first.end < filling.end;
  const { corpus, reader } = explainer.surroundings;
  if (!hasGap && !isWorthAsking(site, causes, corpus)) return causes;

  const places = reader.reaching(site, operand);
  const linking = (hasGap && links < MAX_LINKS ? places : [])
    .filter(({ isWordless }) => isWordless)
    .flatMap((place) => reader.at(place))
    .flatMap((link) => explainer.asLink(link, filling) ?? [])
    .filter(addsText)
    .map((link) => favouredIf(isFedByItsCause(explainer, link), link));
  // A link that is known to be on the way accounts for the gap, however little text it has.
  return [
    ...best(linking),
    ...best(causes.map((cause) => favouredIf(isAmong(places, cause.site), cause))),
  ];
}

function isFedByItsCause({ surroundings: { reader } }: Explainer, link: Explanation): boolean {
  return link.fillings.some(
    ({ operand, causes }) =>
      operand.isError &&
      causes.some(({ site }) => isAmong(reader.reaching(link.site, operand), site)),
  );
}

/** Asking the summaries costs, so it is done along the best chain only. */
export function settled(explainer: Explainer, explanation: Explanation, links = 0): Explanation {
  const fillings = explanation.fillings.map((filling) => {
    const [first, ...others] = settledCauses(explainer, explanation.site, filling, links);
    if (!first) return filling;
    const isLink = !filling.causes.some(({ site }) => site === first.site);
    return { ...filling, causes: [settled(explainer, first, isLink ? links + 1 : 0), ...others] };
  });
  return { ...explanation, fillings };
}

/** The formats without words that wrap a partial match into the whole message, in or just above its package. */
export function outerLinks(explainer: Explainer, inner: Explanation): Explanation[] {
  const { corpus, reader } = explainer.surroundings;
  const home = corpus.files.get(inner.site.file.path);
  if (!home || inner.isCut || !inner.isPartial) return [];
  const { importPath } = home.handle.current();
  const distanceOf = ({ path }: LiteralPlace) => {
    const file = corpus.files.get(path);
    if (file?.directory === home.directory) return 0;
    return !home.isStandard && file?.standing === 'named' && file.imports.includes(importPath)
      ? 1
      : Infinity;
  };
  return corpus.literals
    .wordlessPlaces((format) => explainer.mayBeMadeBy(format))
    .filter((place) => distanceOf(place) < Infinity)
    .sort((a, b) => distanceOf(a) - distanceOf(b))
    .slice(0, MAX_OUTER_FORMATS)
    .flatMap((place) => reader.at(place))
    .flatMap((site) => explainer.asLink(site, explainer.body) ?? [])
    .filter(addsText)
    .slice(0, MAX_OUTER_QUESTIONS)
    .filter((link) => isFedByItsCause(explainer, link));
}
