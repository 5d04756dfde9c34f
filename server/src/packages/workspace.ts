import { isResumed, type SourceFile } from '../syntax';
import { Builds } from './builds';
import { Disk, isFailure } from './disk';
import { constraintsOf, isTestFile } from './file-constraints';
import { inputsOf } from './inputs';
import { remember } from '../../../shared/memo';
import type {
  BuildOptions,
  FileSystem,
  Footprint,
  IndexAnswer,
  IndexQuestion,
  Inputs,
  PackageMatch,
  PackageSource,
  Placement,
  ReadFailure,
} from './model';
import { PackageGraph } from './package-graph';
import { baseName, isAbsolute, join, parentOf } from './paths';
import { PatternMatcher, type PatternOptions } from './patterns';
import { parseProjectSettings, SETTINGS_FILE, type ProjectSettings } from './project-settings';
import { Source } from './source';

/**
 * Characters of source that may pile up before all that no open document needs is dropped. It holds
 * the parts of the standard library that most code uses several times over.
 */
const SPARE_WEIGHT = 24_000_000;

/** What the types of one package cost, in characters. Each new set of tags brings new packages. */
const PACKAGE_WEIGHT = 10_000;

/** All that is known of the Go code on disk and in open documents. */
export class Workspace {
  private readonly disk: Disk;
  private readonly graph: PackageGraph;
  private builds: Builds;
  private readonly settings = new Map<string, ProjectSettings>();
  /** By folder, for the matches that have been selected. */
  private readonly dependencies = new Map<string, PackageMatch['dependency']>();
  private lastReleasedIn: string | undefined;
  private weightLimit = SPARE_WEIGHT;

  constructor(fileSystem: FileSystem) {
    this.disk = new Disk(fileSystem);
    this.graph = new PackageGraph(this.disk);
    this.builds = new Builds(this.disk);
  }

  place(path: string, options: BuildOptions): Placement | ReadFailure {
    const directory = parentOf(path);
    this.trim(directory);
    this.graph.footprint?.folders.push([directory, isTestFile(path) ? 'tests' : 'sources']);
    const file = this.disk.sourceFile(path);
    if (isFailure(file)) return file;
    const dependency = this.dependencies.get(directory);
    const home = dependency?.of ?? directory;
    const { layout, toolchain, problems, tooNew, target: usual } = this.builds.in(home, options);
    const imported = dependency && layout.locate(dependency.importPath, layout.describe(home));
    const location =
      imported?.directory === directory
        ? imported
        : this.builds.in(directory, options).layout.describe(directory);
    const target = usual.nearestTaking(file) ?? usual;
    return {
      file,
      source: this.graph.holding(file, location, target),
      moduleRoot: this.moduleRootOf(path),
      vendored: location.vendored || dependency !== undefined,
      tooNew,
      installation: toolchain && { goroot: toolchain.goroot, version: toolchain.version },
      problems: constraintsOf(file).isMalformed
        ? [...problems, `${path}: its //go:build line is malformed, and was ignored`]
        : problems,
    };
  }

  fileAt(path: string): SourceFile | ReadFailure {
    return this.disk.sourceFile(path);
  }

  /** Of the other Go files in its folder, whatever their build. */
  textsBeside(path: string): string[] {
    const others = this.disk.goFilesIn(parentOf(path)).filter((other) => other !== path);
    return others.map((other) => this.disk.readOptional(other));
  }

  moduleRootOf(path: string): string | undefined {
    const directory = parentOf(path);
    return this.builds.modules.rootAbove(this.dependencies.get(directory)?.of ?? directory);
  }

  /** The same object until the file changes. */
  projectSettings(moduleRoot: string): ProjectSettings {
    const path = join(moduleRoot, SETTINGS_FILE);
    return remember(this.settings, path, () => ({
      path,
      ...parseProjectSettings(this.disk.readText(path)),
    }));
  }

  /** Undefined closes the document. */
  setDocument(path: string, text: string | undefined): void {
    const opensOrCloses = text === undefined || this.disk.documentAt(path) === undefined;
    if (!this.disk.setDocument(path, text)) return;
    // A file that was never saved can bring a whole package into being.
    const comesOrGoes = opensOrCloses && isAbsolute(path) && !this.disk.fileSystem.kindOf(path);
    if (comesOrGoes || /^go\.(?:mod|work)$/.test(baseName(path))) this.structureChanged([]);
    this.settings.delete(path);
    this.graph.fileChanged(path);
  }

  filesChanged(paths: readonly string[]): void {
    const structural = [];
    for (const path of paths) {
      if (baseName(path) === SETTINGS_FILE) {
        this.settings.delete(path);
      } else if (!this.disk.wasListed(path) || this.disk.fileSystem.kindOf(path) !== 'file') {
        structural.push(path);
      } else if (this.disk.documentAt(path) === undefined) {
        this.disk.forgetFile(path);
        this.graph.fileChanged(path);
      }
    }
    if (structural.length > 0) this.structureChanged(structural);
  }

  /** True, and all is looked up anew, if an import that was missing may now be found. */
  findArrivals(): boolean {
    const { fileSystem } = this.disk;
    const failed = this.graph
      .all()
      .flatMap(({ searches, location }) =>
        [...searches.values()].flatMap(({ found, listed }) => (found ? [] : { listed, location })),
      );
    if (failed.length === 0) return false;
    const layouts = new Map(
      failed.flatMap(({ listed, location }) =>
        [...listed].map((each) => [each, location.layout] as const),
      ),
    );
    const arrived = [...layouts].filter(
      ([folder, layout]) =>
        this.disk.hasGainedGoFiles(folder) && !layout.isBeingDownloaded?.(folder),
    );
    // A go.mod that has come can bring modules into the build that were not looked for at all.
    const isNews =
      arrived.length > 0 ||
      this.builds.modules.absent.some((path) => fileSystem.kindOf(path) === 'file');
    if (isNews) this.structureChanged(arrived.map(([folder]) => folder));
    return isNews;
  }

  trace<Result>(requests: () => Result): { result: Result; footprint: Footprint } {
    const footprint: Footprint = (this.graph.footprint = { packages: new Set(), folders: [] });
    try {
      return { result: requests(), footprint };
    } finally {
      this.graph.footprint = undefined;
    }
  }

  inputsOf(footprints: readonly Footprint[]): Inputs {
    return inputsOf(this.graph, footprints, this.builds.toolchains.consulted);
  }

  /** Builds the index that questions about a package's callers and implementations need. */
  prepareIndex(source: PackageSource): void {
    const roots = source instanceof Source ? source.location.layout.workspace?.roots : undefined;
    if (roots) this.graph.indexOf(roots).complete();
  }

  askIndex({ roots, key }: IndexQuestion): IndexAnswer {
    return this.graph.indexOf(roots).answer(key);
  }

  /** The folders and files that some patterns cover. It is quick, because it reads none of them. */
  match(
    patterns: readonly string[],
    directory: string,
    options: PatternOptions,
  ): { matches: PackageMatch[]; errors: string[]; otherModules: string[] } {
    const matcher = new PatternMatcher(this.disk, this.builds, directory, options);
    for (const pattern of patterns) matcher.add(pattern);
    return {
      matches: matcher.matches(),
      errors: matcher.errors,
      otherModules: matcher.otherModules(),
    };
  }

  /** The files of a match that a build takes. One that cannot be read stays in, to be reported. */
  select(match: PackageMatch, options: BuildOptions): string[] {
    const { directory, named, candidates, dependency } = match;
    this.trim(directory);
    this.graph.footprint?.folders.push([directory, 'tests']);
    if (dependency) this.dependencies.set(directory, dependency);
    else this.dependencies.delete(directory);
    const { target } = this.builds.in(dependency?.of ?? directory, options);
    const taken = candidates.filter((path) => {
      if (!target.takesName(path)) return false;
      const file = this.disk.sourceFile(path);
      return isFailure(file) || target.takes(file);
    });
    return [...named, ...taken].sort();
  }

  /** A file that is not open has been checked. Once the work leaves its folder, the tests there go. */
  release(path: string): void {
    const previous = this.lastReleasedIn;
    this.lastReleasedIn = parentOf(path);
    if (previous === undefined || previous === this.lastReleasedIn) return;
    if (this.disk.hasDocumentsIn(previous)) return;
    this.graph.dropUnimportable(previous);
    for (const test of this.disk.goFilesIn(previous).filter(isTestFile)) this.disk.forgetFile(test);
  }

  /** Any import may now lead elsewhere. Files that did not change stay parsed. */
  private structureChanged(paths: readonly string[]): void {
    this.graph.clear();
    this.disk.forgetStructure(new Set(paths));
    this.builds = new Builds(this.disk);
    for (const path of this.settings.keys()) {
      if (paths.some((changed) => path.startsWith(`${changed}/`))) this.settings.delete(path);
    }
  }

  private get weight(): number {
    return this.disk.weight + this.graph.size * PACKAGE_WEIGHT;
  }

  private trim(current: string): void {
    if (this.weight <= this.weightLimit || isResumed()) return;
    const inUse = this.graph.keepOnly((each) => each === current || this.disk.hasDocumentsIn(each));
    inUse.add(current);
    this.disk.keepOnly((path) => inUse.has(parentOf(path)));
    this.weightLimit = this.weight + SPARE_WEIGHT;
  }
}
