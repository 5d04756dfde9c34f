/** Reads files, folders, import paths and `...` as the go command does. No Go file is opened. */
import type { Builds } from './builds';
import { isFailure, type Disk } from './disk';
import { isHidden } from './file-constraints';
import { remember } from './memo';
import type { BuildOptions, PackageMatch } from './model';
import { baseName, isAbsolute, join, parentOf, pathWithin, resolve } from './paths';

const WILDCARD = '...';

/** `a/...` takes in `a` itself. A wildcard never reaches into a vendor folder. */
function matcherOf(pattern: string): (directory: string) => boolean {
  const markVendor = (path: string) => path.replace(/(?<=^|\/)vendor(?=\/)/g, '\0');
  const source = markVendor(pattern)
    .split(WILDCARD)
    .map((literal) => literal.replace(/[.*+?^${}()|[\]\\]/g, '\\$&'))
    .join('[^\\0]*');
  const expression = new RegExp(`^${source}$`);
  return (path) => expression.test(markVendor(path)) || expression.test(markVendor(`${path}/`));
}

export class PatternMatcher {
  readonly errors: string[] = [];
  private readonly folders = new Map<string, { named: Set<string>; candidates: string[] }>();
  private readonly namedFolders = new Set<string>();

  constructor(
    private readonly disk: Disk,
    private readonly builds: Builds,
    private readonly directory: string,
    private readonly options: BuildOptions,
  ) {}

  matches(): PackageMatch[] {
    return [...this.folders].map(([directory, { named, candidates }]) => ({
      directory,
      named: [...named],
      byWildcard: !this.namedFolders.has(directory),
      candidates: candidates.filter((path) => !named.has(path)),
    }));
  }

  add(pattern: string): void {
    const problem = pattern.includes(WILDCARD) ? this.addTree(pattern) : this.addOne(pattern);
    if (problem !== undefined) this.errors.push(`${pattern}: ${problem}`);
  }

  private addOne(pattern: string): string | undefined {
    const path = resolve(this.directory, pattern);
    const isGoFile = path.endsWith('.go');
    const kind = this.disk.kindOf(path);
    if (kind === 'file' && !isGoFile) return 'not a Go file: its name does not end in .go';
    if (kind === 'file') {
      this.entryFor(parentOf(path)).named.add(path);
      return undefined;
    }
    const folder = kind ? path : this.folderOfImport(pattern);
    if (folder === undefined) return 'no such file, folder or package';
    const entries = this.disk.fileSystem.readDirectory(folder);
    if (isFailure(entries)) return entries.message;
    this.namedFolders.add(folder);
    if (this.addFolder(folder, this.disk.goFilesIn(folder))) return undefined;
    return `no Go files in this folder; for the folders below it too, write ${join(pattern, WILDCARD)}`;
  }

  private addTree(pattern: string): string | undefined {
    const fixed = pattern.slice(0, pattern.indexOf(WILDCARD));
    const written = /^.*[/\\]/s.exec(fixed)?.[0] ?? '';
    const path = resolve(this.directory, written);
    const root = this.disk.kindOf(path) ? path : this.folderOfImport(written.slice(0, -1));
    if (root === undefined) return 'no such folder or package';
    const isMatch = matcherOf(resolve(root, pattern.slice(written.length)).slice(root.length));
    const errorsBefore = this.errors.length;
    let count = 0;
    for (const [folder, files] of this.walk(root, root)) {
      if (isMatch(folder.slice(root.length)) && this.addFolder(folder, files)) count++;
    }
    return count === 0 && this.errors.length === errorsBefore ? 'matched no Go files' : undefined;
  }

  private folderOfImport(importPath: string): string | undefined {
    if (importPath.startsWith('.') || isAbsolute(importPath)) return undefined;
    const { layout } = this.builds.in(this.directory, this.options);
    const found = layout.locate(importPath, layout.describe(this.directory));
    if (found && !found.builtInText) return found.directory;
    // A folder with no Go files of its own can still start a pattern.
    const root = this.builds.modules.rootAbove(this.directory);
    const module = root === undefined ? undefined : this.builds.modules.at(root).module;
    const within = module === undefined ? undefined : pathWithin(module, importPath);
    const folder = root === undefined || within === undefined ? undefined : join(root, within);
    return folder !== undefined && this.disk.kindOf(folder) === 'directory' ? folder : undefined;
  }

  /** Links to folders are not followed, so there is no loop to fall into. */
  private *walk(folder: string, root: string): Generator<[string, string[]]> {
    const listing = this.disk.fileSystem.readDirectory(folder);
    if (isFailure(listing)) {
      this.errors.push(`${folder}: ${listing.message}`);
      return;
    }
    const entries = listing.toSorted((a, b) => (a.name < b.name ? -1 : 1));
    const files = entries.filter(({ kind }) => kind === 'file').map(({ name }) => name);
    if (files.includes('go.mod') && this.isForeignModule(folder, root)) return;
    yield [folder, files.filter((name) => name.endsWith('.go')).map((name) => join(folder, name))];
    if (folder !== root && baseName(folder) === 'vendor') return;
    for (const { name, kind, isLink } of entries) {
      if (kind !== 'directory' || isLink || isHidden(name) || name === 'testdata') continue;
      const child = join(folder, name);
      if (!this.isIgnored(child)) yield* this.walk(child, root);
    }
  }

  /** From outside any module every module is taken, where the go command would refuse. */
  private isForeignModule(folder: string, root: string): boolean {
    const { modules } = this.builds;
    if (folder === root || modules.rootAbove(root) === undefined) return false;
    const workspace = modules.workspaceAt(root, this.options.environment);
    return !workspace?.members.some((member) => pathWithin(folder, member.root) !== undefined);
  }

  /** go.mod can ignore `./a` at the module's root, or `a` at any depth. */
  private isIgnored(folder: string): boolean {
    const root = this.builds.modules.rootAbove(parentOf(folder));
    if (root === undefined) return false;
    const { module, ignores } = this.builds.modules.at(root);
    // It is documentation in the form of a package.
    if (module === 'std' && folder === join(root, 'builtin')) return true;
    return ignores.some((ignored) => {
      if (ignored.startsWith('./')) return resolve(root, ignored) === folder;
      return folder.slice(root.length).endsWith(resolve('/', ignored));
    });
  }

  private addFolder(folder: string, files: readonly string[]): boolean {
    const visible = files.filter((path) => !isHidden(path));
    if (visible.length > 0) this.entryFor(folder).candidates = visible;
    return visible.length > 0;
  }

  private entryFor(folder: string) {
    return remember(this.folders, folder, () => ({ named: new Set<string>(), candidates: [] }));
  }
}
