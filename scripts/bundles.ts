/** How the sources become the files in `dist/`. */
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { join, resolve } from 'node:path';
import { inProject } from './project';

/**
 * The command and the server, as bundles that require each other. So the engine ships once, and
 * each front door loads only its own libraries. `server` and `cli` only start the others, through
 * the code cache.
 */
const PROGRAM_BUNDLES = {
  engine: inProject('server/src/features/index.ts'),
  lsp: inProject('server/src/lsp/server.ts'),
  server: inProject('server/src/lsp/main.ts'),
  commands: inProject('server/src/cli/main.ts'),
  cli: inProject('server/src/cli/start.ts'),
};

const nodeBundle: BuildOptions = {
  absWorkingDir: inProject(),
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // The `main` of jsonc-parser is a UMD file whose requires no bundler can follow.
  mainFields: ['module', 'main'],
  // `import()` becomes `require`, which spares starting Node's ES module loader.
  supported: { 'dynamic-import': false },
  // Names stay, so that a stack trace in a user's log can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  logLevel: 'warning',
};

const requireSiblingBundles: Plugin = {
  name: 'require-sibling-bundles',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
      if (kind === 'entry-point') return undefined;
      const target = resolve(resolveDir, path);
      const sibling = Object.entries(PROGRAM_BUNDLES).find(
        ([, entry]) => entry === `${target}.ts` || entry === join(target, 'index.ts'),
      );
      return sibling && { path: `./${sibling[0]}.js`, external: true };
    });
  },
};

/** Resolves to the files that went in. */
async function bundleForNode(options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({ ...nodeBundle, ...options, metafile: true });
  return Object.keys(metafile.inputs);
}

export function bundlePrograms(outdir: string, sourcemap = false): Promise<string[]> {
  return bundleForNode({
    entryPoints: PROGRAM_BUNDLES,
    plugins: [requireSiblingBundles],
    outdir,
    sourcemap,
  });
}

/** For code that VS Code's extension host loads. */
export function bundleForEditor(
  entry: string,
  outfile: string,
  sourcemap = false,
): Promise<string[]> {
  return bundleForNode({ entryPoints: [entry], external: ['vscode'], outfile, sourcemap });
}

/** `fmtlens/core`, for both module systems and any runtime. */
export async function bundleCore(outdir: string): Promise<void> {
  const library: BuildOptions = {
    absWorkingDir: inProject(),
    entryPoints: ['shared/index.ts'],
    bundle: true,
    platform: 'neutral',
    target: 'es2022',
    logLevel: 'warning',
  };
  await Promise.all([
    build({ ...library, format: 'esm', outfile: join(outdir, 'index.mjs') }),
    build({ ...library, format: 'cjs', outfile: join(outdir, 'index.js') }),
  ]);
}
