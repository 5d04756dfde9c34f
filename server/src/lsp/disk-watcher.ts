import { watch, type FSWatcher } from 'node:fs';
import { posix } from 'node:path';
import type { FileSystem } from '../features';
import { toNativePath } from '../host';
import { isWithin } from './uris';

/** Watches are a limited resource, shared with the user's other programs. */
const MAX_FOLDERS = 4096;

/** A save or a checkout is many events, and a file is half written at the first. */
const BATCH_MS = 30;

interface WatchedFolder {
  readonly watcher: FSWatcher;
  /** The entries that the service asked about, whether they exist or not. */
  readonly names: Set<string>;
}

/**
 * Watches what the service reads, where the client does not: outside the workspace for our
 * own extension, and everywhere for other clients.
 */
export class DiskWatcher {
  private readonly folders = new Map<string, WatchedFolder>();
  private readonly changed = new Set<string>();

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
        this.watchFolder(path);
        return disk.readDirectory(path);
      },
      kindOf: (path) => {
        this.watchEntry(path);
        return disk.kindOf(path);
      },
      realPath: (path) => disk.realPath(path),
    };
  }

  private watchEntry(path: string): void {
    const { dir, base } = posix.parse(path);
    if (dir !== '' && base !== '') this.watchFolder(dir)?.names.add(base);
  }

  private watchFolder(folder: string): WatchedFolder | undefined {
    const known = this.folders.get(folder);
    if (known || this.folders.size >= MAX_FOLDERS || !this.needsWatching(folder)) return known;
    try {
      const names = new Set<string>();
      const watcher = watch(toNativePath(`${folder}/`), { persistent: false }, (_event, name) => {
        if (name === null) this.noteChange(folder);
        else if (names.has(name) || name.endsWith('.go')) this.noteChange(posix.join(folder, name));
      });
      watcher.on('error', () => this.noteChange(folder));
      this.folders.set(folder, { watcher, names });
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
