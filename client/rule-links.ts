/** VS Code opens a link to a Markdown file as source and at the top, so ours go by a command. */
import { commands, Uri, type Diagnostic, type ExtensionContext } from 'vscode';

export const OPEN_RULE_COMMAND = 'fmtlens.openRule';

export function withRuleLinks(diagnostics: Diagnostic[]): Diagnostic[] {
  for (const { code } of diagnostics) {
    if (typeof code !== 'object') continue;
    const query = JSON.stringify([code.value]);
    code.target = Uri.from({ scheme: 'command', path: OPEN_RULE_COMMAND, query });
  }
  return diagnostics;
}

export async function openManual(
  { extensionUri }: ExtensionContext,
  page: string,
  fragment = '',
): Promise<void> {
  const section = Uri.joinPath(extensionUri, 'docs', page).with({ fragment });
  await commands.executeCommand('markdown.showPreviewToSide', section);
}
