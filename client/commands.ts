import { commands, ConfigurationTarget, env, ProgressLocation, window, workspace } from 'vscode';
import {
  CHECK_WORKSPACE_REQUEST,
  FIX_ALL_KIND,
  PREVIEW_REQUEST,
  type Preview,
  type WorkspaceSummary,
} from '../shared/messages';
import { requestWithProgress } from './progress';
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

export async function fixAll(): Promise<void> {
  await commands.executeCommand('editor.action.sourceAction', {
    kind: FIX_ALL_KIND,
    apply: 'first',
  });
}

export async function toggleInlayHints(): Promise<void> {
  const key = 'inlayHints';
  const settings = workspace.getConfiguration('fmtlens', window.activeTextEditor?.document.uri);
  const level = levelOf(settings, key) ?? ConfigurationTarget.Global;
  await settings.update(key, !settings.get(key), level);
}

/** Undefined when cancelled. */
export async function checkWorkspace(server: Server): Promise<WorkspaceSummary | undefined> {
  const client = await server.running();
  const summary = await window.withProgress(
    { location: ProgressLocation.Notification, title: 'fmtlens: checking', cancellable: true },
    (progress, token) =>
      requestWithProgress<WorkspaceSummary>(
        client,
        CHECK_WORKSPACE_REQUEST,
        {},
        { progress, token },
      ),
  );
  if (summary) void announce(summary);
  return summary;
}

const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`;

async function announce({ files, findings, notices }: WorkspaceSummary): Promise<void> {
  if (findings > 0) await commands.executeCommand('workbench.actions.view.problems');
  const result = `fmtlens found ${count(findings, 'problem')} in ${count(files, 'file')}.`;
  const answer = await (notices === 0
    ? window.showInformationMessage(result)
    : window.showWarningMessage(`${result} Some code could not be checked.`, 'Show Why'));
  if (answer) await commands.executeCommand('fmtlens.showLog');
}
