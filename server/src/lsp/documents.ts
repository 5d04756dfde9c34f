import { TextDocuments, type Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { nodeFileSystem } from '../host';
import { isOnDisk, isWithin, pathOf } from './uris';

export interface DocumentListener {
  /** Opened or changed. */
  edited(path: string, text: string): void;
  closed(path: string): void;
  /** Any file, Go or not. */
  saved(path: string): void;
}

interface Entry {
  readonly document: TextDocument;
  /** The file's text when it was last seen on disk. */
  saved: string | undefined;
  /** Its file is gone and it holds no unsaved work, so it counts as closed. */
  isOrphan: boolean;
}

const isGo = ({ languageId, uri }: TextDocument) => languageId === 'go' || uri.endsWith('.go');

/** Editors hide a byte-order mark, choose their own line ends and may add a last one. */
const normalized = (text: string) => text.replaceAll('\r\n', '\n').trim();

function savedText({ uri }: TextDocument): string | undefined {
  const text = isOnDisk(uri) ? nodeFileSystem.readFile(pathOf(uri)) : undefined;
  return typeof text === 'string' ? text : undefined;
}

const isClean = ({ document, saved }: Entry) =>
  saved !== undefined && normalized(saved) === normalized(document.getText());

/** The open Go documents, by path: clients spell the URI of one file in several ways. */
export class OpenDocuments {
  private readonly byPath = new Map<string, Entry>();
  private listener: DocumentListener | undefined;

  get(path: string): TextDocument | undefined {
    const entry = this.byPath.get(path);
    return entry?.isOrphan ? undefined : entry?.document;
  }

  paths(): string[] {
    return [...this.byPath.keys()].filter((path) => this.get(path));
  }

  listen(connection: Connection, listener: DocumentListener): void {
    this.listener = listener;
    const synced = new TextDocuments(TextDocument);
    synced.onDidChangeContent(({ document }) => {
      if (!isGo(document)) return;
      const path = pathOf(document.uri);
      const { saved } = this.byPath.get(path) ?? { saved: savedText(document) };
      this.byPath.set(path, { document, saved, isOrphan: false });
      listener.edited(path, document.getText());
    });
    synced.onDidClose(({ document }) => {
      const path = pathOf(document.uri);
      if (this.byPath.delete(path)) listener.closed(path);
    });
    synced.onDidSave(({ document }) => {
      if (isOnDisk(document.uri)) listener.saved(pathOf(document.uri));
    });
    synced.listen(connection);
  }

  /** Editors keep the tab of a deleted file. True if one has lost its file, or has it back. */
  followDisk(changed: readonly string[]): boolean {
    let isNews = false;
    for (const [path, entry] of this.byPath) {
      if (!changed.some((each) => isWithin(each, path))) continue;
      const saved = savedText(entry.document);
      entry.saved = saved ?? entry.saved;
      const isOrphan = saved === undefined && !nodeFileSystem.kindOf(path) && isClean(entry);
      if (isOrphan === entry.isOrphan) continue;
      entry.isOrphan = isOrphan;
      isNews = true;
      if (isOrphan) this.listener?.closed(path);
      else this.listener?.edited(path, entry.document.getText());
    }
    return isNews;
  }
}
