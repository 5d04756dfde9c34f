import { commands, ConfigurationTarget, env, window, workspace, type CodeAction } from 'vscode';
import { FIX_ALL_KIND, PREVIEW_REQUEST, type Preview } from '../shared/messages';
import type { Server } from './server';
import { levelOf } from './settings';

const STATUS_MESSAGE_MS = 4000;

export async function copyPreview(server: Server): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) return;
  const client = await server.running();
  const at = server.at(editor.document, editor.selection.active);
  const preview = await client.sendRequest<Preview | null>(PREVIEW_REQUEST, at);
  if (!preview) {
    void window.showInformationMessage('Put the cursor in a print call to copy its output.');
    return;
  }
  await env.clipboard.writeText(preview.output);
  const what = preview.exact ? 'the output' : 'a sample of the output';
  const message = `Copied ${preview.truncated ? 'the start of the output' : what}`;
  window.setStatusBarMessage(message, STATUS_MESSAGE_MS);
}

/** The editor's own command for a source action gives up in silence when a finding arrives meanwhile. */
export async function fixAll(): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) return;
  const { document, selection } = editor;
  const { version } = document;
  const [action] = await commands.executeCommand<CodeAction[]>(
    'vscode.executeCodeActionProvider',
    document.uri,
    selection,
    FIX_ALL_KIND,
  );
  if (document.version !== version)
    window.setStatusBarMessage('The file changed, so no rewrite was applied', STATUS_MESSAGE_MS);
  else if (action?.edit) await workspace.applyEdit(action.edit);
  else window.setStatusBarMessage('There is no safe rewrite to apply', STATUS_MESSAGE_MS);
}

export async function toggleInlayHints(): Promise<void> {
  const key = 'inlayHints';
  const settings = workspace.getConfiguration('fmtlens', window.activeTextEditor?.document.uri);
  const level = levelOf(settings, key) ?? ConfigurationTarget.Global;
  await settings.update(key, !settings.get(key), level);
}
