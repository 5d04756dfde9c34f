/** Builds `dist/`. With `--debug`, source maps come too. */
import { chmodSync, rmSync } from 'node:fs';
import { bundleCore, bundleForEditor, bundlePrograms } from './bundles';
import { emitCoreTypes } from './core-types';
import { inProject, runScript } from './project';

runScript(async () => {
  const sourcemap = process.argv.includes('--debug');
  rmSync(inProject('dist'), { recursive: true, force: true });
  await Promise.all([
    bundlePrograms(inProject('dist'), sourcemap),
    bundleForEditor(inProject('client/extension.ts'), inProject('dist/client.js'), sourcemap),
    bundleCore(inProject('dist/core')),
  ]);
  emitCoreTypes(inProject('dist/core'));
  chmodSync(inProject('dist/cli.js'), 0o755);
});
