/** Replaces a file's text so that no reader, and no crash, ever sees half of it. */
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { causeOf, toNativePath } from '../host';

const PERMISSION_BITS = 0o7777;

function writeLike(model: fs.Stats, path: string, text: string): void {
  const descriptor = fs.openSync(path, 'wx', 0o600);
  try {
    fs.writeFileSync(descriptor, text);
    try {
      fs.fchownSync(descriptor, model.uid, model.gid);
    } catch {
      // Only root may give a file away. For anyone else it is as if they had saved it in an editor.
    }
    fs.fchmodSync(descriptor, model.mode & PERMISSION_BITS);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function replace(target: string, original: string, fixed: string): string | undefined {
  fs.accessSync(target, fs.constants.W_OK);
  // Beside the file, since a rename cannot cross disks, and under a name that Go does not see.
  const draft = join(dirname(target), `.fmtlens-${randomUUID()}.tmp`);
  try {
    writeLike(fs.statSync(target), draft, fixed);
    const current = fs.readFileSync(target);
    if (current.equals(Buffer.from(original))) fs.renameSync(draft, target);
    // Two links to one file bring the same fix twice.
    else if (!current.equals(Buffer.from(fixed))) return 'it changed after it was read';
    return undefined;
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Follows links and keeps the mode. Returns the reason if the file was left alone. */
export function replaceFile(path: string, original: string, fixed: string): string | undefined {
  try {
    return replace(fs.realpathSync(toNativePath(path)), original, fixed);
  } catch (error) {
    return `it cannot be replaced: ${causeOf(error)}`;
  }
}
