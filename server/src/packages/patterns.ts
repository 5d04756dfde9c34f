/** Reads files, folders, import paths and `...` as the go command does. Only `all` opens Go files. */
import type { Builds } from './builds';
import { isFailure, type Disk } from './disk';
import { isHidden } from './file-constraints';
import { FolderWalk, matcherOf, WILDCARD } from './folder-walk';
import { ImportPatterns, RESERVED_PATTERNS, type ReservedPattern } from './import-patterns';
import type { Location } from './layouts/layout';
import { remember } from '../../../shared/memo';
import type { BuildOptions, PackageMatch } from './model';
import { isAbsolute, join, parentOf, resolve } from './paths';

interface Entry {
  readonly named: Set<string>;
  candidates: readonly string[];
  isNamed: boolean;
  dependency?: PackageMatch['dependency'];
}

export interface PatternOptions extends BuildOptions {
  /** `...` goes on into nested modules. */
  readonly allModules?: boolean;
}

const mayBeImportPath = (pattern: string) => !pattern.startsWith('.') && !isAbsolute(pattern);

export class PatternMatcher {
  readonly errors: string[] = [];
  private readonly folders = new Map<string, Entry>();
  /** The folders that a `...` would have taken but for a go.mod above them. */
  private readonly passedOver: string[] = [];
  private readonly walk: FolderWalk;

  constructor(
    private readonly disk: Disk,
    private readonly builds: Builds,
    private readonly directory: string,
    private readonly options: PatternOptions,
  ) {
    this.walk = new FolderWalk(disk, builds, options.environment, (each) => this.errors.push(each));
  }

  matches(): PackageMatch[] {
    return [...this.folders].map(([directory, { named, candidates, isNamed, dependency }]) => ({
      directory,
      named: [...named],
      byWildcard: !isNamed,
      candidates: candidates.filter((path) => !named.has(path)),
      ...(dependency && { dependency }),
    }));
  }

  /** The roots of the modules with Go files that were left out. */
  otherModules(): string[] {
    const folders = this.passedOver.filter((folder) => !this.folders.has(folder));
    return [...new Set(folders.flatMap((folder) => this.builds.modules.rootAbove(folder) ?? []))];
  }

  add(pattern: string): void {
    const problem = pattern.includes(WILDCARD) ? this.addTree(pattern) : this.addOne(pattern);
    if (problem !== undefined) this.errors.push(`${pattern}: ${problem}`);
  }

  private get imports(): ImportPatterns {
    const build = this.builds.in(this.directory, this.options);
    return new ImportPatterns(this.disk, this.walk, build, this.directory);
  }

  private addOne(pattern: string): string | undefined {
    const path = this.disk.resolve(this.directory, pattern);
    const kind = this.disk.kindOf(path);
    const word = RESERVED_PATTERNS.find((each) => each === pattern);
    // Whoever has a folder `cmd` hardly means Go's own commands.
    const meansFolder = () => word === 'cmd' || this.disk.goFilesIn(path).length > 0;
    if (word && !(kind === 'directory' && meansFolder())) return this.addReserved(word);
    if (kind === 'file') {
      if (!path.endsWith('.go')) return 'not a Go file: its name does not end in .go';
      this.entryFor(parentOf(path)).named.add(path);
      return undefined;
    }
    const imported = !kind && mayBeImportPath(pattern) ? this.imports.one(pattern) : undefined;
    const folder = kind ? path : imported?.directory;
    const below = join(pattern, WILDCARD);
    const advice = `no Go files in this folder; for the folders below it too, write ${below}`;
    if (folder === undefined) {
      const hasSome = mayBeImportPath(pattern) && this.imports.matching(below).length > 0;
      return hasSome ? advice : 'no such file, folder or package';
    }
    const entries = this.disk.fileSystem.readDirectory(folder);
    if (isFailure(entries)) return entries.message;
    const isAdded = imported
      ? this.addPackage(imported, imported.vendored)
      : this.addFolder(folder, this.disk.goFilesIn(folder));
    if (!isAdded) return advice;
    this.entryFor(folder).isNamed = true;
    return undefined;
  }

  private addReserved(word: ReservedPattern): string | undefined {
    const { imports } = this;
    const takesOthers = word === 'all' || word === 'tool';
    const added = imports
      .reserved(word)
      .filter((each) => this.addPackage(each, takesOthers && !imports.isOwn(each)));
    if (added.length > 0) return undefined;
    if (word === 'tool') return 'go.mod names no tool that could be found';
    return word === 'std' || word === 'cmd'
      ? 'no Go installation was found'
      : 'matched no Go files; it needs a go.mod or go.work in this folder or above it';
  }

  private addTree(pattern: string): string | undefined {
    const fixed = pattern.slice(0, pattern.indexOf(WILDCARD));
    const written = /^.*[/\\]/s.exec(fixed)?.[0] ?? '';
    const root = this.disk.resolve(this.directory, written);
    const isFolder = this.disk.kindOf(root) !== undefined;
    const errorsBefore = this.errors.length;
    let count = isFolder ? this.addFolders(root, pattern.slice(written.length)) : 0;
    if (count === 0 && fixed !== '' && mayBeImportPath(pattern)) {
      const found = this.imports.matching(pattern);
      count = found.filter((each) => this.addPackage(each, each.vendored)).length;
    }
    if (count > 0 || this.errors.length > errorsBefore) return undefined;
    return isFolder ? 'matched no Go files' : 'no such folder or package';
  }

  private addFolders(root: string, pattern: string): number {
    const isMatch = matcherOf(resolve(root, pattern).slice(root.length));
    const { allModules, environment } = this.options;
    const silentWalk = new FolderWalk(this.disk, this.builds, environment, () => undefined);
    const tops = [root];
    let count = 0;
    for (const top of tops) {
      const isTaken = top === root || allModules;
      const walk = isTaken ? this.walk : silentWalk;
      for (const [folder, files] of walk.below(top, (module) => tops.push(module))) {
        if (!isMatch(folder.slice(root.length)) || files.every(isHidden)) continue;
        if (!isTaken) this.passedOver.push(folder);
        else if (this.addFolder(folder, files)) count++;
      }
    }
    return count;
  }

  private addPackage({ directory, importPath }: Location, isDependency: boolean): boolean {
    if (!this.addFolder(directory, this.disk.goFilesIn(directory))) return false;
    if (isDependency) this.entryFor(directory).dependency = { importPath, of: this.directory };
    return true;
  }

  private addFolder(folder: string, files: readonly string[]): boolean {
    const visible = files.filter((path) => !isHidden(path));
    if (visible.length > 0) this.entryFor(folder).candidates = visible;
    return visible.length > 0;
  }

  private entryFor(folder: string): Entry {
    const create = (): Entry => ({ named: new Set(), candidates: [], isNamed: false });
    return remember(this.folders, folder, create);
  }
}
