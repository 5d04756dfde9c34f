import type { DirectoryEntry, FileSystem } from '../../server/src/features';

/** Files in memory on top of another file system. Later changes to `files` show through. */
export function overlayFileSystem(files: Record<string, string>, base: FileSystem): FileSystem {
  function entriesOf(directory: string): DirectoryEntry[] {
    const entries = new Map<string, DirectoryEntry>();
    for (const path of Object.keys(files).filter((each) => each.startsWith(`${directory}/`))) {
      const [name = '', ...rest] = path.slice(directory.length + 1).split('/');
      entries.set(name, { name, kind: rest.length > 0 ? 'directory' : 'file', isLink: false });
    }
    return [...entries.values()];
  }
  return {
    readFile: (path) => files[path] ?? base.readFile(path),
    readDirectory: (path) =>
      entriesOf(path).length > 0 ? entriesOf(path) : base.readDirectory(path),
    kindOf(path) {
      if (path in files) return 'file';
      return entriesOf(path).length > 0 ? 'directory' : base.kindOf(path);
    },
    realPath: (path) => base.realPath(path),
  };
}
