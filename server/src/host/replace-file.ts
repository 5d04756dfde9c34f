/** Replaces a file's text so that no reader, and no crash, ever sees half of it. */
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { causeOf } from './file-system';
import { toNativePath } from './paths';

const PERMISSION_BITS = 0o7777;

const WRITABLE_BY_OWNER = 0o200;

function writeLike(model: fs.Stats | undefined, path: string, text: string): void {
  const descriptor = fs.openSync(path, 'wx', model ? 0o600 : 0o666);
  try {
    fs.writeFileSync(descriptor, text);
    if (model) {
      try {
        fs.fchownSync(descriptor, model.uid, model.gid);
      } catch {
        // Only root may give a file away. For anyone else it is as if they had saved it in an editor.
      }
      fs.fchmodSync(descriptor, model.mode & PERMISSION_BITS);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function replace(path: string, original: string | undefined, text: string): string | undefined {
  const stats = original === undefined ? undefined : fs.statSync(path);
  if (stats) {
    // The system would let root through.
    if ((stats.mode & WRITABLE_BY_OWNER) === 0) return 'it is read-only';
    if (stats.nlink > 1) return 'it has hard links, which would keep the old text';
    fs.accessSync(path, fs.constants.W_OK);
  }
  const target = stats ? fs.realpathSync(path) : path;
  // Beside the file, since a rename cannot cross disks, and under a name that Go does not see.
  const draft = join(dirname(target), `.fmtlens-${randomUUID()}.tmp`);
  try {
    writeLike(stats, draft, text);
    const current = fs.existsSync(target) ? fs.readFileSync(target) : undefined;
    const reads = (wanted: string | undefined) =>
      wanted === undefined ? !current : current?.equals(Buffer.from(wanted));
    if (reads(original)) fs.renameSync(draft, target);
    // Two symbolic links to one file bring the same fix twice.
    else if (!reads(text)) return 'it changed after it was read';
    return undefined;
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/**
 * Follows symbolic links and keeps the mode. Without an `original` it makes a new file. Returns the
 * reason if the file was left alone.
 */
export function replaceFile(
  path: string,
  original: string | undefined,
  text: string,
): string | undefined {
  try {
    return replace(toNativePath(path), original, text);
  } catch (error) {
    return `it cannot be ${original === undefined ? 'written' : 'replaced'}: ${causeOf(error)}`;
  }
}
