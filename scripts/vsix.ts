import { createVSIX, listFiles, PackageManager } from '@vscode/vsce';
import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildDist } from './dist';
import { withoutBrokenLinks, type Addresses } from './links';
import { inProject, withTemporaryFolder } from './project';

/** Far more than the bundles and the pictures need, so passing it means that something else has slipped in. */
const MAX_BYTES = 2_500_000;

/** For someone who has just installed the extension. The project's README is for one with a checkout. */
const EXTENSION_PAGE = 'client/README.md';

/** Lays out what `.vscodeignore` lets through, with the links of its pages mended. */
export async function stageExtension(folder: string, addresses: Addresses): Promise<string[]> {
  const files = await listFiles({ cwd: inProject(), packageManager: PackageManager.None });
  for (const file of [...files, '.vscodeignore']) cpSync(inProject(file), join(folder, file));
  const writePage = (source: string, target: string, isAtHand: (path: string) => boolean) => {
    const markdown = readFileSync(inProject(source), 'utf8');
    writeFileSync(join(folder, target), withoutBrokenLinks(markdown, source, isAtHand, addresses));
  };
  for (const page of files.filter((file) => file.startsWith('docs/'))) {
    writePage(page, page, (path) => files.includes(path) && path !== 'README.md');
  }
  // The Extensions view follows no relative link.
  writePage(EXTENSION_PAGE, 'README.md', () => false);
  return files;
}

export async function writeVsix(packagePath: string, addresses: Addresses = {}): Promise<void> {
  await buildDist();
  await withTemporaryFolder(async (cwd) => {
    await stageExtension(cwd, addresses);
    await createVSIX({ cwd, packagePath, dependencies: false, allowMissingRepository: true });
  });
  const { size } = statSync(packagePath);
  if (size >= MAX_BYTES) throw new Error(`The VSIX has ${size} bytes; the limit is ${MAX_BYTES}.`);
}
