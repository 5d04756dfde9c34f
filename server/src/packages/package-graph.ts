/** The packages in use and who imports whom, so that a change drops exactly what it reaches. */
import type { SourceFile } from '../syntax';
import type { Disk } from './disk';
import { constraintsOf, isTestFile } from './file-constraints';
import type { Layout, Location } from './layouts/layout';
import { remember } from './memo';
import type { GoVersion, PackageHandle, PackageSource } from './model';
import { declaresMain, Folder, type PackageFiles } from './package-files';
import { parentOf } from './paths';
import type { Target } from './target';
import { importKey, methodKey, WorkspaceIndex } from './workspace-index';

/** Which of a folder's packages is meant. */
interface Variant {
  /** Undefined for the one that an import gets. */
  readonly name?: string | undefined;
  readonly withTests?: boolean;
  /** A file that no build of the folder takes, or one of several programs in it. */
  readonly around?: string | undefined;
}

/** Only a relative import may climb, and only at its start. */
function isWellFormed(importPath: string): boolean {
  const names = importPath.split('/');
  const first = names.findIndex((name) => name !== '.' && name !== '..');
  return first < 0 || names.slice(first).every((name) => !/^\.{0,2}$|[\\:\0]/.test(name));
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

class Source implements PackageSource {
  readonly handle: Handle;
  readonly importers = new Set<Source>();
  readonly imports = new Map<string, Source | undefined>();
  /** The packages that it was given as having a method, and the index's keys that it asked for. */
  readonly implementers = new Set<Source>();
  readonly askedKeys = new Set<string>();
  private cachedName: string | undefined;
  private programCount: number | undefined;
  private cachedFiles: PackageFiles | undefined;

  constructor(
    private readonly graph: PackageGraph,
    readonly key: string,
    private readonly location: Location,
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

  files(): readonly SourceFile[] {
    return this.loaded.files;
  }

  filesOfAnyBuild(): readonly SourceFile[] {
    return this.folder.everyFileOf(this.name);
  }

  goVersionOf(file: SourceFile): GoVersion {
    return constraintsOf(file).goVersion ?? this.location.goVersion;
  }

  resolveImport(importPath: string): Source | undefined {
    return remember(this.imports, importPath, () => {
      const { location: own } = this;
      const withTests = this.isExternalTest && importPath === own.importPath;
      if (!withTests && !isWellFormed(importPath)) return undefined;
      const location = withTests ? own : own.layout.locate(importPath, own);
      if (!location) return undefined;
      const imported = this.graph.get(location, this.target, { withTests });
      if (!this.stale) imported.importers.add(this);
      return imported;
    });
  }

  packagesWithMethod(name: string, limit: number): Source[] | undefined {
    this.askedKeys.add(methodKey(name));
    const folders = this.otherFoldersWith(methodKey(name));
    if (folders.length > limit) return undefined;
    const found = this.packagesIn(folders);
    for (const source of this.stale ? [] : found) {
      source.importers.add(this);
      this.implementers.add(source);
    }
    return found;
  }

  importersInWorkspace(): Source[] {
    return this.packagesIn(this.otherFoldersWith(importKey(this.importPath)));
  }

  private otherFoldersWith(key: string): string[] {
    const index = this.graph.indexOf(this.location.layout);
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

export class PackageGraph {
  /** The packages that are held. */
  size = 0;
  private readonly byDirectory = new Map<string, Map<string, Source>>();
  private readonly indexes = new Map<string, WorkspaceIndex>();

  constructor(readonly disk: Disk) {}

  indexOf({ key, workspace }: Layout): WorkspaceIndex | undefined {
    if (!workspace) return undefined;
    return remember(this.indexes, key, () => new WorkspaceIndex(this.disk, workspace.roots));
  }

  /** Files came or went, so any import may now lead elsewhere. */
  clear(): void {
    this.keepOnly(() => false);
    this.indexes.clear();
  }

  get(location: Location, target: Target, variant: Variant): Source {
    const { name, withTests = false, around } = variant;
    const key = [location.layout.key, target.key, name, withTests, around].join('\n');
    const sources = remember(this.byDirectory, location.directory, () => new Map<string, Source>());
    return remember(sources, key, () => {
      this.size++;
      return new Source(this, key, location, target, variant);
    });
  }

  /** The package to check a file in. It is the one that importers get wherever it can be. */
  holding(file: SourceFile, location: Location, target: Target): PackageSource {
    const written = file.packageClause?.name;
    const name = written === this.get(location, target, {}).name ? undefined : written;
    const variant = { name, withTests: isTestFile(file.path) };
    const usual = this.get(location, target, variant);
    const belongs =
      usual.files().includes(file) && !(written === 'main' && usual.holdsSeveralPrograms);
    return belongs ? usual : this.get(location, target, { ...variant, around: file.path });
  }

  fileChanged(path: string): void {
    const sources = this.sourcesIn(parentOf(path));
    this.drop(isTestFile(path) ? sources.filter(({ variant }) => variant.withTests) : sources);
    const keys = [...this.indexes.values()].flatMap((index) => index.fileChanged(path));
    if (keys.length === 0) return;
    const all = [...this.byDirectory.keys()].flatMap((directory) => this.sourcesIn(directory));
    this.drop(all.filter(({ askedKeys }) => keys.some((key) => askedKeys.has(key))));
  }

  /** Drops the packages of a folder that no import can reach. */
  dropUnimportable(directory: string): void {
    this.drop(
      this.sourcesIn(directory).filter(
        ({ variant }) => variant.withTests === true || variant.around !== undefined,
      ),
    );
  }

  /** Keeps the packages in some folders and all that they import. Returns the folders still in use. */
  keepOnly(isWanted: (directory: string) => boolean): Set<string> {
    const directories = [...this.byDirectory.keys()];
    const kept = new Set(directories.filter(isWanted).flatMap((each) => this.sourcesIn(each)));
    for (const source of kept) {
      for (const imported of source.imports.values()) if (imported) kept.add(imported);
      for (const implementer of source.implementers) kept.add(implementer);
    }
    this.drop(directories.flatMap((each) => this.sourcesIn(each)).filter((s) => !kept.has(s)));
    return new Set(this.byDirectory.keys());
  }

  private sourcesIn(directory: string): Source[] {
    return [...(this.byDirectory.get(directory)?.values() ?? [])];
  }

  private drop(sources: readonly Source[]): void {
    const reached = new Set(sources);
    for (const source of reached) {
      source.handle.stale = true;
      for (const importer of source.importers) reached.add(importer);
      for (const imported of source.imports.values()) imported?.importers.delete(source);
      for (const implementer of source.implementers) implementer.importers.delete(source);
      const siblings = this.byDirectory.get(source.directory);
      if (siblings?.delete(source.key)) this.size--;
      if (siblings?.size === 0) this.byDirectory.delete(source.directory);
    }
  }
}
