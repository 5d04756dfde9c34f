/** A module or a go.work, with its dependencies in `vendor/`, local folders or the module cache. */
import type { Disk } from '../disk';
import { goFlag } from '../go-flags';
import type { GoEnvironment, GoVersion } from '../model';
import type { MainModules, Modules } from '../modules';
import { join, pathWithin } from '../paths';
import type { HomeLayout, Layout, Location } from './layout';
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

  constructor(
    private readonly disk: Disk,
    private readonly modules: Modules,
    main: MainModules,
    private readonly environment: GoEnvironment,
    private readonly library: Layout,
  ) {
    const { top, members } = main;
    this.mainRoots = new Map(members.map(({ module, root }) => [module, root]));
    this.workspace = { roots: members.map(({ root }) => root), layout: this };
    this.requirements = new Requirements(modules, main, environment.gomodcache);
    this.vendor = new VendorList(disk, join(top.root, 'vendor'));
    const mode = goFlag(environment, 'mod');
    const isVendored = disk.kindOf(this.vendor.directory) === 'directory';
    this.usesVendor = mode ? mode === 'vendor' : isVendored && top.goVersion >= FIRST_TO_VENDOR;
    this.key = ['module', top.path, environment.gomodcache, this.usesVendor, library.key].join();
  }

  locate(importPath: string, importer: Location): Location | undefined {
    if (importPath.startsWith('.')) return undefined;
    const standard = this.library.locate(importPath, importer);
    if (standard) return standard;
    const { mainRoots, requirements } = this;
    if (this.usesVendor) {
      return this.search(importPath, (path) => mainRoots.get(path)) ?? this.inVendor(importPath);
    }
    return (
      this.search(importPath, (path) => mainRoots.get(path) ?? requirements.listedRoot(path)) ??
      this.search(importPath, (path) => requirements.indirectRoot(path))
    );
  }

  describe(directory: string): Location {
    const vendoredPath = pathWithin(this.vendor.directory, directory);
    if (vendoredPath) {
      return this.location(directory, vendoredPath, this.vendor.goVersionOf(vendoredPath), true);
    }
    const { module, root, goVersion } = this.modules.at(
      this.modules.rootAbove(directory) ?? directory,
    );
    const within =
      pathWithin(root, directory) ?? pathWithin(root, this.disk.realPath(directory)) ?? '';
    const isVendored = within.startsWith('vendor/') || this.isInCache(directory);
    return this.location(directory, join(module ?? `_${root}`, within), goVersion, isVendored);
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
      return this.location(directory, importPath, this.modules.at(root).goVersion, isInCache);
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
