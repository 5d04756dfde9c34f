import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleCore, bundleForEditor, bundlePrograms } from './bundles';
import { emitCoreTypes } from './core-types';
import { inProject } from './project';
import { noticesFor } from './third-party';

/** Writes all that ships in `dist/`. */
export async function buildDist(sourcemap = false): Promise<void> {
  const dist = inProject('dist');
  rmSync(dist, { recursive: true, force: true });
  const [programs, client] = await Promise.all([
    bundlePrograms(dist, sourcemap),
    bundleForEditor(inProject('client/extension.ts'), join(dist, 'client.js'), sourcemap),
    bundleCore(join(dist, 'core')),
  ]);
  emitCoreTypes(join(dist, 'core'));
  writeFileSync(join(dist, 'THIRD-PARTY-NOTICES.txt'), noticesFor([...programs, ...client]));
  chmodSync(join(dist, 'cli.js'), 0o755);
}
