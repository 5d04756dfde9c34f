/** Lets the flow of errors settle what text cannot: which of equal causes it is, and links without words. */
import type { Site } from '../sites';
import type { Explainer } from './explainer';
import { best, rankOf, SCORE, type Explanation, type Filling } from './ranking';

/** `%s: %w` around `%s: %w` ends here. */
const MAX_LINKS = 4;

function settledCauses(
  explainer: Explainer,
  site: Site,
  filling: Filling,
  links: number,
): readonly Explanation[] {
  const { operand, causes } = filling;
  const [first, second] = causes;
  const hasGap = first !== undefined && first.start > filling.start;
  const isTied = first && second && rankOf(first) - rankOf(second) < SCORE.reaches;
  if (!operand.isError || !(hasGap || isTied)) return causes;

  const { reader } = explainer.surroundings;
  const places = reader.reaching(site, operand);
  const reaches = ({ file, start, end }: Site) =>
    places.some(({ path, offset }) => path === file.path && start <= offset && offset < end);
  const linking = hasGap && links < MAX_LINKS ? reader.wordlessAmong(places) : [];
  return best([
    ...linking
      .flatMap((link) => explainer.asLink(link, filling) ?? [])
      .filter((link) =>
        link.fillings.every((each) => each.end - each.start < filling.end - filling.start),
      ),
    ...causes.map((cause) =>
      reaches(cause.site) ? { ...cause, bonus: cause.bonus + SCORE.reaches } : cause,
    ),
  ]);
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
