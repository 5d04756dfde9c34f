/** Parses and resolves only the places that a message points to, and remembers them. */
import { remember } from '../../packages';
import { nodeAt } from '../../syntax';
import type { Corpus, LiteralPlace } from '../literals';
import { isInTest, type Site } from './model';
import { sitesOf } from './sites';
import { sitesOfStandardError, standardErrorAt } from './standard-errors';

/** Keeps memory flat over any number of messages. */
const MAX_REMEMBERED = 50_000;

/** A test's loose strings are its inputs and what it expects. */
const mayBePrinted = ({ kind, file }: Site) => kind !== 'text' || !isInTest(file);

export class SiteReader {
  private readonly sites = new Map<string, readonly Site[]>();

  constructor(
    private readonly corpus: Corpus,
    private readonly logError: (context: string, error: unknown) => void,
  ) {}

  /** Any edit can change a constant or a type that a site in another file rests on. */
  forget(): void {
    this.sites.clear();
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

  private guarded<T>(path: string, read: () => readonly T[]): readonly T[] {
    try {
      return read();
    } catch (error) {
      this.logError(`the search in ${path}`, error);
      return [];
    }
  }
}
