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

/** Those of some files in a folder that gofmt would change, or cannot read. */
export function unformattedIn(folder: string, files: readonly string[]): string[] {
  if (files.length === 0) return [];
  const gofmt = join(GOROOT, 'bin', 'gofmt');
  const { stdout, stderr } = spawnSync(gofmt, ['-l', ...files], { cwd: folder, encoding: 'utf8' });
  return linesOf(stdout + stderr);
}
