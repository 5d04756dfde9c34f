/** Finds the code that printed a message. */
import { MAX_MESSAGE_LENGTH } from '../../../shared/message-size';
import {
  asFormat,
  Corpus,
  EntryReader,
  explain,
  GraphReader,
  SiteReader,
  type CorpusHost,
  type Explanation,
  type Frame,
} from '../search';
import { resumableSteps, type Clock } from '../syntax';
import type { ServiceHost } from './api';
import type {
  FindOptions,
  IndexProgress,
  IndexReport,
  LogReader,
  MessageMatch,
  SearchResult,
  SearchScope,
} from './find-api';
import type { Project } from './project';

const DEFAULT_LIMIT = 5;
/** In characters, for all that an answer has beside its best chain. A match counts for `MATCH_SIZE` more than its texts. */
const MAX_ALTERNATIVES = 60_000;
const MATCH_SIZE = 200;

function corpusHost(
  project: Project,
  scopes: readonly SearchScope[],
  clock: Clock | undefined,
): CorpusHost {
  return {
    clock,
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

const sizeOf = ({ matched, fillings }: Explanation): number =>
  fillings.reduce(
    (sum, { text, causes: [cause] }) => sum + text.length + (cause ? sizeOf(cause) : 0),
    MATCH_SIZE + matched.length,
  );

/** Only the best of each list keeps all its causes, or the result would grow as a power of its depth. */
function matchesOf(
  explanations: readonly Explanation[],
  limit: number,
  room: { size: number },
): MessageMatch[] {
  return explanations
    .slice(0, limit)
    .filter((each, index) => index === 0 || (room.size -= sizeOf(each)) >= 0)
    .map(({ site, template, fillings, isPartial, isTraced, matched }, index) => {
      const values = fillings.map(({ operand, text, causes }) => ({
        operand: operand.source,
        text,
        isError: operand.isError,
        causes: matchesOf(causes, index === 0 ? limit : 1, room),
      }));
      const { file, start, end } = site;
      const format = asFormat(template);
      return { file, start, end, format, values, partial: isPartial, traced: isTraced, matched };
    });
}

/** No source makes the words of a panic such as a nil pointer's, but its stack tells where it was. */
function matchOfStack(frames: readonly Frame[], corpus: Corpus): MessageMatch[] {
  const isOwn = ({ source }: Frame) => source && !corpus.files.get(source.file.path)?.isStandard;
  const { source, function: format = '' } = frames.find(isOwn) ?? {};
  return source
    ? [{ ...source, format, values: [], partial: true, traced: true, matched: '' }]
    : [];
}

interface Index {
  readonly key: string;
  readonly corpus: Corpus;
  readonly reader: SiteReader;
  readonly graph: GraphReader;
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
    if (this.index?.corpus.fileChanged(path)) this.forget();
  }

  configurationChanged(): void {
    this.index?.corpus.buildChanged();
    this.forget();
  }

  logReader(): LogReader {
    return new EntryReader();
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

  *findInSteps(
    message: string,
    scopes: readonly SearchScope[],
    { limit = DEFAULT_LIMIT }: FindOptions = {},
  ): Generator<void, SearchResult, void> {
    if (message.length > MAX_MESSAGE_LENGTH) {
      return {
        matches: [],
        refusal: `a message may have at most ${MAX_MESSAGE_LENGTH} characters`,
      };
    }
    const { corpus, reader, graph } = this.indexOf(scopes);
    while (this.step(corpus)) yield;
    try {
      const { explanations, frames } = yield* resumableSteps(this.host.clock, () =>
        explain(message, corpus, reader, graph),
      );
      const outermost = explanations.map((each) => ({ ...each, isTraced: true }));
      const matches = matchesOf(outermost, limit, { size: MAX_ALTERNATIVES });
      if (frames.length === 0) return { matches };
      return { matches: matches.length > 0 ? matches : matchOfStack(frames, corpus), frames };
    } catch (error) {
      this.host.logError('the search for a message', error);
      return { matches: [] };
    }
  }

  private forget(): void {
    this.index?.reader.forget();
    this.index?.graph.forget();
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
    const corpus = new Corpus(corpusHost(this.project, scopes, this.host.clock));
    const log = (context: string, error: unknown) => this.host.logError(context, error);
    const [reader, graph] = [new SiteReader(corpus, log), new GraphReader(corpus, log)];
    return (this.index = { key, corpus, reader, graph });
  }
}
