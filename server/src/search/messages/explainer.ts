/** Explains one text: which sites could make it, and the texts in their holes, going by words alone. */
import { encodeUtf8 } from '../../../../shared/byte-string';
import type { Span } from '../../../../shared/span';
import { remember } from '../../packages';
import type { Corpus } from '../literals';
import {
  align,
  linesOf,
  spend,
  templateOfFormat,
  trimmed,
  type Alignment,
  type Budget,
  type Hole,
  type Piece,
  type Template,
  type TemplateOperand,
  type Window,
} from '../matching';
import type { GraphReader, Site, SiteReader } from '../sites';
import { candidateSites } from './candidates';
import { evidenceIn, hasClauses, isBelievable, opensClause } from './evidence';
import type { Frame } from './frames';
import { partsOf } from './parts';
import { best, isUsersOwn, SCORE, standingBonus, type Explanation } from './ranking';

export interface Surroundings {
  readonly corpus: Corpus;
  readonly reader: SiteReader;
  readonly graph: GraphReader;
  /** The message's stack. */
  readonly frames: readonly Frame[];
  /** Those that have been made for this message. */
  readonly explainers: Map<string, Explainer>;
  /** With the levels of the graph that may still be read, and how many of the efforts may be tried on each. */
  readonly budget: Budget & { levels: number; efforts: number };
}

/** Real errors are wrapped a dozen times at most. */
const MAX_DEPTH = 32;

/** Any word is a string somewhere, so only a phrase is traced. */
const MIN_PHRASE = 1.5;

/** Counting a text's words takes this many times as long as scanning it. */
const PROSE_COST = 8;

/** As `%s.conf` and `/var/lib/%s` do. Such a format would take in the words around a path too. */
const makesName = (template: Template) =>
  template.every((part) => typeof part !== 'string' || /^[!-~]*$/.test(part));

const lineTemplates = new WeakMap<Site, readonly Template[]>();

/** A message of several lines reaches the search a line at a time. */
function singleLinesOf(site: Site): readonly Template[] {
  return remember(lineTemplates, site, () => {
    const lines = linesOf(site.templates[0] ?? []);
    return lines.length > 1 ? lines : [];
  });
}

export class Explainer {
  private sites: readonly Site[] = [];
  private readonly causes = new Map<string, readonly Explanation[]>();
  /** Where the words of some site stand, in order. */
  private readonly phrases: Span[] = [];
  private readonly whole: Window;
  private depth = 0;

  private constructor(
    readonly text: string,
    private readonly bodyStart: number,
    readonly surroundings: Surroundings,
  ) {
    this.whole = {
      text,
      start: 0,
      end: text.length,
      bodyStart,
      isLoose: true,
      mayLackStart: true,
      mayLackEnd: true,
    };
  }

  static *of(
    text: string,
    bodyStart: number,
    surroundings: Surroundings,
  ): Generator<void, Explainer, void> {
    const key = `${bodyStart} ${text}`;
    const known = surroundings.explainers.get(key);
    if (known) return known;
    const explainer = new Explainer(text, bodyStart, surroundings);
    const agreements = new Map<Site, number>();
    const agreementOf = (template: Template) => {
      const found = align(template, explainer.whole, surroundings.budget);
      const [first] = template;
      const isPhrase = found && typeof first === 'string' && evidenceIn(first) >= MIN_PHRASE;
      if (
        isPhrase &&
        !found.isCut &&
        !explainer.phrases.some(({ start, end }) => start === found.start && end === found.end)
      )
        explainer.phrases.push({ start: found.start, end: found.end });
      return found?.score ?? 0;
    };
    explainer.sites = yield* candidateSites(text, bodyStart, surroundings, (site) =>
      remember(agreements, site, () =>
        Math.max(...[...site.templates, ...singleLinesOf(site)].map(agreementOf)),
      ),
    );
    explainer.phrases.sort((a, b) => a.start - b.start || b.end - a.end);
    surroundings.explainers.set(key, explainer);
    return explainer;
  }

  /** Best first. A site that `isNamed` by the line itself needs no more than the message's first words. */
  *explanations(isNamed: (site: Site) => boolean): Generator<void, Explanation[], void> {
    const found = this.standardErrorIn(this.body);
    for (const site of this.sites) {
      const explanation =
        this.explain(site, this.whole) ?? (isNamed(site) ? this.opening(site) : undefined);
      if (explanation) found.push(explanation);
      yield;
    }
    return best(found);
  }

  private opening(site: Site): Explanation | undefined {
    const found = this.explain(site, this.whole, true);
    return found?.start === this.bodyStart && !found.isCut && found.fixed !== ''
      ? found
      : undefined;
  }

  /** Without a logger's prefix. */
  get body(): Span {
    return { start: this.bodyStart, end: this.text.length };
  }

  mayBeMadeBy(format: string): boolean {
    const template = trimmed(templateOfFormat(encodeUtf8(format)));
    return (
      template.length > 1 &&
      !!align(template, { text: this.text, ...this.body }, this.surroundings.budget)
    );
  }

  /** For a site that is known to be on the way, so that it needs no words of its own. */
  asLink(site: Site, span: Span): Explanation | undefined {
    const link = this.explain(site, this.windowOf(span), true);
    return link?.isCut ? undefined : link;
  }

  /** How a template lies over a stretch, with its holes where their causes are. */
  alignmentOf(template: Template, span: Span): Alignment | undefined {
    const { budget } = this.surroundings;
    const [first] = template;
    if (typeof first === 'string' && !this.text.startsWith(first.slice(0, 1), span.start))
      return undefined;
    return align(template, this.windowOf(span), budget, this.worth);
  }

  private standardErrorIn(span: Span): Explanation[] {
    return this.surroundings.reader
      .standardAt(this.text, span.start)
      .flatMap((site) => this.asLink(site, span) ?? [])
      .filter(({ fillings }) => fillings.some(({ causes }) => causes.length > 0))
      .map((link) => ({ ...link, score: link.score + SCORE.operation }));
  }

  private windowOf({ start, end }: Span): Window {
    return { text: this.text, start, end, mayLackEnd: end === this.text.length };
  }

  /** The explanations of what an operand printed, and then those of its parts, the likeliest part first. */
  *readingsOf(
    { isError, isReceived }: TemplateOperand,
    span: Span,
  ): Generator<readonly Explanation[]> {
    const text = this.text.slice(span.start, span.end);
    if (!spend(this.surroundings.budget, text.length)) return;
    if (this.depth >= MAX_DEPTH || (!isError && !text.trim().includes(' '))) return;
    const isPhrase = ({ isCut, matched, template }: Explanation) =>
      isError || (!isCut && evidenceIn(matched) >= MIN_PHRASE && !makesName(template));
    yield this.explanationsOf(span).filter(isPhrase);
    const mayBeWrapped = isError || isReceived === true || text.includes(': ');
    for (const part of partsOf(this.text, span, mayBeWrapped ? this.phrases : undefined)) {
      yield this.explanationsOf(part)
        .filter(isPhrase)
        .map((each) => ({ ...each, isPartial: true, score: each.score - SCORE.partial }));
    }
  }

  causesOf(operand: TemplateOperand, span: Span): readonly Explanation[] {
    const key = `${span.start} ${span.end} ${operand.isError} ${operand.isReceived}`;
    return remember(this.causes, key, () => {
      for (const causes of this.readingsOf(operand, span)) if (causes.length > 0) return causes;
      return [];
    });
  }

  /** Those that account for exactly this stretch. */
  explanationsOf(span: Span): readonly Explanation[] {
    const key = `${span.start} ${span.end}`;
    const known = this.causes.get(key);
    if (known || this.surroundings.budget.steps <= 0) return known ?? [];
    this.causes.set(key, []);
    this.depth++;
    const window = this.windowOf(span);
    const found = best([
      ...this.sites.flatMap((site) => this.explain(site, window) ?? []),
      ...this.standardErrorIn(span),
    ]);
    this.depth--;
    this.causes.set(key, found);
    return found;
  }

  private readonly worth = (hole: Hole, span: Span): number => {
    if (hole.shapes) {
      const isQuoted =
        this.text[span.start] === '"' && this.text.slice(span.start, span.end).includes(': ');
      const [inner] = isQuoted
        ? this.causesOf(hole.operand, { start: span.start + 1, end: span.end - 1 })
        : [];
      return Math.max(SCORE.typedValue, (inner?.score ?? 0) - SCORE.errorLink);
    }
    const [cause] = this.causesOf(hole.operand, span);
    if (span.start === span.end) return -SCORE.emptyValue;
    if (!cause && spend(this.surroundings.budget, PROSE_COST * (span.end - span.start))) {
      const isValue = !hole.operand.isError && span.end < this.text.length;
      return isValue && hasClauses(this.text.slice(span.start, span.end))
        ? -SCORE.clausesInValue
        : 0;
    }
    return Math.max(
      0,
      (cause?.score ?? 0) - (hole.operand.isError ? SCORE.errorLink : SCORE.stringLink),
    );
  };

  private explain(site: Site, window: Window, isLink = false): Explanation | undefined {
    const attempt = (template: Template, isLine: boolean) => {
      if (!isLink && template.every((part) => typeof part !== 'string')) return [];
      const alignment = this.alignedIn(window, template);
      return (alignment && this.judge(site, template, alignment, window, { isLink, isLine })) ?? [];
    };
    const found = site.templates.flatMap((template) => attempt(template, false));
    if (window.isLoose) found.push(...singleLinesOf(site).flatMap((line) => attempt(line, true)));
    return found.sort((a, b) => b.score - a.score)[0];
  }

  /** The words that another program puts first may end as the template starts. */
  private alignedIn(window: Window, template: Template): Alignment | undefined {
    const { budget } = this.surroundings;
    const found = align(template, window, budget, this.worth);
    const [first] = template;
    const runsOn =
      found &&
      window.isLoose &&
      found.start > this.bodyStart &&
      !opensClause(this.text, found.start);
    const start =
      runsOn && typeof first === 'string' ? this.text.indexOf(first, found.start + 1) : -1;
    if (start < 0 || !opensClause(this.text, start)) return found;
    return (
      align(template, { text: this.text, start, end: window.end }, budget, this.worth) ?? found
    );
  }

  private judge(
    site: Site,
    template: Template,
    alignment: Alignment,
    window: Window,
    { isLink, isLine }: { isLink: boolean; isLine: boolean },
  ): Explanation | undefined {
    const { text } = this;
    const { start, end, pieces } = alignment;
    spend(this.surroundings.budget, end - start);
    const causesIn = (piece: Piece) =>
      piece.hole && !piece.hole.shapes ? this.causesOf(piece.hole.operand, piece) : [];
    const before = window.isLoose ? text.slice(Math.min(this.bodyStart, start), start) : '';
    const after = text.slice(end, window.end);
    const hasCause = (piece: Piece) => causesIn(piece).length > 0;
    const isCause = !window.isLoose;
    const isExpected = isCause || isUsersOwn(site, this.surroundings.corpus);
    if (!isLink && !isBelievable(alignment, { text, before, after, isCause, isExpected, hasCause }))
      return undefined;

    const fillings = pieces.flatMap((piece) =>
      piece.hole && piece.hole.directive !== ''
        ? {
            ...piece,
            operand: piece.hole.operand,
            text: text.slice(piece.start, piece.end),
            causes: causesIn(piece),
          }
        : [],
    );
    const isCut = alignment.isCut || fillings.some(({ causes }) => causes[0]?.isCut);
    const gaps = [before !== '', after !== '', alignment.isCut, isLine].filter(Boolean).length;
    const fixed = pieces
      .map((each) => (each.hole ? ' ' : text.slice(each.start, each.end)))
      .join('')
      .trim();
    const doubt = site.isReworded ? SCORE.partial + SCORE.reworded * fixed.length : 0;
    const score = alignment.score - gaps * SCORE.partial - doubt;
    const bonus =
      standingBonus(site, fixed, this.surroundings.corpus) -
      (pieces[0]?.hole && !pieces[0].hole.shapes ? SCORE.freeOpening : 0);
    return {
      site,
      template,
      start,
      end,
      matched: text.slice(start, end),
      fixed,
      fillings,
      score,
      bonus,
      isCut,
      isPartial: isCut || gaps > 0 || doubt > 0,
      isTraced: false,
    };
  }
}
