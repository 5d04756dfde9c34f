/** The packages in use and who imports whom, so that a change drops exactly what it reaches. */
import type { SourceFile } from '../syntax';
import type { Disk } from './disk';
import { isTestFile } from './file-constraints';
import type { Location } from './layouts/layout';
import { remember } from '../../../shared/memo';
import type { Footprint, PackageSource } from './model';
import { parentOf } from './paths';
import { Source, type Variant } from './source';
import type { Target } from './target';
import { WorkspaceIndex } from './workspace-index';

export class PackageGraph {
  /** The packages that are held. */
  size = 0;
  /** While set, it collects the packages that are handed out. */
  footprint: Footprint | undefined;
  private readonly byDirectory = new Map<string, Map<string, Source>>();
  private readonly indexes = new Map<string, WorkspaceIndex>();

  constructor(readonly disk: Disk) {}

  indexOf(roots: readonly string[]): WorkspaceIndex {
    return remember(this.indexes, roots.join('\n'), () => new WorkspaceIndex(this.disk, roots));
  }

  all(): Source[] {
    return [...this.byDirectory.keys()].flatMap((directory) => this.sourcesIn(directory));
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
    const source = remember(sources, key, () => {
      this.size++;
      return new Source(this, key, location, target, variant);
    });
    this.footprint?.packages.add(source);
    return source;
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
    this.drop(this.all().filter(({ askedKeys }) => keys.some((key) => askedKeys.has(key))));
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
      for (const used of source.used) kept.add(used);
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
      for (const used of source.used) used.importers.delete(source);
      const siblings = this.byDirectory.get(source.directory);
      if (siblings?.delete(source.key)) this.size--;
      if (siblings?.size === 0) this.byDirectory.delete(source.directory);
    }
  }
}
