import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundlePrograms } from '../../scripts/bundles';
import { inProject } from '../../scripts/project';
import { writeTree } from './go';

export interface Built {
  /** The `fmtlens` command. Run it with `process.execPath`. */
  readonly cli: string;
  /** The server as VS Code starts it. */
  readonly server: string;
  readonly remove: () => void;
}

/**
 * Builds the working tree into a folder of its own, laid out as the package is, so that a test
 * never runs a stale or half-written `dist/`.
 *
 *     const built = await buildCommand();
 *     afterAll(built.remove);
 */
export async function buildCommand(): Promise<Built> {
  const root = writeTree({});
  const remove = () => rmSync(root, { recursive: true, force: true });
  try {
    cpSync(inProject('package.json'), join(root, 'package.json'));
    await bundlePrograms(join(root, 'dist'));
  } catch (error) {
    remove();
    throw error;
  }
  return { cli: join(root, 'dist/cli.js'), server: join(root, 'dist/server.js'), remove };
}
