import * as fs from 'node:fs';
import { posix } from 'node:path';
import { toNativePath } from '../host';

/** The go command skips all but the last of these too. */
const SKIPPED_FOLDER = /^[._]|^(testdata|vendor|node_modules)$/;

/** The folders with a go.mod, at any depth. Links are not followed. */
async function modulesBelow(folder: string): Promise<string[]> {
  const entries = await fs.promises
    .readdir(toNativePath(folder), { withFileTypes: true })
    .catch(() => []);
  const modules = entries.some(({ name }) => name === 'go.mod') ? [folder] : [];
  for (const entry of entries) {
    if (!entry.isDirectory() || SKIPPED_FOLDER.test(entry.name)) continue;
    modules.push(...(await modulesBelow(posix.join(folder, entry.name))));
  }
  return modules;
}

/** Where to start `./...` so as to reach all of some folders: that pattern stops at another module. */
export async function rootsOfPackages(folders: readonly string[]): Promise<string[]> {
  const modules = await Promise.all(folders.map(modulesBelow));
  return [...new Set([...folders, ...modules.flat()])];
}
