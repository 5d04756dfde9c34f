import { commands, window, type ExtensionContext, type TerminalLinkProvider } from 'vscode';
import { SHOW_MESSAGES_COMMAND } from '../shared/messages';
import { copyPreview, fixAll, toggleInlayHints } from './commands';
import { findMessage, groupLog, messageLinks, type MessageLink } from './find';
import { offerToQuietGopls } from './gopls';
import { outlineOperands } from './highlights';
import { MessageView } from './message-view';
import { showMessages } from './messages';
import { OPEN_RULE_COMMAND, openManual } from './rule-links';
import { Server } from './server';
import { showStatus } from './status';
import { WorkspaceCheck } from './workspace-check';

let server: Server | undefined;

export interface ExtensionApi {
  /** Undefined while no server runs. */
  serverProcessId(): number | undefined;
  /** VS Code has no command that asks for a terminal's links. */
  readonly terminalLinks: TerminalLinkProvider<MessageLink>;
}

export function activate(context: ExtensionContext): ExtensionApi {
  const log = window.createOutputChannel('fmtlens', { log: true });
  const started = new Server(context.asAbsolutePath('dist/server.js'), log);
  server = started;
  const terminalLinks = messageLinks(started);
  const workspaceCheck = new WorkspaceCheck(started);
  const view = new MessageView();
  context.subscriptions.push(
    log,
    view,
    workspaceCheck,
    started.startWhenNeeded(),
    showStatus(started),
    outlineOperands(started),
    offerToQuietGopls(context.globalState),
    commands.registerCommand('fmtlens.copyPreview', () => copyPreview(started)),
    window.registerTerminalLinkProvider(terminalLinks),
    commands.registerCommand('fmtlens.findMessage', findMessage.bind(undefined, started, view)),
    commands.registerCommand('fmtlens.groupLog', groupLog.bind(undefined, started, view)),
    commands.registerCommand(SHOW_MESSAGES_COMMAND, showMessages.bind(undefined, started, view)),
    commands.registerCommand('fmtlens.fixAll', fixAll),
    commands.registerCommand('fmtlens.checkWorkspace', () => workspaceCheck.run()),
    commands.registerCommand('fmtlens.toggleInlayHints', toggleInlayHints),
    commands.registerCommand('fmtlens.restart', () => started.restart()),
    commands.registerCommand('fmtlens.showLog', () => log.show()),
    commands.registerCommand(OPEN_RULE_COMMAND, (rule: string) =>
      openManual(context, 'rules.md', rule),
    ),
    commands.registerCommand('fmtlens.openManual', () => openManual(context, 'editor.md')),
  );
  return { serverProcessId: () => started.client.serverProcess?.pid, terminalLinks };
}

/** VS Code waits for this, unlike for the subscriptions. */
export async function deactivate(): Promise<void> {
  await server?.stop();
}
