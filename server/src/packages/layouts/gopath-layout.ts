/** Code outside any module: under GOPATH/src, or in a folder by itself. */
import type { Disk } from '../disk';
import type { GoVersion } from '../model';
import { ancestorsOf, join, pathWithin, resolve } from '../paths';
import { asForeign, type HomeLayout, type Layout, type Location, type Tree } from './layout';

/** Without a go.mod to say otherwise, the go command keeps GOPATH code at this language version. */
const GOPATH_GO: GoVersion = 21;

export class GopathLayout implements HomeLayout {
  readonly key: string;
  private readonly roots: readonly string[];

  constructor(
    private readonly disk: Disk,
    gopath: readonly string[],
    private readonly library: Layout,
    private readonly goVersion: GoVersion,
  ) {
    this.key = `gopath ${gopath.join()} ${library.key}`;
    this.roots = gopath.map((entry) => join(entry, 'src'));
  }

  locate(importPath: string, importer: Location): Location | undefined {
    if (importPath.startsWith('.')) return this.firstOf([resolve(importer.directory, importPath)]);
    const within = (folders: readonly string[]) => folders.map((each) => join(each, importPath));
    return (
      this.firstOf(within(this.vendorFoldersAbove(importer.directory))) ??
      this.library.locate(importPath, importer) ??
      this.firstOf(within(this.roots))
    );
  }

  trees(): Tree[] {
    return [
      ...asForeign(this.library),
      ...this.roots.map((root) => ({ prefix: '', root, isOwn: true })),
    ];
  }

  describe(directory: string): Location {
    const path = this.roots.map((root) => pathWithin(root, directory)).find((each) => each);
    return {
      directory,
      importPath: path?.replace(/^(?:.*\/)?vendor\//, '') ?? `_${directory}`,
      goVersion: path === undefined ? this.goVersion : Math.min(GOPATH_GO, this.goVersion),
      standard: false,
      vendored: /(?:^|\/)vendor\//.test(path ?? ''),
      layout: this,
    };
  }

  private vendorFoldersAbove(directory: string): string[] {
    return [...ancestorsOf(directory)]
      .filter((folder) => this.roots.some((root) => pathWithin(root, folder) !== undefined))
      .map((folder) => join(folder, 'vendor'))
      .filter((vendor) => this.disk.kindOf(vendor) === 'directory');
  }

  private firstOf(directories: readonly string[]): Location | undefined {
    const found = directories.find((directory) => this.disk.goFilesIn(directory).length > 0);
    return found === undefined ? undefined : this.describe(found);
  }
}
