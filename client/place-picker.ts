/** A searchable list of places in the code, which shows each as the user moves through it. */
import {
  Range,
  Selection,
  TextEditorRevealType,
  ThemeColor,
  Uri,
  window,
  type QuickPickItem,
  type Terminal,
  type TextEditor,
} from 'vscode';
import type { Location } from '../shared/messages';
import { rememberView } from './view-state';
import { onOneLine } from './wording';

export interface PlaceItem extends QuickPickItem {
  /** Undefined for a separator, and for a place that is not here. */
  readonly location?: Location;
}

/** VS Code would draw `$(name)` as an icon. */
export const asRowText = (text: string): string =>
  onOneLine(text).replace(/\$\([\w~-]+\)/g, '\\$&');

export const rangeOf = ({ range: { start, end } }: Location): Range =>
  new Range(start.line, start.character, end.line, end.character);

/** A look leaves the file's cursor and the focus where they are. */
function show(location: Location, isLook: boolean): Thenable<TextEditor> {
  const { start } = rangeOf(location);
  const options = isLook
    ? { preview: true, preserveFocus: true }
    : { preview: false, selection: new Selection(start, start) };
  return window.showTextDocument(Uri.parse(location.uri), options);
}

interface PickOptions {
  readonly title: string;
  readonly placeholder: string;
  /** The one that had the focus. */
  readonly terminal?: Terminal | undefined;
}

/** Escape leads back to where the user was. */
export function pickPlace(
  items: readonly PlaceItem[],
  { title, placeholder, terminal }: PickOptions,
): void {
  const goBack = rememberView();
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
      else {
        await goBack();
        terminal?.show();
      }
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
