/** Parses and resolves only the places that a message points to, and remembers them. */
import { Budget, EFFORT, holesAt, levelsBelow } from '../../messages';
import { remember } from '../../packages';
import { nodeAt, type Expr } from '../../syntax';
import type { Corpus, LiteralPlace } from '../literals';
import type { TemplateOperand } from '../matching';
import { isInTest, type Site } from './model';
import { sitesOf } from './sites';
import { sitesOfStandardError, standardErrorAt } from './standard-errors';

/** Keeps memory flat over any number of messages. */
const MAX_REMEMBERED = 50_000;

/** A test's loose strings are its inputs and what it expects. */
const mayBePrinted = ({ kind, file }: Site) => kind !== 'text' || !isInTest(file);

export interface ReachingPlace extends LiteralPlace {
  /** As `"%s: %w"` is, or the `": "` of a concatenation. */
  readonly isWordless: boolean;
}

const WORDLESS_LITERAL = /^["`](?:%[-+#]?[a-z]|\\[nt]|[^\p{L}"`%])+["`]/u;

export class SiteReader {
  private readonly sites = new Map<string, readonly Site[]>();
  private readonly reachingPlaces = new Map<string, readonly ReachingPlace[]>();

  constructor(
    private readonly corpus: Corpus,
    private readonly logError: (context: string, error: unknown) => void,
  ) {}

  /** Any edit can change a constant or a type that a site in another file rests on. */
  forget(): void {
    this.sites.clear();
    this.reachingPlaces.clear();
  }

  at({ path, offset }: LiteralPlace): readonly Site[] {
    if (this.sites.size > MAX_REMEMBERED) this.forget();
    return remember(this.sites, `${offset} ${path}`, () =>
      this.guarded(path, () => {
        const loaded = this.corpus.load(path);
        const expr = loaded && nodeAt(loaded.types.source, offset);
        if (!loaded || (expr?.kind !== 'BasicLit' && expr?.kind !== 'Ident')) return [];
        return sitesOf({ ...loaded, expr }, this.corpus).filter(mayBePrinted);
      }),
    );
  }

  /** The standard error type, if any, whose text starts as the message does at an offset. */
  standardAt(text: string, start: number): readonly Site[] {
    const error = standardErrorAt(text, start);
    if (!error) return [];
    return remember(this.sites, `${error.type} ${error.format}`, () =>
      this.guarded(error.importPath, () => sitesOfStandardError(error, this.corpus)),
    );
  }

  /** Places inside the sites whose text can reach one of a site's operands. */
  reaching({ file: { path } }: Site, { span }: TemplateOperand): readonly ReachingPlace[] {
    if (!span) return [];
    return remember(this.reachingPlaces, `${span.start} ${path}`, () =>
      this.guarded(path, () => {
        const types = this.corpus.load(path)?.types;
        let node = types && nodeAt(types.source, span.start);
        while (node && node.end < span.end) node = node.parent;
        if (!types || !node) return [];
        const budget = new Budget(types.package, EFFORT.thorough);
        const levels = levelsBelow(holesAt(types, node as Expr, budget), budget);
        const nodes = [...levels.values()].flatMap((level) => level.nodes);
        return nodes
          .flatMap(({ literals }) => literals)
          .map(({ file: { source }, offset }) => ({
            path: source.path,
            offset,
            isWordless: WORDLESS_LITERAL.test(source.text.slice(offset, offset + 40)),
          }));
      }),
    );
  }

  private guarded<T>(path: string, read: () => readonly T[]): readonly T[] {
    try {
      return read();
    } catch (error) {
      this.logError(`the search in ${path}`, error);
      return [];
    }
  }
}
