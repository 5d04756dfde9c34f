/** A searchable list of places in the code, which shows each as the user moves through it. */
import {
  Range,
  Selection,
  TextEditorRevealType,
  ThemeColor,
  Uri,
  window,
  type QuickPickItem,
  type TextEditor,
} from 'vscode';
import type { Location } from '../shared/messages';

export interface PlaceItem extends QuickPickItem {
  /** Undefined for a separator. */
  readonly location?: Location;
}

/** A row is one line, and VS Code would draw `$(name)` as an icon. */
export function asRowText(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (hidden) => {
      const short = JSON.stringify(hidden).slice(1, -1);
      return short === hidden ? `\\u${hidden.charCodeAt(0).toString(16).padStart(4, '0')}` : short;
    })
    .replace(/\$\([\w~-]+\)/g, '\\$&');
}

const rangeOf = ({ range: { start, end } }: Location) =>
  new Range(start.line, start.character, end.line, end.character);

function show(location: Location, isPreview: boolean): Thenable<TextEditor> {
  const { start } = rangeOf(location);
  const options = {
    preview: isPreview,
    preserveFocus: isPreview,
    selection: new Selection(start, start),
  };
  return window.showTextDocument(Uri.parse(location.uri), options);
}

/** Escape leads back to where the user was. */
export function pickPlace(items: readonly PlaceItem[], title: string, placeholder: string): void {
  const origin = window.activeTextEditor;
  const selection = origin?.selection;
  const highlight = window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new ThemeColor('editor.rangeHighlightBackground'),
  });
  const picker = window.createQuickPick<PlaceItem>();
  let chosen: Location | undefined;
  // One at a time, so that a slow file cannot open over a later one.
  let showing: Promise<unknown> = Promise.resolve();
  const then = (step: () => unknown) => {
    showing = showing.then(step).catch(reportFailure);
  };

  picker.onDidChangeActive(([item]) =>
    then(async () => {
      if (!item?.location || picker.activeItems[0] !== item) return;
      const editor = await show(item.location, true);
      editor.revealRange(rangeOf(item.location), TextEditorRevealType.InCenter);
      editor.setDecorations(highlight, [rangeOf(item.location)]);
    }),
  );
  picker.onDidAccept(() => {
    chosen = picker.activeItems[0]?.location;
    if (chosen) picker.hide();
  });
  picker.onDidHide(() =>
    then(async () => {
      picker.dispose();
      highlight.dispose();
      if (chosen) await show(chosen, false);
      else if (origin)
        await window.showTextDocument(origin.document, {
          viewColumn: origin.viewColumn,
          selection,
        });
    }),
  );
  Object.assign(picker, {
    items,
    title,
    placeholder,
    matchOnDescription: true,
    matchOnDetail: true,
  });
  picker.show();
}

function reportFailure(error: unknown): void {
  window.setStatusBarMessage(asRowText(`fmtlens: ${String(error)}`), 4000);
}
