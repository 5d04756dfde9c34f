import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { goroot } from '../../support/go';

if (goroot === undefined) throw new Error('This comparison needs Go on the PATH.');

export const GOROOT = goroot;
export const SOURCE = join(GOROOT, 'src');

export const linesOf = (text: string): string[] => text.split('\n').filter((line) => line !== '');

/** The installed Go files outside test data, relative to `SOURCE`. */
export function goFiles(): string[] {
  return readdirSync(SOURCE, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith('.go'))
    .map((entry) => join(entry.parentPath, entry.name).slice(SOURCE.length + 1))
    .filter((path) => !path.includes('testdata'));
}

/** Runs gofmt in a folder, and returns all that it says. */
export function gofmt(cwd: string, args: readonly string[]): string {
  const options = { cwd, encoding: 'utf8', maxBuffer: 1 << 30 } as const;
  const { stdout, stderr } = spawnSync(join(GOROOT, 'bin', 'gofmt'), args, options);
  return stdout + stderr;
}

/** Those of some files in a folder that gofmt would change, or cannot read. */
export function unformattedIn(folder: string, files: readonly string[]): string[] {
  return files.length === 0 ? [] : linesOf(gofmt(folder, ['-l', ...files]));
}
