/**
 * Photographs the packaged extension at work on `examples/`, in a light and a dark theme. All the
 * pictures go to `.cache/screenshots/`, and those that the docs show are renewed in `images/`.
 * Arguments choose scenes by name.
 */
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startBrowserHost, type BrowserHost } from './editor/browser-host';
import { withPage } from './editor/chromium';
import { newestCodeServer } from './editor/code-server';
import { packagedExtension } from './editor/packaged';
import { SCENES, type Scene } from './editor/scenes';
import { Stage } from './editor/stage';
import { inProject, runScript, withTemporaryFolder } from './project';

const OUTPUT = inProject('.cache/screenshots');
const SCREEN = { viewport: { width: 950, height: 900 }, deviceScaleFactor: 2 };

const PLAIN_EDITOR = {
  'breadcrumbs.enabled': false,
  'chat.disableAIFeatures': true,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'files.autoSave': 'off',
  'fmtlens.inlayHints': false,
  'window.autoDetectColorScheme': true,
  'workbench.activityBar.location': 'hidden',
  'workbench.startupEditor': 'none',
};

interface Studio {
  readonly root: string;
  readonly host: BrowserHost;
  readonly extensionDevelopmentPath: string;
}

async function shoot(studio: Studio, name: string, scene: Scene): Promise<void> {
  const { root, host, extensionDevelopmentPath } = studio;
  const folder = join(root, name, 'shop');
  cpSync(inProject('examples'), folder, { recursive: true });
  writeFileSync(join(folder, '.vscode/settings.json'), JSON.stringify(PLAIN_EDITOR));
  const openFile = join(folder, scene.file);
  const address = host.addressOf({ folder, openFile, extensionDevelopmentPath });
  const viewport = { ...SCREEN.viewport, height: scene.height ?? SCREEN.viewport.height };
  await withPage(address, { ...SCREEN, viewport }, async (page) => {
    try {
      const stage = await Stage.ready(page, scene.isClean);
      await scene.play(stage);
      for (const shade of ['light', 'dark'] as const) {
        await stage.shade(shade);
        const clip = scene.lines && (await stage.frame(...scene.lines));
        save(`${name}-${shade}.png`, await page.screenshot({ clip }));
      }
    } catch (error) {
      save('failure.png', await page.screenshot());
      throw error;
    }
  });
}

function save(file: string, picture: Buffer): void {
  mkdirSync(OUTPUT, { recursive: true });
  writeFileSync(join(OUTPUT, file), picture);
  if (existsSync(inProject('images', file))) writeFileSync(inProject('images', file), picture);
  console.log(join(OUTPUT, file));
}

runScript(() =>
  withTemporaryFolder(async (root) => {
    const chosen = process.argv.slice(2);
    const extensionDevelopmentPath = await packagedExtension(root);
    const host = await startBrowserHost(newestCodeServer(), join(root, 'data'));
    try {
      for (const [name, scene] of Object.entries(SCENES)) {
        if (chosen.length > 0 && !chosen.includes(name)) continue;
        await shoot({ root, host, extensionDevelopmentPath }, name, scene);
      }
    } finally {
      await host.stop();
    }
  }),
);
