import { commands, window, type ExtensionContext } from 'vscode';
import { checkWorkspace, copyPreview, fixAll, toggleInlayHints } from './commands';
import { offerToQuietGopls } from './gopls';
import { outlineOperands } from './highlights';
import { OPEN_RULE_COMMAND, openManual } from './rule-links';
import { Server } from './server';
import { showStatus } from './status';

let server: Server | undefined;

export interface ExtensionApi {
  /** Undefined while no server runs. */
  serverProcessId(): number | undefined;
}

export function activate(context: ExtensionContext): ExtensionApi {
  const log = window.createOutputChannel('fmtlens', { log: true });
  const started = new Server(context.asAbsolutePath('dist/server.js'), log);
  server = started;
  context.subscriptions.push(
    log,
    started.startWhenNeeded(),
    showStatus(started),
    outlineOperands(started),
    offerToQuietGopls(context.globalState),
    commands.registerCommand('fmtlens.copyPreview', () => copyPreview(started)),
    commands.registerCommand('fmtlens.fixAll', fixAll),
    commands.registerCommand('fmtlens.checkWorkspace', () => checkWorkspace(started)),
    commands.registerCommand('fmtlens.toggleInlayHints', toggleInlayHints),
    commands.registerCommand('fmtlens.restart', () => started.restart()),
    commands.registerCommand('fmtlens.showLog', () => log.show()),
    commands.registerCommand(OPEN_RULE_COMMAND, (rule: string) =>
      openManual(context, 'rules.md', rule),
    ),
    commands.registerCommand('fmtlens.openManual', () => openManual(context, 'editor.md')),
  );
  return { serverProcessId: () => started.client.serverProcess?.pid };
}

/** VS Code waits for this, unlike for the subscriptions. */
export async function deactivate(): Promise<void> {
  await server?.stop();
}
