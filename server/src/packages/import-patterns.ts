/** The packages that import paths with `...` name, and the reserved words such as `all`. */
import type { Build } from './builds';
import { isFailure, type Disk } from './disk';
import { isTestFile } from './file-constraints';
import { matcherOf, WILDCARD, type FolderWalk } from './folder-walk';
import { isWellFormed, type Location, type Tree } from './layouts/layout';
import { join, parentOf, pathWithin } from './paths';

export const RESERVED_PATTERNS = ['all', 'std', 'cmd', 'work', 'tool'] as const;
export type ReservedPattern = (typeof RESERVED_PATTERNS)[number];

const below = (prefix: string, rest: string) => (prefix === '' ? rest : join(prefix, rest));

export class ImportPatterns {
  private readonly here: Location;

  constructor(
    private readonly disk: Disk,
    private readonly walk: FolderWalk,
    private readonly build: Build,
    directory: string,
  ) {
    this.here = build.layout.describe(directory);
  }

  /** Undefined too for a package of the built-in table, which has no files to check. */
  one(importPath: string, importer = this.here): Location | undefined {
    const found = importer.layout.locate(importPath, importer);
    return found?.builtInText === undefined ? found : undefined;
  }

  matching(pattern: string): Location[] {
    const fixed = pattern.slice(0, pattern.indexOf(WILDCARD));
    const isMatch = matcherOf(pattern);
    return this.build.layout
      .trees()
      .flatMap((tree) => this.inTree(tree, fixed))
      .filter(({ importPath }) => isMatch(importPath));
  }

  reserved(word: ReservedPattern): Location[] {
    switch (word) {
      case 'std':
        return this.inGoTree('');
      case 'cmd':
        return this.inGoTree('cmd');
      case 'work':
        return this.own();
      case 'tool':
        return this.build.tools.flatMap((importPath) => this.one(importPath) ?? []);
      case 'all':
        return this.withImports(this.own(), this.reserved('tool'));
    }
  }

  isOwn({ directory, vendored }: Location): boolean {
    const holds = ({ root, isOwn }: Tree) => isOwn && pathWithin(root, directory) !== undefined;
    return !vendored && this.build.layout.trees().some(holds);
  }

  private own(): Location[] {
    const trees = this.build.layout.trees().filter(({ isOwn }) => isOwn);
    return trees.flatMap((tree) => this.inTree(tree, ''));
  }

  /** Only the part of the tree whose import paths can start with `fixed` is walked. */
  private inTree({ prefix, root }: Tree, fixed: string): Location[] {
    const start = fixed.slice(0, Math.max(0, fixed.lastIndexOf('/')));
    const within = prefix === '' ? start : pathWithin(prefix, start);
    if (within === undefined && !prefix.startsWith(fixed)) return [];
    const top = join(root, within ?? '');
    if (this.disk.kindOf(top) !== 'directory') return [];
    return [...this.walk.below(top)].flatMap(([folder, files]) => {
      const importPath = below(prefix, pathWithin(root, folder) ?? '');
      const found = files.length > 0 ? this.one(importPath) : undefined;
      return found?.directory === folder ? found : [];
    });
  }

  /** Unlike a wildcard, `std` and `cmd` take in their vendor folders. */
  private inGoTree(part: string): Location[] {
    const fmt = this.one('fmt');
    if (!fmt) return [];
    const root = join(parentOf(fmt.directory), part);
    return [root, join(root, 'vendor')]
      .filter((top) => this.disk.kindOf(top) === 'directory')
      .flatMap((top) => [...this.walk.below(top)])
      .map(([directory]) => ({ ...fmt, directory, importPath: '', vendored: false }));
  }

  /** The imports of tests count only in the user's own packages. */
  private withImports(own: readonly Location[], tools: readonly Location[]): Location[] {
    const found = new Map([...own, ...tools].map((each) => [each.directory, each]));
    const withTests = new Set(own.map(({ directory }) => directory));
    const { target } = this.build;
    for (const [directory, importer] of found) {
      for (const path of target.takenByName(this.disk.goFilesIn(directory))) {
        if (isTestFile(path) && !withTests.has(directory)) continue;
        const file = this.disk.sourceFile(path);
        for (const spec of !isFailure(file) && target.takes(file) ? file.imports : []) {
          const imported = isWellFormed(spec.path) ? this.one(spec.path, importer) : undefined;
          if (imported && !found.has(imported.directory)) found.set(imported.directory, imported);
        }
      }
    }
    return [...found.values()];
  }
}
