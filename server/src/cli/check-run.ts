/** Takes from the cache what still holds, and has the rest checked. The engine is loaded only for that. */
import type { GoEnvironment, Matches, MatchOptions, PackageMatch } from '../features';
import { nodeFileSystem, toServicePath } from '../host';
import { Cache, digestOf, Recorder, type Judge } from '../host/cache';
import { Checker, type Job, type Keepable } from './checker';
import { startEngine } from './engine';
import {
  packageResultOf,
  type FileResult,
  type Message,
  type PackageResult,
  type Selection,
} from './results';
import { holdingSignals } from './signals';
import { Threads } from './threads';

/** What the cache has of one match. */
interface Kept {
  readonly match: PackageMatch;
  readonly files: readonly FileResult[];
  /** Set if nothing is left to check. */
  readonly whole: PackageResult | undefined;
}

/** The list of files is left out, so that the entries for a new list replace the old ones. */
const keyOf = (match: PackageMatch) =>
  digestOf(JSON.stringify({ ...match, candidates: undefined }));

const fileKeyOf = (matchKey: string, path: string) => matchKey + path.slice(path.lastIndexOf('/'));

const listOf = ({ candidates }: PackageMatch) => digestOf(candidates.join('\0'));

/** Its own, and those in which it shows a place. */
const filesShownBy = ({ path, findings }: FileResult): string[] => [
  ...new Set([path, ...findings.flatMap(({ related }) => related.map((each) => each.path))]),
];

function keep(cache: Cache, { match, selection, files, basis }: Keepable): void {
  const [key, list] = [keyOf(match), listOf(match)];
  if (selection) cache.set(key, [list, selection], basis);
  for (const file of files)
    cache.set(fileKeyOf(key, file.path), [list, file], basis, filesShownBy(file));
}

export class CheckRun {
  private readonly checker: Checker;
  private readonly cache: Cache | undefined;

  constructor(job: Job, environment: GoEnvironment, usesCache: boolean) {
    // Messages spell their paths from the working folder.
    const circumstances = { job, environment, folder: process.cwd() };
    const judge: Judge = {
      askIndex: (question) => this.checker.askIndex(question),
      surfaceIfUnnoticed: (...asked) => this.checker.surfaceIfUnnoticed(...asked),
    };
    this.cache = usesCache ? Cache.open(__dirname, circumstances, judge) : undefined;
    this.checker = new Checker({ job, environment, isRecorded: this.cache !== undefined });
  }

  match(
    patterns: readonly string[],
    options: MatchOptions,
    tell: (message: Message) => void,
  ): Matches {
    const key = JSON.stringify([patterns, options]);
    const kept = this.cache?.get(key) as Matches | undefined;
    if (kept) return kept;
    // With an engine of its own, so that no package comes to rest on the whole walk.
    const recorder = this.cache && new Recorder();
    const { job, environment } = this.checker.setUp;
    const engine = startEngine(job.settings, tell, recorder ?? nodeFileSystem, environment);
    const found = engine.match(patterns, toServicePath('.'), options);
    if (recorder) this.cache.set(key, found, recorder.everything());
    return found;
  }

  /** One result for each match. */
  async *check(matches: readonly PackageMatch[]): AsyncGenerator<PackageResult> {
    const allKept = matches.map((match) => this.keptOf(match));
    const tasks = allKept.flatMap(({ match, files, whole }) =>
      whole ? [] : { match, known: files.map(({ path }) => path) },
    );
    const threads = new Threads(this.checker, tasks);
    try {
      let next = 0;
      const complete = async (match: PackageMatch, known: readonly FileResult[]) => {
        const { selection, files } = await threads.resultOf(next++);
        return packageResultOf(match, selection, [...known, ...files]);
      };
      for (const { match, whole, files } of allKept) yield whole ?? (await complete(match, files));
      const { cache } = this;
      if (!cache) return;
      for (const keepable of await threads.keepable()) keep(cache, keepable);
      await holdingSignals(() => cache.save());
    } finally {
      threads.stop();
    }
  }

  private keptOf(match: PackageMatch): Kept {
    const { cache } = this;
    if (!cache) return { match, files: [], whole: undefined };
    const [key, list] = [keyOf(match), listOf(match)];
    const get = (own: string) => {
      const kept = cache.get(own) as [list: string, value: unknown] | undefined;
      return kept?.[0] === list ? kept[1] : undefined;
    };
    const selection = get(key) as Selection | undefined;
    const files = (selection?.paths ?? [...match.named, ...match.candidates])
      .map((path) => get(fileKeyOf(key, path)) as FileResult | undefined)
      .filter((file) => file !== undefined);
    const result = selection && packageResultOf(match, selection, files);
    return {
      match,
      files,
      whole: result?.files.length === selection?.paths.length ? result : undefined,
    };
  }
}
