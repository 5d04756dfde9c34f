/** VS Code opens a link to a Markdown file as source and at the top, so ours go by a command. */
import {
  commands,
  TabInputWebview,
  Uri,
  window,
  workspace,
  type Diagnostic,
  type ExtensionContext,
} from 'vscode';

export const OPEN_RULE_COMMAND = 'fmtlens.openRule';

export function withRuleLinks(diagnostics: Diagnostic[]): Diagnostic[] {
  for (const { code } of diagnostics) {
    if (typeof code !== 'object') continue;
    const query = JSON.stringify([code.value]);
    code.target = Uri.from({ scheme: 'command', path: OPEN_RULE_COMMAND, query });
  }
  return diagnostics;
}

/** A preview's tab tells nothing of its file but the name at the end of its label. */
async function closeManual(folder: Uri): Promise<void> {
  const pages = (await workspace.fs.readDirectory(folder)).map(([name]) => name);
  const tabs = window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(
      ({ input, label }) =>
        input instanceof TabInputWebview &&
        input.viewType.endsWith('markdown.preview') &&
        pages.some((page) => label.endsWith(` ${page}`)),
    );
  await window.tabGroups.close(tabs, true);
}

/** "To the side" of the manual itself would be one more column each time. */
export async function openManual(
  { extensionUri }: ExtensionContext,
  page: string,
  fragment = '',
): Promise<void> {
  const folder = Uri.joinPath(extensionUri, 'docs');
  await closeManual(folder);
  const section = Uri.joinPath(folder, page).with({ fragment });
  await commands.executeCommand('markdown.showPreviewToSide', section);
}
