/** One package under one build, and the packages that it has been given. */
import type { SourceFile } from '../syntax';
import { constraintsOf } from './file-constraints';
import { isWellFormed, type Location } from './layouts/layout';
import { remember } from '../../../shared/memo';
import type { GoVersion, PackageHandle, PackageSource } from './model';
import { declaresMain, Folder, type PackageFiles } from './package-files';
import type { PackageGraph } from './package-graph';
import type { Target } from './target';
import { importKey, methodKey } from './workspace-index';

/** Which of a folder's packages is meant. */
export interface Variant {
  /** Undefined for the one that an import gets. */
  readonly name?: string | undefined;
  readonly withTests?: boolean;
  /** A file that no build of the folder takes, or one of several programs in it. */
  readonly around?: string | undefined;
}

class Handle implements PackageHandle {
  stale = false;

  constructor(
    private readonly graph: PackageGraph,
    private readonly location: Location,
    private readonly target: Target,
    private readonly variant: Variant,
  ) {}

  current(): PackageSource {
    return this.graph.get(this.location, this.target, this.variant);
  }
}

export class Source implements PackageSource {
  readonly handle: Handle;
  readonly importers = new Set<Source>();
  private readonly imports = new Map<string, Source | undefined>();
  /** The packages that it was given, as imports or as having a method. What is known of it may rest on them. */
  readonly used = new Set<Source>();
  /** The index's keys that it asked for. */
  readonly askedKeys = new Set<string>();
  /** Where each import led, and the folders that were listed on the way. */
  readonly searches = new Map<string, { found: Location | undefined; listed: Set<string> }>();
  /** Those of the listed folders that gave it no package. */
  readonly onlyListed = new Set<string>();
  readsEveryFile = false;
  private cachedName: string | undefined;
  private programCount: number | undefined;
  private cachedFiles: PackageFiles | undefined;

  constructor(
    private readonly graph: PackageGraph,
    readonly key: string,
    readonly location: Location,
    private readonly target: Target,
    readonly variant: Variant,
  ) {
    this.handle = new Handle(graph, location, target, variant);
  }

  get stale(): boolean {
    return this.handle.stale;
  }

  get importPath(): string {
    return this.location.importPath + (this.isExternalTest ? '_test' : '');
  }

  get name(): string {
    return (this.cachedName ??= this.variant.name ?? this.folder.importedName());
  }

  get directory(): string {
    return this.location.directory;
  }

  get standard(): boolean {
    return this.location.standard;
  }

  get complete(): boolean {
    return this.loaded.complete;
  }

  get goos(): string {
    return this.target.platform.goos;
  }

  get goarch(): string {
    return this.target.platform.goarch;
  }

  get release(): GoVersion {
    return this.target.release.goVersion;
  }

  files(): readonly SourceFile[] {
    return this.loaded.files;
  }

  filesOfAnyBuild(): readonly SourceFile[] {
    this.readsEveryFile = true;
    return this.folder.everyFileOf(this.name);
  }

  goVersionOf(file: SourceFile): GoVersion {
    return constraintsOf(file).goVersion ?? this.location.goVersion;
  }

  canImport(importPath: string): boolean {
    return this.locate(importPath) !== undefined;
  }

  resolveImport(importPath: string): Source | undefined {
    return remember(this.imports, importPath, () => {
      const location = this.locate(importPath);
      if (!location) return undefined;
      const withTests = location === this.location;
      const imported = this.graph.get(location, this.target, { withTests });
      if (!this.stale) imported.importers.add(this);
      this.used.add(imported);
      this.onlyListed.delete(location.directory);
      return imported;
    });
  }

  packagesWithMethod(name: string, limit: number): Source[] | undefined {
    const folders = this.otherFoldersWith(methodKey(name));
    if (folders.length > limit) return undefined;
    const found = this.packagesIn(folders);
    for (const source of found) {
      if (!this.stale) source.importers.add(this);
      this.used.add(source);
    }
    return found;
  }

  importersInWorkspace(): Source[] {
    return this.packagesIn(this.otherFoldersWith(importKey(this.importPath)));
  }

  private locate(importPath: string): Location | undefined {
    const { location: own } = this;
    if (this.isExternalTest && importPath === own.importPath) return own;
    if (!isWellFormed(importPath)) return undefined;
    return remember(this.searches, importPath, () => {
      const [found, listed] = this.graph.disk.noteListings(() =>
        own.layout.locate(importPath, own),
      );
      for (const folder of listed) this.onlyListed.add(folder);
      return { found, listed };
    }).found;
  }

  private otherFoldersWith(key: string): string[] {
    this.askedKeys.add(key);
    const { workspace } = this.location.layout;
    const index = workspace && this.graph.indexOf(workspace.roots);
    return index?.foldersWith(key).filter((folder) => folder !== this.directory) ?? [];
  }

  private packagesIn(folders: readonly string[]): Source[] {
    const layout = this.location.layout.workspace?.layout;
    return layout
      ? folders.map((folder) => this.graph.get(layout.describe(folder), this.target, {}))
      : [];
  }

  /** As in a folder of scripts, each started with `go run`. */
  get holdsSeveralPrograms(): boolean {
    return (this.programCount ??= this.files().filter(declaresMain).length) > 1;
  }

  private get isExternalTest(): boolean {
    return this.variant.withTests === true && this.variant.name?.endsWith('_test') === true;
  }

  private get folder(): Folder {
    return new Folder(this.graph.disk, this.location, this.target);
  }

  private get loaded(): PackageFiles {
    return (this.cachedFiles ??= this.load());
  }

  private load(): PackageFiles {
    const { name, withTests = false, around } = this.variant;
    if (around === undefined) return this.folder.filesOf(this.name, withTests);
    const usual = this.graph.get(this.location, this.target, { name, withTests });
    return this.folder.filesAround(around, usual.loaded);
  }
}
