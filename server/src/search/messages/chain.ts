/** Walks the error graph along a message, a level at a time. Where the graph has no answer, text may guess. */
import type { Span } from '../../../../shared/span';
import { EFFORT, type ErrorHole, type MessageNode } from '../../messages';
import { unquote } from '../logs';
import { splitsWord } from '../matching';
import { errorHoleOf, isMadeAt, templateOfNode, type Site, type Source } from '../sites';
import { Explainer, type Surroundings } from './explainer';
import { frameBonus } from './frames';
import {
  hasCrossed,
  isFairGuess,
  isGrpcStatus,
  isStandard,
  isUnmistakable,
  isUsualCause,
  isWeak,
  nearness,
  swallowsProse,
  withoutImitations,
} from './guesses';
import { best, rankOf, SCORE, type Explanation, type Filling } from './ranking';

type Steps<T> = Generator<void, T, void>;

/** A node whose words agree with a stretch of the text, and what its holes hold there. */
interface Fit extends Span {
  readonly node: MessageNode;
  readonly home: Source['home'];
  readonly holes: readonly (Span & { readonly hole: ErrorHole })[];
}

/** An explanation whose causes are still those of its text alone. */
interface Candidate {
  readonly explanation: Explanation;
  /** The nodes that it stands for, in the calls that led to it. */
  readonly fits: readonly Fit[];
}

/** A hole whose causes are wanted. */
interface Question {
  readonly outer: Site;
  readonly filling: Filling;
  readonly source: Source | undefined;
  /** The links without words that lie just above it. */
  readonly links: number;
}

/** Most causes are a call or two away, so a level is read again with more effort only while its match is missing. */
export const EFFORTS = [
  { ...EFFORT.glance, calls: 4 },
  { ...EFFORT.quick, calls: 30 },
  { ...EFFORT.thorough, calls: 250, sourceBytes: 4 << 20, packages: 8 },
];
/** Of the matches that text cannot tell apart, those that are followed. */
const MAX_RIVALS = 4;
/** `%s: %w` around `%s: %w` ends here. */
const MAX_LINKS = 3;
/** Of the nodes that the index has not found, those that are tried for one hole. */
const MAX_UNINDEXED = 6;
/** Of the causes that are kept for one hole. */
const MAX_CAUSES = 30;

const isSameSpan = (a: Span, b: Span) => a.start === b.start && a.end === b.end;

/** The library's usual errors and the system's numbers have no place in the graph where their words are. */
const isKnownByText = ({ via, identities }: MessageNode) =>
  via !== undefined || identities.some((each) => each.startsWith('syscall.'));

const raised = (explanation: Explanation, by: number): Explanation => ({
  ...explanation,
  bonus: explanation.bonus + by,
});

/** The links below it that the graph supports. */
const tracedLinks = ({ fillings }: Explanation): number =>
  fillings.reduce(
    (sum, { causes: [cause] }) => sum + (cause ? Number(cause.isTraced) + tracedLinks(cause) : 0),
    0,
  );

const hasGuess = ({ fillings }: Explanation): boolean =>
  fillings.some(({ causes: [cause] }) => cause && (!cause.isTraced || hasGuess(cause)));

export class Chain {
  constructor(private readonly explainer: Explainer) {}

  /** The causes of a text that stands apart from its message, as a field or between quotes. */
  static *apart(
    surroundings: Surroundings,
    outer: Site,
    filling: Filling,
    source: () => Source | undefined,
  ): Steps<readonly Explanation[]> {
    const text = filling.text.trim();
    const explainer = yield* Explainer.of(text, 0, surroundings);
    const whole = { ...filling, text, start: 0, end: text.length };
    const hasAny = explainer.causesOf(filling.operand, whole).length > 0;
    if (!hasAny) return [];
    return yield* new Chain(explainer).causesOf({
      outer,
      filling: whole,
      source: source(),
      links: 0,
    });
  }

  /** The outermost matches with their causes, best first. `finish` adds to one what lies outside the text. */
  *ranked(
    matches: readonly Explanation[],
    finish?: (match: Explanation) => Steps<Explanation>,
  ): Steps<Explanation[]> {
    const candidates = matches.map((explanation) => ({ explanation, fits: [] }));
    return yield* this.settled(candidates, finish);
  }

  /** Follows the best and its equals. The graph is not asked about the others. */
  private *settled(
    candidates: readonly Candidate[],
    finish?: (match: Explanation) => Steps<Explanation>,
  ): Steps<Explanation[]> {
    const fitsOf = new Map(candidates.map(({ explanation, fits }) => [explanation, fits]));
    const ranked = best([...fitsOf.keys()]).slice(0, MAX_CAUSES);
    const [first] = ranked;
    if (!first) return [];
    const rivals = ranked
      .filter((each) => rankOf(first) - rankOf(each) < SCORE.tie)
      .slice(0, this.explainer.surroundings.budget.levels > 0 ? MAX_RIVALS : 1);
    const { budget } = this.explainer.surroundings;
    function* followed(chain: Chain, explanation: Explanation): Steps<Explanation> {
      const own = yield* chain.follow({ explanation, fits: fitsOf.get(explanation) ?? [] }, 0);
      return finish ? yield* finish(own) : own;
    }
    const others = (count: number) => ranked.slice(count).map((each) => this.guessed(each));
    if (rivals.length === 1) return [yield* followed(this, first), ...others(1)];
    // All but one of them lack the cause, and looking for what is not there takes longest.
    const { efforts } = budget;
    budget.efforts = EFFORTS.length - 1;
    const compared = new Map<Explanation, Explanation>();
    for (const rival of rivals) {
      const whole = yield* followed(this, rival);
      const isOff = fitsOf.get(rival)?.length === 0 && this.hasOtherValues(rival);
      const support = SCORE.tracedLink * tracedLinks(whole) - (isOff ? SCORE.otherValues : 0);
      compared.set(raised(whole, support), rival);
      if (support > 0 && !isOff && !hasGuess(whole)) break;
    }
    budget.efforts = efforts;
    const [winner = first, ...losers] = best([...compared.keys()]);
    const again = hasGuess(winner) && efforts === EFFORTS.length && compared.get(winner);
    const top = again ? { ...(yield* followed(this, again)), bonus: winner.bonus } : winner;
    return [top, ...losers, ...others(compared.size)];
  }

  /** Every caller of its function passes constants that the text does not have. */
  private hasOtherValues(match: Explanation): boolean {
    const mayTell = !match.isCut && !match.site.isReworded;
    const hasStrings = match.fillings.some(({ operand }) => operand.kind === 'string');
    const nodes = mayTell && hasStrings && this.explainer.surroundings.graph.wordingsOf(match.site);
    if (!nodes || nodes.length === 0) return false;
    return !nodes.some((node) => this.explainer.alignmentOf(templateOfNode(node), match));
  }

  /** With the one best guess for each hole. */
  private guessed(explanation: Explanation): Explanation {
    const fillings = explanation.fillings.map((filling) => {
      const guesses = this.fairAmong(filling.causes, explanation.site, filling);
      return { ...filling, causes: guesses.slice(0, 1).map((each) => this.guessed(each)) };
    });
    return { ...explanation, fillings };
  }

  private *follow({ explanation, fits }: Candidate, links: number): Steps<Explanation> {
    const { surroundings } = this.explainer;
    const { site: outer } = explanation;
    const fillings: Filling[] = [];
    for (const filling of explanation.fillings) {
      const { operand, text } = filling;
      const own = () => operand.span && surroundings.graph.sourceOf(outer, operand.span);
      let causes: readonly Explanation[] = [];
      if (this.isQuotedMessage(filling)) {
        surroundings.budget.levels--;
        causes = yield* Chain.apart(surroundings, outer, { ...filling, text: unquote(text) }, own);
      } else if (filling.causes.length > 0) {
        const inner = fits.flatMap(({ holes }) =>
          holes.filter((each) => isSameSpan(each, filling)),
        );
        const holes = inner.map(({ hole }) => hole);
        const inContext = fits[0] && holes.length > 0 ? { holes, home: fits[0].home } : undefined;
        // A node spells out the strings that it is given, so their places are among its own.
        const spelled = inContext ? [] : this.madeBy(fits, filling.causes);
        const source = () => (surroundings.budget.levels > 0 ? (inContext ?? own()) : undefined);
        causes =
          spelled.length > 0
            ? yield* this.settled(spelled)
            : yield* this.causesOf({ outer, filling, source: source(), links });
      }
      fillings.push({ ...filling, causes });
    }
    return { ...explanation, fillings };
  }

  private isQuotedMessage({ operand, text }: Filling): boolean {
    const mayBeMessage =
      operand.isError || operand.isReceived === true || /: | \w+ \w+ /.test(text);
    return mayBeMessage && /^".* .*"$/s.test(text) && this.explainer.surroundings.budget.levels > 0;
  }

  private madeBy(fits: readonly Fit[], causes: readonly Explanation[]): Candidate[] {
    const { corpus } = this.explainer.surroundings;
    const standard = causes.filter(({ site }) => isStandard(site, corpus));
    const originals = withoutImitations(standard, undefined, corpus);
    return causes.flatMap((cause) => {
      const own = fits.filter((fit) =>
        isKnownByText(fit.node)
          ? isSameSpan(fit, cause) && originals.includes(cause)
          : isMadeAt(fit.node, cause.site),
      );
      return own.length > 0 ? { explanation: { ...cause, isTraced: true }, fits: own } : [];
    });
  }

  private *causesOf(question: Question): Steps<Explanation[]> {
    const { outer, filling, source } = question;
    const { corpus, graph, budget, frames } = this.explainer.surroundings;
    const guesses = this.guessesFor(outer, filling);
    const [guess] = guesses;
    let traced: Candidate[] = [];
    let hasUntraced = true;
    for (const effort of EFFORTS.slice(0, budget.efforts)) {
      if (!source || (effort === EFFORTS[0] && budget.levels-- <= 0)) break;
      const level = yield* graph.causesOf(source, effort);
      ({ hasUntraced } = level);
      traced = yield* this.tracedAmong(level.nodes, source.home, question, hasUntraced);
      const isMatched = traced.some(
        ({ explanation }) => explanation.score >= (guess?.score ?? 0) - SCORE.traced,
      );
      // An error of the standard library may come from anywhere: tracing it takes longest and tells least.
      const isWorthMore = guess && (effort === EFFORTS[0] || !isStandard(guess.site, corpus));
      if (isMatched || !level.isCut || !isWorthMore) break;
    }
    const others = (traced.length > 0 && !hasUntraced ? [] : guesses).map((explanation) => ({
      explanation: {
        ...raised(explanation, SCORE.near * nearness(explanation.site, outer, corpus)),
        isTraced: isUsualCause(explanation, outer, corpus),
      },
      fits: [],
    }));
    const all = [...traced, ...others].map(({ explanation, fits }) => {
      const bonus =
        frameBonus(explanation.site, frames) + (explanation.isTraced ? SCORE.traced : 0);
      return { explanation: raised(explanation, bonus), fits };
    });
    const [first, ...rest] = yield* this.settled(all);
    if (!first) return [];
    const isAlone = !rest.some((each) => rankOf(first) - rankOf(each) < SCORE.tie);
    const isOverCrossing =
      isGrpcStatus(first) ||
      (isAlone && isUnmistakable(first) && hasCrossed(filling, first, this.explainer.text));
    return [isOverCrossing ? { ...first, isTraced: true } : first, ...rest];
  }

  private fairAmong(causes: readonly Explanation[], outer: Site, span: Span): Explanation[] {
    const { text, surroundings } = this.explainer;
    const { corpus } = surroundings;
    return withoutImitations(causes, outer, corpus).filter((cause) => {
      const rivals = causes.filter((each) => each.fixed === cause.fixed).length - 1;
      const isFair = isFairGuess(cause, { corpus, text, span, outer, rivals });
      return isFair && !this.repeatsSentinel(cause);
    });
  }

  /** `context canceled: %w` around a word from elsewhere is likelier to be that error, with the word added. */
  private repeatsSentinel({ site, start, fillings: [only, other] }: Explanation): boolean {
    const end = (only?.start ?? 0) - ': '.length;
    if (!only || other || end <= start || !this.explainer.text.startsWith(': ', end)) return false;
    const isSentinel = (each: Explanation) =>
      each.site.kind === 'call' &&
      each.fillings.length === 0 &&
      isStandard(each.site, this.explainer.surroundings.corpus);
    return (
      this.explainer.explanationsOf({ start, end }).some(isSentinel) &&
      this.fairAmong(only.causes, site, only).length === 0
    );
  }

  /** For the whole hole, or else for the likeliest part of it. */
  private guessesFor(outer: Site, filling: Filling): Explanation[] {
    for (const causes of this.explainer.readingsOf(filling.operand, filling)) {
      const fair = this.fairAmong(causes, outer, filling);
      if (fair.length > 0) return fair;
    }
    return [];
  }

  private fitsAmong(nodes: readonly MessageNode[], home: Fit['home'], span: Span): Fit[] {
    return nodes.flatMap((node) => {
      const template = templateOfNode(node);
      const hasText = template.some((part) => typeof part === 'string');
      const alignment = hasText && this.explainer.alignmentOf(template, span);
      // Any text is the start of a format that opens with a hole.
      if (!alignment || (alignment.isCut && alignment.pieces.every(({ hole }) => hole))) return [];
      const holes = alignment.pieces.flatMap(({ hole: part, start, end }) => {
        const hole = part && errorHoleOf(part);
        return hole ? { hole, start, end } : [];
      });
      return { node, home, holes, start: span.start, end: span.end };
    });
  }

  /** The causes that are nodes of a level. */
  private *tracedAmong(
    nodes: readonly MessageNode[],
    home: Fit['home'],
    question: Question,
    hasUntraced: boolean,
  ): Steps<Candidate[]> {
    const { filling } = question;
    const isSound = ({ explanation }: Candidate) =>
      !hasUntraced || !isWeak(explanation) || !swallowsProse(explanation);
    const fits = this.fitsAmong(nodes, home, filling);
    const found = this.madeBy(fits, this.explainer.explanationsOf(filling)).filter(isSound);
    if (found.some(({ explanation }) => !isWeak(explanation))) return found;
    const taken = new Set(found.flatMap((each) => each.fits));
    const others = fits.filter((fit) => !taken.has(fit));
    found.push(...(yield* this.unindexed(others, question, hasUntraced)).filter(isSound));
    if (found.length > 0) return found;
    // Another program may have added to its end, or another release have had other words or values.
    for (const causes of this.explainer.readingsOf(filling.operand, filling)) {
      const opening = causes.filter(({ start }) =>
        /^(?:\w+ (?:to )?)?$/.test(this.explainer.text.slice(filling.start, start)),
      );
      const [part] = opening;
      if (!part || splitsWord(this.explainer.text, part.end)) continue;
      const isStrong = ({ explanation }: Candidate) => !isWeak(explanation);
      const within = this.madeBy(this.fitsAmong(nodes, home, part), opening).filter(isStrong);
      const older = opening
        .filter((cause) => (cause.site.isReworded ?? !hasUntraced) && !isWeak(cause))
        .filter(({ site }) => nodes.some((node) => isMadeAt(node, site)))
        .map((cause) => ({ explanation: { ...cause, isTraced: true }, fits: [] }));
      if (within.length + older.length > 0) return within.length > 0 ? within : older;
    }
    return [];
  }

  /** Nodes with few words or none, as `%s: %w` has. They count if the graph goes on from them. */
  private *unindexed(
    fits: readonly Fit[],
    question: Question,
    hasUntraced: boolean,
  ): Steps<Candidate[]> {
    const { filling, links } = question;
    const { reader } = this.explainer.surroundings;
    const lengthOf = ({ node }: Fit) =>
      templateOfNode(node).reduce(
        (sum, part) => sum + (typeof part === 'string' ? part.length : 0),
        0,
      );
    const worded: Candidate[] = [];
    const wordless = new Map<Site | Fit, Explanation[]>();
    for (const fit of fits.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, MAX_UNINDEXED)) {
      const places = fit.node.via === undefined ? [fit.node.place, ...fit.node.literals] : [];
      const [link] = places
        .slice(0, MAX_UNINDEXED)
        .flatMap(({ file, offset }) => reader.at({ path: file.source.path, offset }))
        .flatMap((site) => this.explainer.asLink(site, filling) ?? [])
        .filter(({ fixed }) => fixed !== '')
        .sort((a, b) => b.score - a.score);
      const candidate = link && { explanation: { ...link, isTraced: true }, fits: [fit] };
      const isOnlyWay = !hasUntraced && fits.length === 1;
      if (candidate && (isOnlyWay || !isWeak(candidate.explanation))) worded.push(candidate);
      else if (links < MAX_LINKS && !(link && swallowsProse(link) && hasUntraced)) {
        const below = yield* this.tracedBelow(fit, question);
        if (below.length === 0) continue;
        if (candidate) worded.push(candidate);
        wordless.set(link?.site ?? fit, below);
      }
    }
    const linking = worded.filter(({ explanation }) => wordless.has(explanation.site));
    if (wordless.size === 1 && linking.length > 0) return worded;
    // It is known what lies below them, but not which of them it came through.
    const below = [...wordless.values()].flat().map((cause) => ({
      explanation: { ...cause, isPartial: true, bonus: 0 },
      fits: [],
    }));
    return [...worded.filter((each) => !linking.includes(each)), ...below];
  }

  private *tracedBelow(
    { holes, home }: Fit,
    { outer, filling, links }: Question,
  ): Steps<Explanation[]> {
    const found: Explanation[] = [];
    for (const { hole, start, end } of holes) {
      const operand = { ...filling.operand, isError: true };
      const causes = this.explainer.causesOf(operand, { start, end });
      if (causes.length === 0) continue;
      const inner = { operand, start, end, causes, text: this.explainer.text.slice(start, end) };
      const source = { holes: [hole], home };
      const [cause] = yield* this.causesOf({ outer, filling: inner, source, links: links + 1 });
      if (cause?.isTraced) found.push(cause);
    }
    return found;
  }
}
