/** Finds the code that printed a message. */
import { MAX_MESSAGE_LENGTH } from '../../../shared/message-size';
import {
  asFormat,
  Corpus,
  explain,
  SiteReader,
  type CorpusHost,
  type Explanation,
} from '../search';
import type { ServiceHost } from './api';
import type {
  FindOptions,
  IndexProgress,
  IndexReport,
  MessageMatch,
  SearchResult,
  SearchScope,
} from './find-api';
import type { Project } from './project';

const DEFAULT_LIMIT = 5;

function corpusHost(project: Project, scopes: readonly SearchScope[]): CorpusHost {
  return {
    load: (path) => project.load(path),
    match() {
      const all = scopes.map(({ patterns, directory }) => project.match(patterns, directory));
      const folders = all
        .flatMap(({ matches }) => matches)
        .map((match) => () => {
          const built = project.select(match);
          return { built, excluded: match.candidates.filter((path) => !built.includes(path)) };
        });
      return { folders, errors: all.flatMap(({ errors }) => errors) };
    },
  };
}

/** Only the best of each list keeps all its causes, or the result would grow as a power of its depth. */
function matchesOf(
  explanations: readonly Explanation[],
  limit: number,
  causeLimit = limit,
): MessageMatch[] {
  return explanations
    .slice(0, limit)
    .map(({ site, template, fillings, isPartial, matched }, index) => {
      const inner = index === 0 ? causeLimit : 1;
      const values = fillings.map(({ operand, text, causes }) => ({
        operand: operand.source,
        text,
        isError: operand.isError,
        causes: matchesOf(causes, inner),
      }));
      const { file, start, end } = site;
      return { file, start, end, format: asFormat(template), values, partial: isPartial, matched };
    });
}

interface Index {
  readonly key: string;
  readonly corpus: Corpus;
  readonly reader: SiteReader;
}

const keyOf = (scopes: readonly SearchScope[]) =>
  JSON.stringify(scopes.map(({ directory, patterns }) => [directory, patterns]));

export class Finder {
  private index: Index | undefined;

  constructor(
    private readonly project: Project,
    private readonly host: ServiceHost,
  ) {}

  fileChanged(path: string): void {
    if (this.index?.corpus.fileChanged(path)) this.index.reader.forget();
  }

  configurationChanged(): void {
    this.index?.corpus.buildChanged();
    this.index?.reader.forget();
  }

  isIndexed(scopes: readonly SearchScope[]): boolean {
    return this.index?.key === keyOf(scopes) && this.index.corpus.isWalked;
  }

  *indexInSteps(scopes: readonly SearchScope[]): Generator<IndexProgress, IndexReport, void> {
    const { corpus } = this.indexOf(scopes);
    while (this.step(corpus)) yield { done: corpus.done, total: corpus.total };
    return {
      fileCount: corpus.files.size,
      errors: corpus.errors,
      missingImports: [...corpus.missingImports].sort(),
    };
  }

  find(
    message: string,
    scopes: readonly SearchScope[],
    { limit = DEFAULT_LIMIT }: FindOptions = {},
  ): SearchResult {
    if (message.length > MAX_MESSAGE_LENGTH) {
      return {
        matches: [],
        refusal: `a message may have at most ${MAX_MESSAGE_LENGTH} characters`,
      };
    }
    const { corpus, reader } = this.indexOf(scopes);
    while (this.step(corpus));
    try {
      return { matches: matchesOf(explain(message, corpus, reader), limit) };
    } catch (error) {
      this.host.logError('the search for a message', error);
      return { matches: [] };
    }
  }

  private step(corpus: Corpus): boolean {
    try {
      return corpus.step();
    } catch (error) {
      this.host.logError('the index of messages', error);
      return true;
    }
  }

  private indexOf(scopes: readonly SearchScope[]): Index {
    const key = keyOf(scopes);
    if (this.index?.key === key) return this.index;
    const corpus = new Corpus(corpusHost(this.project, scopes));
    const reader = new SiteReader(corpus, (context, error) => this.host.logError(context, error));
    return (this.index = { key, corpus, reader });
  }
}
