/** Takes from the cache what still holds, and has the rest checked. The engine is loaded only for that. */
import type { Matches, PackageMatch } from '../features';
import { nodeFileSystem, toServicePath } from '../host';
import { Cache, digestOf, Recorder } from '../host/cache';
import { Checker, type Job, type Keepable } from './checker';
import { environmentHere, startEngine } from './engine';
import { PARTS } from './parts';
import {
  packageResultOf,
  type FileResult,
  type Message,
  type PackageResult,
  type Selection,
} from './results';
import { Threads } from './threads';

/** What the cache has of one match. */
interface Kept {
  readonly match: PackageMatch;
  readonly files: readonly FileResult[];
  /** Set if nothing is left to check. */
  readonly whole: PackageResult | undefined;
}

/** The list of files is left out, so that the entry for a new list replaces the old one. */
const keyOf = (match: PackageMatch, part: Keepable['part']) =>
  JSON.stringify([{ ...match, candidates: undefined }, part]);

const listOf = ({ candidates }: PackageMatch) => digestOf(candidates.join('\0'));

export class CheckRun {
  private readonly checker: Checker;
  private readonly cache: Cache | undefined;

  constructor(job: Job, usesCache: boolean) {
    const environment = environmentHere();
    // Messages spell their paths from the working folder.
    const circumstances = { job, environment, folder: process.cwd() };
    this.cache = usesCache
      ? Cache.open(__dirname, circumstances, (question) => this.checker.askIndex(question))
      : undefined;
    this.checker = new Checker({ job, environment, isRecorded: this.cache !== undefined });
  }

  match(patterns: readonly string[], tell: (message: Message) => void): Matches {
    const key = JSON.stringify(patterns);
    const kept = this.cache?.get(key) as Matches | undefined;
    if (kept) return kept;
    // With an engine of its own, so that no package comes to rest on the whole walk.
    const recorder = this.cache && new Recorder();
    const { job, environment } = this.checker.setUp;
    const engine = startEngine(job.settings, tell, recorder ?? nodeFileSystem, environment);
    const found = engine.match(patterns, toServicePath('.'));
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
      const complete = async (known: readonly FileResult[]) => {
        const { selection, files } = await threads.resultOf(next++);
        return packageResultOf(selection, [...known, ...files]);
      };
      for (const { whole, files } of allKept) yield whole ?? (await complete(files));
      if (!this.cache) return;
      for (const { match, part, value, basis } of await threads.keepable()) {
        this.cache.set(keyOf(match, part), [listOf(match), value], basis);
      }
      this.cache.save();
    } finally {
      threads.stop();
    }
  }

  private keptOf(match: PackageMatch): Kept {
    const { cache } = this;
    if (!cache) return { match, files: [], whole: undefined };
    const list = listOf(match);
    const get = (part: Keepable['part']) => {
      const [keptList, value] = (cache.get(keyOf(match, part)) ?? []) as unknown[];
      return keptList === list ? value : undefined;
    };
    const files = PARTS.flatMap((part) => (get(part) ?? []) as FileResult[]);
    const selection = get('selection') as Selection | undefined;
    const result = selection && packageResultOf(selection, files);
    return {
      match,
      files,
      whole: result?.fileCount === selection?.paths.length ? result : undefined,
    };
  }
}
