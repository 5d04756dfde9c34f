/** From a line of a log to its explanations. */
import { remember } from '../../packages';
import type { Corpus } from '../literals';
import type { Site, SiteReader } from '../sites';
import { Explainer } from './explainer';
import { outerLinks, settled } from './links';
import { isErrorKey, readingsOf, type LogField, type Reading } from './log-line';
import { best, rankOf, SCORE, type Explanation, type Filling } from './ranking';

/** For one line, with all its readings. A usual one takes a few thousand. */
const MAX_STEPS = 2_000_000;

/** What every line of a log has. */
const HEADER_KEY =
  /^@?(?:time|ts|t|timestamp|level|lvl|l|severity|caller|source|file|line|func|function|stream|logger)$/i;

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

function withFields(
  explanation: Explanation,
  fields: readonly LogField[],
  causesOf: (field: LogField) => Explanation[],
): Explanation {
  const { site } = explanation;
  const fillings = fields.flatMap((field): Filling[] => {
    const { key, text } = field;
    const written = site.fields?.get(key);
    if (!written && HEADER_KEY.test(key)) return [];
    const operand = written ?? { source: key, kind: 'unknown', isError: isErrorKey(key) };
    return [
      { operand, text, start: 0, end: text.length, causes: operand.isError ? causesOf(field) : [] },
    ];
  });
  return { ...explanation, fillings: [...explanation.fillings, ...fillings] };
}

const chainOf = (explanation: Explanation): Explanation[] =>
  explanation.fillings.flatMap(({ causes }) =>
    causes.slice(0, 1).flatMap((cause) => [cause, ...chainOf(cause)]),
  );

/** Leaves out the matches for mere parts of what the best one explains. */
function withoutFragments([first, ...others]: readonly Explanation[]): Explanation[] {
  if (!first) return [];
  const causes = chainOf(first);
  const isFragment = ({ isPartial, matched }: Explanation) =>
    isPartial && (!first.isPartial || causes.some((cause) => cause.matched === matched));
  return [first, ...others.filter((each) => !isFragment(each))];
}

/** Best first. */
export function explain(line: string, corpus: Corpus, reader: SiteReader): Explanation[] {
  const surroundings = { corpus, reader, budget: { steps: MAX_STEPS } };
  const explanationsOf = (text: string, bodyStart: number, bonusOf: (site: Site) => number) => {
    const explainer = new Explainer(text, bodyStart, surroundings);
    const [first, ...others] = best(
      explainer.explanations().map((each) => ({ ...each, bonus: each.bonus + bonusOf(each.site) })),
    );
    if (!first) return [];
    const links = outerLinks(explainer, first).map((link) => ({
      ...link,
      score: rankOf(first) + SCORE.errorLink,
    }));
    const [top = first, ...rest] = [...best(links), first, ...others];
    return [settled(explainer, top), ...rest];
  };
  const causes = new Map<LogField, Explanation[]>();
  const causesOf = (field: LogField) =>
    remember(causes, field, () => explanationsOf(field.text, 0, () => 0));

  const readings = readingsOf(line);
  const found = readings.flatMap(({ text, bodyStart, fields, caller }, index) => {
    const bonusOf = (site: Site) =>
      callerBonus(site, caller) + keyBonus(site, fields) - index * SCORE.laterReading;
    const own = explanationsOf(text, bodyStart, bonusOf).map((each) =>
      withFields(each, fields, causesOf),
    );
    // The error in a field counts as it would in the text.
    return own.map((each) => {
      const errors = fields.map((field) => causes.get(field)?.[0]?.score ?? 0);
      return { ...each, score: each.score + Math.max(0, ...errors) };
    });
  });
  if (found.length > 0) return withoutFragments(best(found));
  const errors = readings[0]?.fields.filter(({ key }) => isErrorKey(key)) ?? [];
  return best(errors.flatMap(causesOf).map((each) => ({ ...each, isPartial: true })));
}
