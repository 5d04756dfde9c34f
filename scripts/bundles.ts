/** How the sources become the files in `dist/`. */
import { build, transform, type BuildOptions, type Plugin } from 'esbuild';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { inProject } from './project';

/**
 * The command and the server, as bundles that require each other. So the engine ships once, and
 * each front door loads only its own libraries. `server` and `cli` only start the others, through
 * the code cache.
 */
const FRONT_DOORS = {
  lsp: inProject('server/src/lsp/server.ts'),
  server: inProject('server/src/lsp/main.ts'),
  commands: inProject('server/src/cli/main.ts'),
  cli: inProject('server/src/cli/start.ts'),
};

const ENGINE = inProject('server/src/features/index.ts');
const ON_DEMAND = inProject('server/src/features/on-demand.ts');

const compact = {
  target: 'node20',
  // Names stay, so that a stack trace in a user's log can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  logLevel: 'warning',
} as const;

const nodeBundle: BuildOptions = {
  absWorkingDir: inProject(),
  bundle: true,
  platform: 'node',
  format: 'cjs',
  // The `main` of jsonc-parser is a UMD file whose requires no bundler can follow.
  mainFields: ['module', 'main'],
  // `import()` becomes `require`, which spares starting Node's ES module loader.
  supported: { 'dynamic-import': false },
  ...compact,
};

const requireSiblingBundles: Plugin = {
  name: 'require-sibling-bundles',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
      if (kind === 'entry-point') return undefined;
      const target = resolve(resolveDir, path);
      const sibling = Object.entries({ ...FRONT_DOORS, engine: ENGINE }).find(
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

/** The engine imports a stand-in for `on-demand.ts`, whose names require that bundle when they are read. */
async function loadingOnDemand(): Promise<Plugin> {
  const { metafile } = await build({
    entryPoints: [ON_DEMAND],
    format: 'esm',
    write: false,
    metafile: true,
  });
  const names = Object.values(metafile.outputs).flatMap(({ exports }) => exports);
  const getters = names.map(
    (name) => `get ${name}() { return require('./on-demand.js').${name}; }`,
  );
  const namespace = 'stand-in';
  return {
    name: 'load-on-demand',
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\/on-demand$/ }, ({ path }) => ({ path, namespace }));
      bundler.onResolve({ filter: /./, namespace }, ({ path }) => ({ path, external: true }));
      bundler.onLoad({ filter: /./, namespace }, () => ({
        contents: `module.exports = { ${getters.join()} };`,
      }));
      // With this import, all of the engine lands in the chunk that the two entries share.
      bundler.onLoad({ filter: /on-demand\.ts$/ }, async ({ path }) => ({
        contents: `${await readFile(path, 'utf8')}\nimport './index';`,
        loader: 'ts',
      }));
    },
  };
}

/** `engine.js` and `on-demand.js`. esbuild splits only ES modules, which the code cache cannot load. */
async function bundleEngine(outdir: string, hasMap: boolean): Promise<string[]> {
  const sourcemap = hasMap && 'inline';
  const { metafile, outputFiles } = await build({
    ...nodeBundle,
    entryPoints: { unused: ENGINE, 'on-demand': ON_DEMAND },
    plugins: [await loadingOnDemand()],
    format: 'esm',
    splitting: true,
    chunkNames: 'engine',
    write: false,
    metafile: true,
    outdir,
    sourcemap,
  });
  await mkdir(outdir, { recursive: true });
  // Plain properties are quicker to read than esbuild's getters.
  const footer = 'module.exports={...module.exports};';
  for (const { path, text } of outputFiles.filter((each) => basename(each.path) !== 'unused.js')) {
    await writeFile(
      path,
      (await transform(text, { ...compact, format: 'cjs', footer, sourcemap })).code,
    );
  }
  return Object.keys(metafile.inputs);
}

export async function bundlePrograms(outdir: string, sourcemap = false): Promise<string[]> {
  const inputs = await Promise.all([
    bundleForNode({
      entryPoints: FRONT_DOORS,
      plugins: [requireSiblingBundles],
      outdir,
      sourcemap,
    }),
    bundleEngine(outdir, sourcemap),
  ]);
  return inputs.flat();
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
