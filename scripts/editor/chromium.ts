import { chromium, type BrowserContextOptions, type Page } from 'playwright-core';
import { findProgram } from '../project';

const PROGRAMS = ['chromium', 'google-chrome', 'chromium-browser'];

/** A whole workbench loads slowly on a busy machine. */
const PATIENCE_MS = 120_000;

/** Opens a local address in the installed Chromium, headless and cut off from every other host. */
export async function withPage<T>(
  address: string,
  options: BrowserContextOptions,
  use: (page: Page) => Promise<T>,
): Promise<T> {
  const executablePath = process.env.CHROME_PATH ?? PROGRAMS.map(findProgram).find(Boolean);
  if (executablePath === undefined) {
    throw new Error('No browser was found. Install Chromium or Chrome, or set CHROME_PATH.');
  }
  const { hostname, origin } = new URL(address);
  const browser = await chromium.launch({
    executablePath,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--no-proxy-server',
      `--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${hostname}`,
    ],
  });
  try {
    const context = await browser.newContext({
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    await context.route(
      (url) => url.origin !== origin,
      (route) => route.abort(),
    );
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    await page.goto(address);
    return await use(page);
  } finally {
    await browser.close();
  }
}
