/** The tree view in the panel. It shows one listing at a time: a call's causes, or a log's chains. */
import {
  commands,
  Disposable,
  env,
  EventEmitter,
  ThemeIcon,
  TreeItem,
  TreeItemCollapsibleState,
  Uri,
  window,
  type TreeDataProvider,
} from 'vscode';
import { rangeOf } from './place-picker';
import { filtered, wordsOf, type Row } from './rows';
import { onOneLine } from './wording';

const VIEW = 'fmtlens.messages';

/** A filter's finds so far are shown after this long, and ever more rarely, since that moves the rows. */
const FIRST_DRAW_MS = 1000;

export interface Listing {
  /** What is listed, and how much of it. */
  readonly heading: string;
  readonly rows: readonly Row[];
  /** Called once another listing has taken its place. */
  dispose?(): void;
}

function highlightsIn(label: string, words: readonly string[]): [number, number][] {
  const lower = label.toLowerCase();
  return words
    .map((word): [number, number] => [lower.indexOf(word), lower.indexOf(word) + word.length])
    .filter(([start]) => start >= 0)
    .sort(([a], [b]) => a - b);
}

export class MessageView implements TreeDataProvider<Row>, Disposable {
  private readonly changed = new EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = window.createTreeView(VIEW, {
    treeDataProvider: this,
    showCollapseAll: true,
  });
  private readonly commands = Disposable.from(
    commands.registerCommand('fmtlens.filterMessages', (text?: unknown) => this.askForFilter(text)),
    commands.registerCommand('fmtlens.clearMessageFilter', () => this.filterBy('')),
    commands.registerCommand('fmtlens.copyMessage', (row?: Row) => this.copy(row)),
  );
  private listing: Listing = { heading: '', rows: [] };
  private shown: readonly Row[] = [];
  private filter = '';
  /** Counts the times that the rows were replaced. */
  private revision = 0;
  private itemCount = 0;

  async show(listing: Listing): Promise<void> {
    this.listing.dispose?.();
    this.listing = listing;
    await this.filterBy('');
    await commands.executeCommand('setContext', 'fmtlens.hasMessages', true);
    await commands.executeCommand(`${VIEW}.focus`);
  }

  getChildren(row?: Row): Promise<Row[]> {
    return Promise.resolve(row ? (row.children?.() ?? []) : this.shown).then((rows) => [...rows]);
  }

  getTreeItem(row: Row): TreeItem {
    const { Collapsed, Expanded, None } = TreeItemCollapsibleState;
    const label = onOneLine(row.label);
    const item = new TreeItem(
      { label, highlights: highlightsIn(label, wordsOf(this.filter)) },
      row.children ? (row.isExpanded ? Expanded : Collapsed) : None,
    );
    // Without an id of its own, a row would be as open as an earlier one with its label.
    item.id = String(this.itemCount++);
    item.description = row.description && onOneLine(row.description);
    item.tooltip = row.message ?? row.description;
    item.iconPath = row.icon && new ThemeIcon(row.icon);
    item.contextValue = row.message === undefined ? 'remark' : 'message';
    if (row.location) {
      const options = { selection: rangeOf(row.location), preserveFocus: true };
      item.command = {
        title: 'Go to Source',
        command: 'vscode.open',
        arguments: [Uri.parse(row.location.uri), options],
      };
    }
    return item;
  }

  dispose(): void {
    this.revision++;
    this.listing.dispose?.();
    Disposable.from(this.commands, this.view, this.changed).dispose();
  }

  private async askForFilter(given: unknown): Promise<void> {
    const prompt = 'Words of a message or its file. Rows that are not expanded are searched too';
    const text =
      typeof given === 'string' ? given : await window.showInputBox({ prompt, value: this.filter });
    if (text !== undefined) await this.filterBy(text.trim());
  }

  private async filterBy(text: string): Promise<void> {
    const revision = ++this.revision;
    const { heading, rows } = this.listing;
    this.filter = text;
    void commands.executeCommand('setContext', 'fmtlens.isFiltered', text !== '');
    if (text === '') {
      this.draw(rows, heading);
      return;
    }
    await window.withProgress({ location: { viewId: VIEW } }, async () => {
      const started = Date.now();
      let drawAfterMs = FIRST_DRAW_MS;
      let found = (): Row[] => [];
      for await (found of filtered(rows, wordsOf(text))) {
        if (revision !== this.revision) return;
        if (Date.now() - started < drawAfterMs) continue;
        this.draw(found(), `${heading} · searching for “${text}”`);
        drawAfterMs *= 3;
      }
      const all = found();
      this.draw(all, `${heading} · ${all.length > 0 ? 'rows' : 'no row'} with “${text}”`);
    });
  }

  private draw(rows: readonly Row[], heading: string): void {
    this.shown = rows;
    this.view.message = onOneLine(heading);
    this.changed.fire(undefined);
  }

  private async copy(row = this.view.selection[0]): Promise<void> {
    if (row?.message !== undefined) await env.clipboard.writeText(row.message);
  }
}
