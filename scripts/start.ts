/** Builds the extension and opens `examples/` with it, in desktop VS Code or else in a browser. */
import { buildDist } from './dist';
import { startBrowserHost } from './editor/browser-host';
import { codeServerFromNpm } from './editor/code-server';
import { findProgram, inProject, runLauncher, runScript } from './project';

runScript(async () => {
  await buildDist();
  const folder = inProject('examples');
  const openFile = inProject('examples/main.go');
  const extensionDevelopmentPath = inProject();
  if (findProgram('code') && !process.argv.includes('--browser')) {
    runLauncher('code', [
      `--extensionDevelopmentPath=${extensionDevelopmentPath}`,
      folder,
      openFile,
    ]);
    return;
  }
  const host = await startBrowserHost(codeServerFromNpm(), inProject('.cache/editor-data'));
  const address = host.addressOf({ folder, openFile, extensionDevelopmentPath });
  console.log(`Open this address in a browser. Ctrl+C stops the editor.\n\n${address}\n`);
});
