/** Explains one text: which sites make it, and which make the texts in their holes. */
import { encodeUtf8 } from '../../../../shared/byte-string';
import type { Span } from '../../../../shared/span';
import { remember } from '../../packages';
import type { Corpus } from '../literals';
import {
  align,
  linesOf,
  templateOfFormat,
  trimmed,
  type Alignment,
  type Budget,
  type Hole,
  type Piece,
  type Template,
  type Window,
} from '../matching';
import type { Site, SiteReader } from '../sites';
import { candidateSites } from './candidates';
import { evidenceIn, isBelievable } from './evidence';
import { best, isUsersOwn, SCORE, standingBonus, type Explanation } from './ranking';

export interface Surroundings {
  readonly corpus: Corpus;
  readonly reader: SiteReader;
  readonly budget: Budget;
}

/** Real errors are wrapped a dozen times at most. */
const MAX_DEPTH = 32;
/** The clauses that may be passed over to find a cause whose own wrapper is unknown. */
const MAX_CLAUSES_SKIPPED = 8;

/** Any word is a string somewhere, so only a phrase is traced. */
const MIN_PHRASE = 1.5;

const lineTemplates = new WeakMap<Site, readonly Template[]>();

/** A message of several lines reaches the search a line at a time. */
function singleLinesOf(site: Site): readonly Template[] {
  return remember(lineTemplates, site, () => {
    const lines = linesOf(site.templates[0] ?? []);
    return lines.length > 1 ? lines : [];
  });
}

/** What `%s: %w` or `%w: %s` could have been given: the text after each colon, then that before it. */
function clausesOf(text: string, { start, end }: Span): Span[] {
  const colons: number[] = [];
  for (
    let at = text.indexOf(': ', start);
    at >= 0 && at + 2 < end;
    at = text.indexOf(': ', at + 1)
  ) {
    if (colons.push(at) === MAX_CLAUSES_SKIPPED) break;
  }
  return [
    ...colons.map((at) => ({ start: at + 2, end })),
    ...colons.reverse().map((at) => ({ start, end: at })),
  ];
}

const mayHaveCause = ({ shapes, operand }: Hole) => !shapes && operand.kind !== 'bytes';

export class Explainer {
  private readonly sites: readonly Site[];
  private readonly causes = new Map<string, readonly Explanation[]>();
  private readonly whole: Window;
  private depth = 0;

  constructor(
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
    const agreements = new Map<Site, number>();
    const agreementOf = (template: Template) =>
      align(template, this.whole, surroundings.budget)?.score ?? 0;
    this.sites = candidateSites(text, bodyStart, surroundings, (site) =>
      remember(agreements, site, () =>
        Math.max(...[...site.templates, ...singleLinesOf(site)].map(agreementOf)),
      ),
    );
  }

  /** Best first. */
  explanations(): Explanation[] {
    const own = this.sites.flatMap((site) => this.explain(site, this.whole) ?? []);
    return best([...own, ...this.standardErrorIn(this.body)]);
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
    return link && !link.isCut && link.fillings.some(({ causes }) => causes.length > 0)
      ? link
      : undefined;
  }

  private standardErrorIn(span: Span): Explanation[] {
    return this.surroundings.reader
      .standardAt(this.text, span.start)
      .flatMap((site) => this.asLink(site, span) ?? [])
      .map((link) => ({ ...link, score: link.score + SCORE.operation }));
  }

  private windowOf({ start, end }: Span): Window {
    return { text: this.text, start, end, mayLackEnd: end === this.text.length };
  }

  private causesOf(hole: Hole, { start, end }: Span): readonly Explanation[] {
    const { isError } = hole.operand;
    if (!mayHaveCause(hole) || this.depth >= MAX_DEPTH) return [];
    if (!isError && !this.text.slice(start, end).trim().includes(' ')) return [];
    const causes = this.explanationsOf({ start, end });
    if (!isError)
      return causes.filter(({ isCut, matched }) => !isCut && evidenceIn(matched) >= MIN_PHRASE);
    if (causes.length > 0) return causes;
    for (const part of clausesOf(this.text, { start, end })) {
      const found = this.explanationsOf(part);
      if (found.length > 0)
        return found.map((each) => ({
          ...each,
          isPartial: true,
          score: each.score - SCORE.partial,
        }));
    }
    return [];
  }

  private explanationsOf(span: Span): readonly Explanation[] {
    const key = `${span.start} ${span.end}`;
    const known = this.causes.get(key);
    if (known) return known;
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
    if (hole.shapes) return SCORE.typedValue;
    const [cause] = this.causesOf(hole, span);
    if (!cause) return span.start === span.end ? -SCORE.emptyValue : 0;
    return Math.max(0, cause.score - (hole.operand.isError ? SCORE.errorLink : SCORE.stringLink));
  };

  private explain(site: Site, window: Window, isLink = false): Explanation | undefined {
    const attempt = (template: Template, isLine: boolean) => {
      if (!isLink && template.every((part) => typeof part !== 'string')) return [];
      const alignment = align(template, window, this.surroundings.budget, this.worth);
      return (alignment && this.judge(site, template, alignment, window, { isLink, isLine })) ?? [];
    };
    const found = site.templates.flatMap((template) => attempt(template, false));
    if (window.isLoose) found.push(...singleLinesOf(site).flatMap((line) => attempt(line, true)));
    return found.sort((a, b) => b.score - a.score)[0];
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
    const causesIn = (piece: Piece) => (piece.hole ? this.causesOf(piece.hole, piece) : []);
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
    const score = alignment.score - gaps * SCORE.partial;
    const bonus = standingBonus(site, score, this.surroundings.corpus);
    return {
      site,
      template,
      start,
      end,
      matched: text.slice(start, end),
      fillings,
      score,
      bonus,
      isCut,
      isPartial: isCut || gaps > 0,
    };
  }
}
