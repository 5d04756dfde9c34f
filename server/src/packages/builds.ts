/** Works out how the go command would build in a folder. It holds until a go.mod or the like changes. */
import type { Disk } from './disk';
import { builtInLayout } from './layouts/built-in-layout';
import { GopathLayout } from './layouts/gopath-layout';
import type { HomeLayout, Layout } from './layouts/layout';
import { ModuleLayout } from './layouts/module-layout';
import { StandardLayout } from './layouts/standard-layout';
import { remember } from '../../../shared/memo';
import { faultOfPlatform } from '../../../shared/platforms';
import type { BuildOptions, GoEnvironment } from './model';
import { Modules, type MainModules, type Manifest } from './modules';
import { isAbsolute, join, parentOf } from './paths';
import { Target } from './target';
import { isTooOldFor, Toolchains, type Toolchain } from './toolchains';
import { NEWEST_KNOWN_GO } from './versions';

export interface Build {
  readonly layout: HomeLayout;
  readonly target: Target;
  readonly toolchain: Toolchain | undefined;
  readonly problems: readonly string[];
  /** The import paths of go.mod's `tool` lines. */
  readonly tools: readonly string[];
  /** A go.mod or go.work whose go line is newer than the toolchain. */
  readonly tooNew: Manifest | undefined;
}

export class Builds {
  readonly modules: Modules;
  readonly toolchains: Toolchains;
  private readonly builds = new WeakMap<GoEnvironment, Map<string, Build>>();
  private readonly standardLayouts = new Map<string, StandardLayout>();

  constructor(private readonly disk: Disk) {
    this.modules = new Modules(disk);
    this.toolchains = new Toolchains(disk);
  }

  in(directory: string, options: BuildOptions): Build {
    const { environment, buildTags } = options;
    const known = remember(this.builds, environment, () => new Map<string, Build>());
    const main = this.mainModulesIn(directory, environment);
    const key = `${buildTags.join()} ${main?.top.path ?? ''} ${main?.top.root ?? ''}`;
    return remember(known, key, () => this.create(main, options));
  }

  private mainModulesIn(directory: string, environment: GoEnvironment): MainModules | undefined {
    const { modules } = this;
    const usesModules = environment.variables.GO111MODULE !== 'off';
    const root = modules.rootAbove(directory);
    if (root === undefined) {
      return usesModules && isAbsolute(directory)
        ? modules.workspaceAt(directory, environment)
        : undefined;
    }
    const module = modules.at(root);
    if (isGoTree(module)) return { top: module, members: [module] };
    return usesModules ? modules.mainModulesOf(module, environment) : undefined;
  }

  private create(main: MainModules | undefined, options: BuildOptions): Build {
    const toolchain = this.toolchains.choose(options.environment, main?.top);
    const manifests = main ? [...new Set([main.top, ...main.members])] : [];
    return {
      toolchain,
      layout: this.layoutOf(main, options.environment, toolchain),
      target: Target.of(options, {
        goVersion: toolchain?.goVersion ?? NEWEST_KNOWN_GO,
        hasExperiment: (name) =>
          toolchain !== undefined && this.toolchains.defaultExperimentsOf(toolchain).has(name),
      }),
      problems: [
        faultOfPlatform(options.environment) ?? [],
        ...manifests.map(({ problems }) => problems),
      ].flat(),
      tools: manifests.flatMap(({ tools }) => tools),
      tooNew: toolchain && manifests.find((manifest) => isTooOldFor(toolchain, manifest)),
    };
  }

  private layoutOf(
    main: MainModules | undefined,
    environment: GoEnvironment,
    toolchain: Toolchain | undefined,
  ): HomeLayout {
    const installed = toolchain && join(toolchain.goroot, 'src');
    if (main?.top.module === 'std') return this.standardLayout(main.top.root);
    if (main?.top.module === 'cmd') {
      const parent = parentOf(main.top.root);
      const libraryRoot = this.modules.at(parent).module === 'std' ? parent : installed;
      if (libraryRoot !== undefined) return this.standardLayout(libraryRoot, main.top.root);
    }
    const library: Layout = installed ? this.standardLayout(installed) : builtInLayout;
    if (main) return new ModuleLayout(this.disk, this.modules, main, environment, library);
    const goVersion = toolchain?.goVersion ?? NEWEST_KNOWN_GO;
    return new GopathLayout(this.disk, environment.gopath, library, goVersion);
  }

  /** Shared by all builds, so that the library is loaded once however many modules use it. */
  private standardLayout(root: string, commandRoot = join(root, 'cmd')): StandardLayout {
    return remember(
      this.standardLayouts,
      `${root}\n${commandRoot}`,
      () => new StandardLayout(this.disk, root, commandRoot, this.modules.at(root).goVersion),
    );
  }
}

const isGoTree = ({ module }: Manifest) => module === 'std' || module === 'cmd';
