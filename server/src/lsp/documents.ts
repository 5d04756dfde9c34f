import { TextDocuments, type Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isOnDisk, pathOf } from './uris';

export interface DocumentListener {
  /** Opened or changed. */
  edited(path: string, text: string): void;
  closed(path: string): void;
  /** Any file, Go or not. */
  saved(path: string): void;
}

const isGo = ({ languageId, uri }: TextDocument) => languageId === 'go' || uri.endsWith('.go');

/** The open Go documents, by path: clients spell the URI of one file in several ways. */
export class OpenDocuments {
  private readonly byPath = new Map<string, TextDocument>();

  get(path: string): TextDocument | undefined {
    return this.byPath.get(path);
  }

  paths(): string[] {
    return [...this.byPath.keys()];
  }

  listen(connection: Connection, listener: DocumentListener): void {
    const synced = new TextDocuments(TextDocument);
    synced.onDidChangeContent(({ document }) => {
      if (!isGo(document)) return;
      const path = pathOf(document.uri);
      this.byPath.set(path, document);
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
}
