/** Which of the user's own folders declare a method or import a package. Imports cannot tell that. */
import { mayPause, parseFile } from '../syntax';
import { isFailure, type Disk } from './disk';
import { isHidden, isTestFile } from './file-constraints';
import { remember } from '../../../shared/memo';
import type { IndexAnswer } from './model';
import { join, parentOf } from './paths';

const METHOD = /^[ \t]*func\s*\([^()]*\)\s*([\p{L}_][\p{L}\p{N}_]*)\s*\(/gmu;

export const methodKey = (name: string): string => `method ${name}`;
export const importKey = (importPath: string): string => `import ${importPath}`;

/** By the text alone, so a comment or a string can bring one too. */
export function methodKeysIn(path: string, text: string): string[] {
  return isTestFile(path)
    ? []
    : Array.from(text.matchAll(METHOD), ([, name = '']) => methodKey(name));
}

/** Made on first use, from one reading of each file but the tests. It keeps none of their text. */
export class WorkspaceIndex {
  private readonly searched: string[] = [];
  private readonly keysOfFiles = new Map<string, ReadonlySet<string>>();
  private readonly filesOfKeys = new Map<string, Set<string>>();
  private readonly foldersOfKeys = new Map<string, readonly string[]>();
  private readonly walk: Iterator<void> = this.addRoots();

  constructor(
    private readonly disk: Disk,
    private readonly roots: readonly string[],
  ) {}

  /** After a pause it goes on with the next file. */
  complete(): void {
    while (!this.walk.next().done) mayPause();
  }

  foldersWith(key: string): readonly string[] {
    this.complete();
    return remember(this.foldersOfKeys, key, () =>
      [...new Set([...(this.filesOfKeys.get(key) ?? [])].map(parentOf))].sort(),
    );
  }

  answer(key: string): IndexAnswer {
    return { roots: this.roots, key, folders: this.foldersWith(key), searched: this.searched };
  }

  /** Returns the keys that the file gained or lost. */
  fileChanged(path: string): string[] {
    const before = this.keysOfFiles.get(path);
    if (!before) return [];
    const after = this.addFile(path);
    this.foldersOfKeys.clear();
    const lost = [...before].filter((key) => !after.has(key));
    for (const key of lost) this.filesOfKeys.get(key)?.delete(path);
    return [...lost, ...[...after].filter((key) => !before.has(key))];
  }

  private *addRoots(): Generator<void, void, void> {
    for (const root of this.roots) yield* this.addTree(root, root);
  }

  private *addTree(folder: string, root: string): Generator<void, void, void> {
    this.searched.push(folder);
    const entries = this.disk.fileSystem.readDirectory(folder);
    if (isFailure(entries)) return;
    if (folder !== root && entries.some(({ name }) => name === 'go.mod')) return;
    for (const path of this.disk.goFilesIn(folder)) {
      if (isTestFile(path) || isHidden(path)) continue;
      this.addFile(path);
      yield;
    }
    yield;
    for (const { name, kind, isLink } of entries) {
      const isSkipped = isLink || isHidden(name) || name === 'testdata' || name === 'vendor';
      if (kind === 'directory' && !isSkipped) yield* this.addTree(join(folder, name), root);
    }
  }

  private addFile(path: string): ReadonlySet<string> {
    const text = this.disk.readOptional(path);
    const keys = new Set([
      ...parseFile(path, text).imports.map((spec) => importKey(spec.path)),
      ...methodKeysIn(path, text),
    ]);
    this.keysOfFiles.set(path, keys);
    for (const key of keys) remember(this.filesOfKeys, key, () => new Set<string>()).add(path);
    return keys;
  }
}
