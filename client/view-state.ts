/** Puts the editor area back as it was, after other files were looked at in it. */
import {
  commands,
  Range,
  TabInputText,
  TextEditorRevealType,
  window,
  type Tab,
  type TextEditor,
} from 'vscode';

/** A scroll that changes nothing is never reported. */
const SCROLL_PATIENCE_MS = 200;

const topLineOf = (editor: TextEditor) => editor.visibleRanges[0]?.start.line ?? 0;

const fileOf = ({ input }: Tab) =>
  input instanceof TabInputText ? input.uri.toString() : undefined;

function reveal(editor: TextEditor, line: number): Promise<void> {
  return new Promise((resolve) => {
    const done = () => {
      listening.dispose();
      clearTimeout(timer);
      resolve();
    };
    const listening = window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
      if (textEditor === editor) done();
    });
    const timer = setTimeout(done, SCROLL_PATIENCE_MS);
    editor.revealRange(new Range(line, 0, line, 0), TextEditorRevealType.AtTop);
  });
}

/** "At the top" leaves a margin that depends on the user's settings, so it is measured. */
async function scrollTo(editor: TextEditor, line: number): Promise<void> {
  let asked = line;
  for (let tries = 0; tries < 4 && topLineOf(editor) !== line; tries++) {
    await reveal(editor, asked);
    asked = Math.max(0, asked + line - topLineOf(editor));
  }
}

/** Gives a function that goes back, and leaves the focus alone where it can. */
export function rememberView(): () => Promise<void> {
  const { viewColumn, tabs, activeTab } = window.tabGroups.activeTabGroup;
  const files = new Set(tabs.map(fileOf));
  const [index, preview] = [activeTab ? tabs.indexOf(activeTab) : -1, activeTab?.isPreview];
  const active = window.activeTextEditor;
  const editor =
    activeTab && fileOf(activeTab) === active?.document.uri.toString() ? active : undefined;
  const before = editor && {
    uri: editor.document.uri,
    selections: editor.selections,
    top: topLineOf(editor),
  };

  return async () => {
    if (before) {
      const shown = await window.showTextDocument(before.uri, {
        viewColumn,
        preview,
        preserveFocus: true,
      });
      shown.selections = before.selections;
      await scrollTo(shown, before.top);
    }
    const group = window.tabGroups.all.find((each) => each.viewColumn === viewColumn);
    const added = group?.tabs.filter(
      (tab) => fileOf(tab) && !files.has(fileOf(tab)) && !tab.isDirty,
    );
    await window.tabGroups.close(added ?? [], true);
    // No API shows a tab of another kind.
    if (!before && index >= 0)
      await commands.executeCommand('workbench.action.openEditorAtIndex', index);
  };
}
