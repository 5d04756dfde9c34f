import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  statSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { refusalOfSize } from '../../../shared/file-size';
import type { DirectoryEntry, FileSystem, ReadFailure } from '../features';
import { decode } from './decoding';
import { toNativePath, toServicePath } from './paths';

/** Nearly every file fits, and reusing one buffer leaves no garbage outside the heap. */
const scratch = Buffer.allocUnsafeSlow(256 * 1024);

/** The system's words for a failure, without the call and path that Node adds. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

function failureOf(error: unknown, what: string): ReadFailure {
  const { code } = error as NodeJS.ErrnoException;
  return {
    reason: code === 'ENOENT' || code === 'ENOTDIR' ? 'missing' : 'unreadable',
    message: `the ${what} cannot be read: ${causeOf(error)}`,
  };
}

interface ReadOptions {
  /** Raises the limit, for a file that is no source. */
  readonly maxSize?: number;
  /** Is shown the file's state before any of it is read. */
  readonly onOpen?: (stats: Stats) => void;
}

function readOpenFile(descriptor: number, { maxSize, onOpen }: ReadOptions): Buffer | ReadFailure {
  const stats = fstatSync(descriptor);
  onOpen?.(stats);
  if (!stats.isFile()) {
    return { reason: 'unreadable', message: 'the file cannot be read: it is not a regular file' };
  }
  const { size } = stats;
  const refusal = size <= (maxSize ?? 0) ? undefined : refusalOfSize(size);
  if (refusal) return refusal;
  const bytes = size <= scratch.length ? scratch : Buffer.allocUnsafe(size);
  let length = 0;
  while (length < size) {
    const count = readSync(descriptor, bytes, length, size - length, length);
    if (count === 0) break;
    length += count;
  }
  return bytes.subarray(0, length);
}

/** The bytes are good until the next read. */
export function readBytes(path: string, options: ReadOptions = {}): Buffer | ReadFailure {
  let descriptor: number | undefined;
  try {
    // Opening a named pipe would otherwise wait for a writer.
    descriptor = openSync(toNativePath(path), constants.O_RDONLY | constants.O_NONBLOCK);
    return readOpenFile(descriptor, options);
  } catch (error) {
    return failureOf(error, 'file');
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function kindFrom(stats: Stats | Dirent | undefined): DirectoryEntry['kind'] | undefined {
  if (stats?.isDirectory()) return 'directory';
  return stats?.isFile() ? 'file' : undefined;
}

function kindOf(path: string): DirectoryEntry['kind'] | undefined {
  try {
    return kindFrom(statSync(toNativePath(path), { throwIfNoEntry: false }));
  } catch {
    return undefined;
  }
}

export const nodeFileSystem: FileSystem = {
  kindOf,

  readFile(path) {
    const bytes = readBytes(path);
    return 'reason' in bytes ? bytes : decode(bytes);
  },

  readDirectory(path) {
    try {
      return readdirSync(toNativePath(path), { withFileTypes: true }).map((entry) => {
        const isLink = entry.isSymbolicLink();
        const kind = isLink ? kindOf(`${path}/${entry.name}`) : kindFrom(entry);
        // A broken link counts as a file, so that reading it reports the cause.
        return { name: entry.name, kind: kind ?? 'file', isLink };
      });
    } catch (error) {
      return failureOf(error, 'folder');
    }
  },

  realPath(path) {
    try {
      return toServicePath(realpathSync.native(toNativePath(path)));
    } catch {
      return path;
    }
  },
};
