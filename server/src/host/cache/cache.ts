/** Results that are kept between runs, each for as long as all that it rests on is unchanged. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encode, type Decoded, type Entry } from './encoding';
import { digestOf } from './observations';
import type { Basis } from './recorder';
import { attempt, CacheFile, cacheFolder } from './store';
import { Verifier, type Judge } from './verifier';

/** Each file and each package takes one. Past it, those used longest ago go. */
const MAX_ENTRIES = 200_000;

/** By content, so that a rebuild shares nothing and a reinstallation, as in CI, shares all. */
function buildIn(bundleFolder: string): string | undefined {
  const bundles = readdirSync(bundleFolder)
    .filter((name) => name.endsWith('.js'))
    .sort();
  const digests = bundles.map((name) => digestOf(readFileSync(join(bundleFolder, name))));
  return bundles.length > 0 ? `${process.version} ${digests.join()}` : undefined;
}

export class Cache {
  private readonly entries: Decoded['entries'];
  private readonly addDetails: Decoded['addDetails'];
  private readonly verifier: Verifier;
  private readonly news = new Set<Entry>();

  private constructor(
    private readonly file: CacheFile,
    kept: Decoded | undefined,
    private readonly isSameBuild: () => boolean,
    judge: Judge,
  ) {
    this.entries = kept?.entries ?? new Map<string, Entry>();
    this.addDetails = () => kept?.addDetails();
    this.verifier = new Verifier(judge, this.addDetails);
  }

  /** `circumstances` is all else that the results depend on. Undefined if there can be no cache. */
  static open(bundleFolder: string, circumstances: unknown, judge: Judge): Cache | undefined {
    const currentBuild = () => attempt(() => buildIn(bundleFolder));
    const [folder, build] = [cacheFolder(), currentBuild()];
    if (folder === undefined || build === undefined) return undefined;
    const file = new CacheFile(folder, JSON.stringify([build, circumstances]));
    const bytes = file.read();
    const kept = bytes && attempt(() => decode(bytes));
    return new Cache(file, kept, () => currentBuild() === build, judge);
  }

  get(key: string): unknown {
    const entry = this.entries.get(key);
    this.entries.delete(key);
    if (!entry || !this.verifier.holds(entry.basis) || this.isEdited(entry)) return undefined;
    this.entries.set(key, entry);
    return entry.value;
  }

  /** The value must be plain data that JSON keeps. Any edit to one of `files` outdates it. */
  set(key: string, value: unknown, basis: Basis, files: readonly string[] = []): void {
    const entry = { value, basis, files };
    this.entries.set(key, entry);
    this.news.add(entry);
  }

  save(): void {
    // After an upgrade in mid-run, a thread may have loaded another build.
    if (!(this.news.size > 0 || this.verifier.hasRenewed) || !this.isSameBuild()) return;
    this.addDetails();
    // Entries that this run had no use for share the observations that it has renewed.
    const entries = [...this.entries].filter(
      ([, entry]) => this.news.has(entry) || !this.isEdited(entry),
    );
    attempt(() => this.file.write(Buffer.from(encode(entries.slice(-MAX_ENTRIES)))));
  }

  private isEdited({ files }: Entry): boolean {
    return files.some((path) => this.verifier.edited.has(path));
  }
}
