import { Disposable, ThemeColor, window, workspace, type Range, type TextEditor } from 'vscode';
import { DocumentHighlightRequest } from 'vscode-languageclient/node';
import { isGo, type Server } from './server';

/**
 * Outlines the directive and the operands under the cursor. VS Code's own highlights cannot do it:
 * they need the cursor on a word, and on an identifier they belong to gopls.
 */
export function outlineOperands(server: Server): Disposable {
  const outline = window.createTextEditorDecorationType({
    borderStyle: 'solid',
    borderWidth: '1px',
    borderRadius: '2px',
    borderColor: new ThemeColor('focusBorder'),
  });
  let latest = 0;

  async function update(editor: TextEditor): Promise<void> {
    const request = ++latest;
    const ranges = await rangesAtCursor(server, editor).catch(() => []);
    if (request === latest) editor.setDecorations(outline, ranges);
  }

  return Disposable.from(
    outline,
    window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (isGo(textEditor.document)) void update(textEditor);
    }),
  );
}

async function rangesAtCursor(
  server: Server,
  { document, selection }: TextEditor,
): Promise<Range[]> {
  const wanted =
    workspace.getConfiguration('editor', document).get('occurrencesHighlight') !== 'off';
  if (!wanted || !selection.isEmpty || !server.isRunning) return [];
  const { client } = server;
  const at = server.at(document, selection.active);
  const highlights = (await client.sendRequest(DocumentHighlightRequest.type, at)) ?? [];
  return highlights.map(({ range }) => client.protocol2CodeConverter.asRange(range));
}
