/** A module or a go.work, with its dependencies in `vendor/`, local folders or the module cache. */
import type { Disk } from '../disk';
import { goFlag } from '../go-flags';
import type { GoEnvironment, GoVersion } from '../model';
import type { MainModules, Manifest, Modules } from '../modules';
import { join, pathWithin } from '../paths';
import { asForeign, type HomeLayout, type Layout, type Location, type Tree } from './layout';
import { Requirements } from './requirements';
import { VendorList } from './vendor-list';

/** From this go line on, a vendor folder is used unasked. */
const FIRST_TO_VENDOR: GoVersion = 14;

export class ModuleLayout implements HomeLayout {
  readonly key: string;
  readonly workspace: NonNullable<Layout['workspace']>;
  private readonly mainRoots: ReadonlyMap<string | undefined, string>;
  private readonly requirements: Requirements;
  private readonly vendor: VendorList;
  private readonly usesVendor: boolean;
  private cachedTrees: readonly Tree[] | undefined;

  constructor(
    private readonly disk: Disk,
    private readonly modules: Modules,
    private readonly main: MainModules,
    private readonly environment: GoEnvironment,
    private readonly library: Layout,
  ) {
    const { top, members } = main;
    this.mainRoots = new Map(members.map(({ module, root }) => [module, root]));
    this.workspace = { roots: members.map(({ root }) => root), layout: this };
    this.requirements = new Requirements(disk, modules, main, environment.gomodcache);
    this.vendor = new VendorList(disk, join(top.root, 'vendor'));
    const mode = goFlag(environment, 'mod');
    this.usesVendor = mode ? mode === 'vendor' : this.vendorsUnasked();
    this.key = [
      'module',
      top.path,
      top.root,
      environment.gomodcache,
      this.usesVendor,
      library.key,
    ].join();
  }

  locate(importPath: string, importer: Location): Location | undefined {
    if (importPath.startsWith('.')) return undefined;
    const standard = this.library.locate(importPath, importer);
    if (standard) return standard;
    const { mainRoots, requirements } = this;
    if (this.usesVendor) {
      return this.search(importPath, (path) => mainRoots.get(path)) ?? this.inVendor(importPath);
    }
    return this.search(importPath, (path) => mainRoots.get(path) ?? requirements.rootOf(path));
  }

  trees(): readonly Tree[] {
    return (this.cachedTrees ??= [
      ...asForeign(this.library),
      ...this.main.members.map(({ module = '', root }) => ({ prefix: module, root, isOwn: true })),
      ...(this.usesVendor
        ? [{ prefix: '', root: this.vendor.directory, isOwn: false }]
        : this.requirements.trees()),
    ]);
  }

  isBeingDownloaded(directory: string): boolean {
    const { gomodcache } = this.environment;
    if (gomodcache === undefined) return false;
    const [, path, version] =
      /^([^@]+)@([^/]+)/.exec(pathWithin(gomodcache, directory) ?? '') ?? [];
    const mark = join(gomodcache, `cache/download/${path}/@v/${version}.partial`);
    return path !== undefined && this.disk.fileSystem.kindOf(mark) !== undefined;
  }

  describe(directory: string): Location {
    const vendoredPath = pathWithin(this.vendor.directory, directory);
    if (vendoredPath) {
      return this.location(directory, vendoredPath, this.vendor.goVersionOf(vendoredPath), true);
    }
    const home = this.modules.rootAbove(directory);
    // A script beside a go.work is in no module, and imports from them all.
    if (home === undefined)
      return this.location(directory, `_${directory}`, this.main.top.goVersion, false);
    const { module, root, goVersion } = this.manifestAt(home);
    const within =
      pathWithin(root, directory) ?? pathWithin(root, this.disk.realPath(directory)) ?? '';
    const isVendored = within.startsWith('vendor/') || this.isInCache(directory);
    return this.location(directory, join(module ?? `_${root}`, within), goVersion, isVendored);
  }

  private vendorsUnasked(): boolean {
    const { top, members } = this.main;
    if (this.disk.kindOf(this.vendor.directory) !== 'directory') return false;
    const isWorkspace = !members.includes(top);
    const isNewEnough = top.go !== undefined && top.goVersion >= FIRST_TO_VENDOR;
    return isNewEnough && this.vendor.isForWorkspace() === isWorkspace;
  }

  private manifestAt(root: string): Manifest {
    return this.main.members.find((each) => each.root === root) ?? this.modules.at(root);
  }

  /** Tries each prefix of the import path as a module path, longest first. */
  private search(
    importPath: string,
    rootOf: (modulePath: string) => string | undefined,
  ): Location | undefined {
    for (let end = importPath.length; end > 0; end = importPath.lastIndexOf('/', end - 1)) {
      const root = rootOf(importPath.slice(0, end));
      if (root === undefined) continue;
      const directory = join(root, importPath.slice(end + 1));
      if (this.disk.goFilesIn(directory).length === 0) continue;
      const isInCache = this.isInCache(root);
      // A module nested in this one owns its own folders.
      if (!isInCache && pathWithin(root, this.modules.rootAbove(directory) ?? root)) continue;
      return this.location(directory, importPath, this.manifestAt(root).goVersion, isInCache);
    }
    return undefined;
  }

  private inVendor(importPath: string): Location | undefined {
    const directory = join(this.vendor.directory, importPath);
    return this.disk.goFilesIn(directory).length > 0 ? this.describe(directory) : undefined;
  }

  private isInCache(directory: string): boolean {
    const { gomodcache } = this.environment;
    return gomodcache !== undefined && pathWithin(gomodcache, directory) !== undefined;
  }

  private location(
    directory: string,
    importPath: string,
    goVersion: GoVersion,
    vendored: boolean,
  ): Location {
    return { directory, importPath, goVersion, vendored, standard: false, layout: this };
  }
}
