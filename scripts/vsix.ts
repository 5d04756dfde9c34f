import { createVSIX } from '@vscode/vsce';
import { statSync } from 'node:fs';
import { buildDist } from './dist';
import { inProject } from './project';

/** Far more than the bundles need, so passing it means that something else has slipped in. */
const MAX_BYTES = 1_000_000;

export async function writeVsix(packagePath: string): Promise<void> {
  await buildDist();
  await createVSIX({
    cwd: inProject(),
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  const { size } = statSync(packagePath);
  if (size >= MAX_BYTES) throw new Error(`The VSIX has ${size} bytes; the limit is ${MAX_BYTES}.`);
}
