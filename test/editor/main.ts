/** Runs the editor suite on the packaged extension: `npm run test:editor [-- --host browser]`. */
import { runTests } from '@vscode/test-electron';
import { Option, program } from 'commander';
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleForEditor } from '../../scripts/bundles';
import { startBrowserHost, type WindowOptions } from '../../scripts/editor/browser-host';
import { withPage } from '../../scripts/editor/chromium';
import { packagedExtension } from '../../scripts/editor/packaged';
import { inProject, runScript, withTemporaryFolder } from '../../scripts/project';
import { eventually } from './eventually';
import { readResults, type Result } from './results';

/** The suite takes well under a minute. This leaves room for several of its tests to time out. */
const SUITE_PATIENCE_MS = 300_000;

/** A browser saves by itself. `go.buildTags` can be set only here, with no Go extension present. */
const SETTINGS = { 'files.autoSave': 'off', 'go.buildTags': 'extra' };

type SuiteWindow = WindowOptions & { extensionTestsPath: string };

function resultsOf({ folder }: SuiteWindow): Result[] {
  const results = readResults(folder);
  assert(results, 'The suite did not finish.');
  return results;
}

const HOSTS = {
  /** Downloads VS Code into `.vscode-test/` on first use. */
  async desktop(window: SuiteWindow, dataFolder: string): Promise<Result[]> {
    const { folder, ...paths } = window;
    const launchArgs = [folder, '--disable-extensions', `--user-data-dir=${dataFolder}`];
    await runTests({ ...paths, launchArgs });
    return resultsOf(window);
  },

  async browser(window: SuiteWindow, dataFolder: string): Promise<Result[]> {
    const host = await startBrowserHost(dataFolder);
    try {
      return await withPage(host.addressOf(window), {}, () =>
        eventually(() => resultsOf(window), SUITE_PATIENCE_MS),
      );
    } finally {
      await host.stop();
    }
  },
};

async function prepare(root: string): Promise<SuiteWindow> {
  const extensionDevelopmentPath = await packagedExtension(root);
  // Inside the extension's folder, so that VS Code gives it the `vscode` module without a warning.
  const extensionTestsPath = join(extensionDevelopmentPath, 'suite.js');
  await bundleForEditor(inProject('test/editor/suite.ts'), extensionTestsPath);
  const folder = join(root, 'my app');
  mkdirSync(join(folder, '.vscode'), { recursive: true });
  writeFileSync(join(folder, '.vscode/settings.json'), JSON.stringify(SETTINGS));
  writeFileSync(join(folder, 'go.mod'), 'module example.com/app\n\ngo 1.24\n');
  return { folder, extensionDevelopmentPath, extensionTestsPath };
}

function report(results: readonly Result[]): void {
  for (const { name, failure } of results) {
    console.log(failure === undefined ? `ok    ${name}` : `FAIL  ${name}\n${failure}\n`);
  }
  const failed = results.filter(({ failure }) => failure !== undefined).length;
  console.log(`editor: ${results.length - failed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
}

const { host } = program
  .addOption(
    new Option('--host <host>', 'which VS Code').choices(Object.keys(HOSTS)).default('desktop'),
  )
  .parse()
  .opts<{ host: keyof typeof HOSTS }>();

runScript(() =>
  withTemporaryFolder(async (root) => {
    report(await HOSTS[host](await prepare(root), join(root, 'data')));
  }),
);
