import type { SourceFile } from '../syntax';
import { holds, releaseOfTag, tagsIn } from './constraint-expression';
import { constraintsOf, isHidden, tagsOfName } from './file-constraints';
import { tagsOfFlags } from './go-flags';
import { remember } from '../../../shared/memo';
import type { BuildOptions, GoVersion } from './model';
import {
  featureTagsOf,
  isPlatformTag,
  platformHas,
  platformsNear,
  REGISTER_ARCHITECTURES,
  type Platform,
} from './platforms';

/** Every mix of this many tags is tried for an excluded file. Real constraints name three or four. */
const MAX_VARIED_TAGS = 8;

const EXPERIMENT = 'goexperiment.';

/** What the installed Go adds to a build's tags. */
export interface Release {
  readonly goVersion: GoVersion;
  hasExperiment(name: string): boolean;
}

function chosenTags({ environment, buildTags }: BuildOptions): Map<string, boolean> {
  const { cgoEnabled, goarch, variables } = environment;
  const tags = new Map([
    ['gc', true],
    ['cgo', cgoEnabled],
  ]);
  for (const name of variables.GOEXPERIMENT?.match(/\w+/g) ?? []) {
    tags.set(EXPERIMENT + name.replace(/^no/, ''), !name.startsWith('no'));
  }
  const fromFlags = tagsOfFlags(environment);
  for (const name of [...featureTagsOf(goarch, variables), ...fromFlags, ...buildTags]) {
    tags.set(name, true);
  }
  return tags;
}

/** Every subset, smallest first. */
function subsetsOf(names: readonly string[]): string[][] {
  return names
    .reduce<string[][]>((sets, name) => [...sets, ...sets.map((set) => [...set, name])], [[]])
    .sort((a, b) => a.length - b.length);
}

/** One build configuration: it decides which files count. */
export class Target {
  private readonly takenOfListing = new WeakMap<readonly string[], readonly string[]>();
  private cachedKey: string | undefined;

  private constructor(
    readonly platform: Platform,
    private readonly tags: ReadonlyMap<string, boolean>,
    readonly release: Release,
  ) {}

  static of(options: BuildOptions, release: Release): Target {
    const { goos, goarch } = options.environment;
    return new Target({ goos, goarch }, chosenTags(options), release);
  }

  /** The same for targets that take the same files. */
  get key(): string {
    return (this.cachedKey ??= [
      this.platform.goos,
      this.platform.goarch,
      this.release.goVersion,
      ...[...this.tags].map(([name, on]) => (on ? name : `!${name}`)).sort(),
    ].join());
  }

  /** Lets most foreign files go unread. */
  takesName(path: string): boolean {
    return !isHidden(path) && tagsOfName(path).every(this.has);
  }

  /** Remembered for each listing, since every keystroke sorts its folder anew. */
  takenByName(paths: readonly string[]): readonly string[] {
    return remember(this.takenOfListing, paths, () => paths.filter((path) => this.takesName(path)));
  }

  takes(file: SourceFile): boolean {
    return holds(constraintsOf(file).constraint, this.has);
  }

  /** The target most like this one that takes a file. `ignore` is never set: it means what it says. */
  nearestTaking(file: SourceFile): Target | undefined {
    if (this.takes(file)) return this;
    const named = [...new Set(tagsIn(constraintsOf(file).constraint))];
    const free = named.filter((name) => name !== 'ignore' && !isPlatformTag(name));
    const platforms = named.some(isPlatformTag) ? [...platformsNear(this.platform)] : [];
    for (const flipped of subsetsOf(free.slice(0, MAX_VARIED_TAGS))) {
      const tags = new Map(this.tags);
      for (const name of flipped) tags.set(name, !this.has(name));
      for (const platform of [this.platform, ...platforms]) {
        const candidate = new Target(platform, tags, this.release);
        if (candidate.takes(file)) return candidate;
      }
    }
    return undefined;
  }

  private readonly has = (name: string): boolean => {
    const chosen = this.tags.get(name);
    if (chosen !== undefined) return chosen;
    if (name === 'boringcrypto') return this.has(EXPERIMENT + name);
    if (name.startsWith(EXPERIMENT)) {
      const experiment = name.slice(EXPERIMENT.length);
      const fits =
        !experiment.startsWith('regabi') || REGISTER_ARCHITECTURES.includes(this.platform.goarch);
      return fits && this.release.hasExperiment(experiment);
    }
    const release = releaseOfTag(name);
    if (release !== undefined) return release <= this.release.goVersion;
    return platformHas(this.platform, name);
  };
}
