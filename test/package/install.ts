/**
 * Installs the package outside the checkout, in each way that a user can, and uses it there:
 * `npm run test:install`. It needs the npm registry, and the git install takes what is committed.
 */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { name, version } from '../../package.json';
import { inProject, npm, runScript, withTemporaryFolder } from '../../scripts/project';
import { FAULTY } from '../lsp/programs';
import { LspClient } from '../support/lsp-client';

const SOURCES: Record<string, (folder: string) => string> = {
  'npm pack': (folder) => {
    npm(['pack', '--pack-destination', folder], inProject());
    return join(folder, `${name}-${version}.tgz`);
  },
  'a git URL': () => `git+${pathToFileURL(inProject()).href}`,
};

function checkContents(app: string): void {
  assert.deepEqual(
    readdirSync(join(app, 'node_modules')).filter((each) => each[0] !== '.'),
    [name],
  );
  assert.deepEqual(readdirSync(join(app, 'node_modules', name)).sort(), [
    'LICENSE',
    'README.md',
    'dist',
    'docs',
    'package.json',
    'schemas',
  ]);
}

function checkCommand(app: string): void {
  cpSync(inProject('examples'), join(app, 'examples'), { recursive: true });
  const { status, stdout, stderr } = spawnSync(`npx --no ${name} check --no-cache examples/...`, {
    cwd: app,
    encoding: 'utf8',
    shell: true,
  });
  assert.equal(status, 1, stderr);
  assert.match(stdout, /^examples.main\.go:\d+:\d+: /m);
}

async function checkServer(app: string): Promise<void> {
  const cli = join(app, 'node_modules', name, 'dist/cli.js');
  const client = await LspClient.start({ command: [process.execPath, cli, 'lsp', '--stdio'] });
  try {
    client.open('untitled:a', FAULTY);
    const [found] = await client.diagnostics('untitled:a');
    const link = new URL(found!.codeDescription!.href);
    assert(readFileSync(fileURLToPath(link), 'utf8').includes(`\n## ${link.hash.slice(1)}\n`));
  } finally {
    await client.stop();
  }
}

/** As an ES module and as CommonJS, each with its types. */
function checkCore(app: string): void {
  const source = `import { Sprintf } from '${name}/core';\nconsole.log(Sprintf('%05d', 42));\n`;
  writeFileSync(join(app, 'use.mts'), source);
  writeFileSync(join(app, 'use.cts'), source);
  const tsc = [inProject('node_modules/typescript/bin/tsc'), '--strict', '--module', 'node16'];
  execFileSync(process.execPath, [...tsc, 'use.mts', 'use.cts'], { cwd: app, stdio: 'inherit' });
  for (const file of ['use.mjs', 'use.cjs']) {
    assert.equal(execFileSync(process.execPath, [file], { cwd: app, encoding: 'utf8' }), '00042\n');
  }
}

runScript(async () => {
  for (const [source, locate] of Object.entries(SOURCES)) {
    await withTemporaryFolder(async (folder) => {
      const app = join(folder, 'app');
      mkdirSync(app);
      writeFileSync(join(app, 'package.json'), '{ "private": true }\n');
      npm(['install', '--prefer-offline', locate(folder)], app);
      checkContents(app);
      checkCommand(app);
      await checkServer(app);
      checkCore(app);
    });
    console.log(`ok    installs from ${source}`);
  }
});
