/** Runs the editor suite on the packaged extension: `npm run test:editor [-- --host browser]`. */
import { runTests } from '@vscode/test-electron';
import { Option, program } from 'commander';
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { bundleForEditor } from '../../scripts/bundles';
import { startBrowserHost, type WindowOptions } from '../../scripts/editor/browser-host';
import { withPage } from '../../scripts/editor/chromium';
import {
  codeServerFromNpm,
  newestCodeServer,
  type CodeServer,
} from '../../scripts/editor/code-server';
import { packagedExtension } from '../../scripts/editor/packaged';
import { inProject, runScript, withTemporaryFolder } from '../../scripts/project';
import { Mailbox, type Result } from './mailbox';
import { screenOf, type Screen } from './screen';

/** The suite takes about a minute. This leaves room for several of its tests to time out. */
const SUITE_PATIENCE_MS = 400_000;
const POLL_MS = 25;

const SETTINGS = {
  // A browser saves by itself.
  'files.autoSave': 'off',
  // It can be set only here, with no Go extension present.
  'go.buildTags': 'extra',
  // Text that is drawn on a canvas cannot be read.
  'terminal.integrated.gpuAcceleration': 'off',
  'chat.disableAIFeatures': true,
};

type SuiteWindow = WindowOptions & { extensionTestsPath: string };
type Results = readonly Result[] | undefined;

/** Does what the suite asks on the screen, until it has its results. */
async function assist(page: Page, mailbox: Mailbox): Promise<Results> {
  const screen = screenOf(page);
  for (const deadline = Date.now() + SUITE_PATIENCE_MS; Date.now() < deadline;) {
    const results = mailbox.take('results');
    if (results) return results;
    const request = mailbox.take('request');
    if (request) {
      const act = screen[request.action as keyof Screen] as (
        ...args: unknown[]
      ) => Promise<unknown>;
      const answer = await act(...request.args).then(
        (value) => ({ value }),
        async (error: unknown) => {
          const path = inProject('.cache/screenshots', `failure-${request.action}.png`);
          await page.screenshot({ path });
          return { failure: `${String(error)}\nThe screen is in ${path}` };
        },
      );
      mailbox.put('answer', answer);
    }
    await sleep(POLL_MS);
  }
  return undefined;
}

function inBrowser(install: () => CodeServer) {
  return async (window: SuiteWindow, dataFolder: string, only: string): Promise<Results> => {
    const codeServer = install();
    const mailbox = new Mailbox(window.folder);
    const native = codeServer.hasNativeModules ? (['terminal', 'log'] as const) : [];
    mailbox.put('setUp', { abilities: ['screen', ...native], only });
    const host = await startBrowserHost(codeServer, dataFolder);
    try {
      return await withPage(host.addressOf(window), {}, (page) => assist(page, mailbox));
    } finally {
      await host.stop();
    }
  };
}

const HOSTS = {
  /** Downloads VS Code into `.vscode-test/` on first use. */
  async desktop(window: SuiteWindow, dataFolder: string, only: string): Promise<Results> {
    const { folder, ...paths } = window;
    const mailbox = new Mailbox(folder);
    mailbox.put('setUp', { abilities: ['terminal', 'log'], only });
    const launchArgs = [folder, '--disable-extensions', `--user-data-dir=${dataFolder}`];
    await runTests({ ...paths, launchArgs });
    return mailbox.take('results');
  },
  browser: inBrowser(newestCodeServer),
  'browser-npm': inBrowser(codeServerFromNpm),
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

function report(results: Results): void {
  assert(results, 'The suite did not finish.');
  for (const { name, failure, skipped } of results) {
    if (skipped) console.log(`skip  ${name} (this host has no ${skipped})`);
    else console.log(failure === undefined ? `ok    ${name}` : `FAIL  ${name}\n${failure}\n`);
  }
  const failed = results.filter(({ failure }) => failure !== undefined).length;
  const skipped = results.filter((each) => each.skipped).length;
  const passed = results.length - failed - skipped;
  console.log(`editor: ${passed} passed, ${failed} failed, ${skipped} skipped`);
  if (failed > 0) process.exitCode = 1;
}

const { host, only } = program
  .addOption(
    new Option('--host <host>', 'which VS Code').choices(Object.keys(HOSTS)).default('desktop'),
  )
  .option('--only <pattern>', 'the tests whose names match', '')
  .parse()
  .opts<{ host: keyof typeof HOSTS; only: string }>();

runScript(() =>
  withTemporaryFolder(async (root) => {
    report(await HOSTS[host](await prepare(root), join(root, 'data'), only));
  }),
);
