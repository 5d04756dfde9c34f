import { watch, type FSWatcher } from 'node:fs';
import { posix } from 'node:path';
import { remember } from '../../../shared/memo';
import type { FileSystem } from '../features';
import { nodeFileSystem, toNativePath } from '../host';
import { isWithin } from './uris';

/** Watches are a limited resource, shared with the user's other programs. */
const MAX_FOLDERS = 4096;

/** A save or a checkout is many events, and a file is half written at the first. */
const BATCH_MS = 30;

interface WatchedFolder {
  readonly watcher: FSWatcher;
  /** The entries that the service asked about, whether they exist or not. */
  readonly names: Set<string>;
  /** Its entries were asked for, so a new Go file or folder in it matters too. */
  isListed: boolean;
}

/**
 * Watches what the service reads, where the client does not: outside the workspace for our
 * own extension, and everywhere for other clients.
 */
export class DiskWatcher {
  private readonly folders = new Map<string, WatchedFolder>();
  private readonly changed = new Set<string>();
  /** The links to each file. Writing to the file sends no event to a link's folder. */
  private readonly links = new Map<string, Set<string>>();

  constructor(
    private readonly needsWatching: (folder: string) => boolean,
    private readonly onChange: (paths: string[]) => void,
  ) {}

  /** The same file system, with a watch on whatever is read through it. */
  observe(disk: FileSystem): FileSystem {
    return {
      readFile: (path) => {
        this.watchEntry(path);
        return disk.readFile(path);
      },
      readDirectory: (path) => {
        this.watchEntry(path);
        const watched = this.watchFolder(path);
        if (watched) watched.isListed = true;
        const entries = disk.readDirectory(path);
        for (const { name, kind, isLink } of 'reason' in entries ? [] : entries) {
          if (isLink && kind === 'file' && name.endsWith('.go'))
            this.watchLink(posix.join(path, name), disk);
        }
        return entries;
      },
      kindOf: (path) => {
        this.watchEntry(path);
        return disk.kindOf(path);
      },
      realPath: (path) => disk.realPath(path),
    };
  }

  /** Adds the links that lead to any of some changed files. */
  withLinks(paths: readonly string[]): string[] {
    return [...new Set(paths.flatMap((path) => [path, ...(this.links.get(path) ?? [])]))];
  }

  private watchLink(link: string, disk: FileSystem): void {
    const target = disk.realPath(link);
    remember(this.links, target, () => new Set<string>()).add(link);
    this.watchEntry(target);
  }

  private watchEntry(path: string): void {
    const { dir, base } = posix.parse(path);
    if (dir !== '' && base !== '') this.watchFolder(dir)?.names.add(base);
  }

  private matters(folder: string, name: string): boolean {
    const watched = this.folders.get(folder);
    if (watched?.names.has(name) || name.endsWith('.go')) return true;
    if (!watched?.isListed || /^[._]/.test(name)) return false;
    return name === 'go.mod' || nodeFileSystem.kindOf(posix.join(folder, name)) === 'directory';
  }

  private watchFolder(folder: string): WatchedFolder | undefined {
    const known = this.folders.get(folder);
    if (known || this.folders.size >= MAX_FOLDERS || !this.needsWatching(folder)) return known;
    try {
      const watcher = watch(toNativePath(`${folder}/`), { persistent: false }, (_event, name) => {
        if (name === null) this.noteChange(folder);
        else if (this.matters(folder, name)) this.noteChange(posix.join(folder, name));
      });
      watcher.on('error', () => this.noteChange(folder));
      this.folders.set(folder, { watcher, names: new Set(), isListed: false });
      // Its parent tells when it is moved or replaced.
      this.watchEntry(folder);
    } catch (error) {
      // Its parent tells when it appears. Other failures leave saves as the only sign of change.
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') this.watchEntry(folder);
    }
    return this.folders.get(folder);
  }

  private noteChange(path: string): void {
    if (this.changed.size === 0) setTimeout(() => this.flush(), BATCH_MS);
    this.changed.add(path);
  }

  private flush(): void {
    const paths = [...this.changed];
    this.changed.clear();
    // A watch stays with a folder that is moved away. The next read starts a new one.
    for (const path of paths.filter((each) => this.folders.has(each))) {
      for (const [folder, { watcher }] of this.folders) {
        if (!isWithin(path, folder)) continue;
        watcher.close();
        this.folders.delete(folder);
      }
    }
    this.onChange(paths);
  }
}
