import type { Connection, TextDocumentIdentifier } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Service } from '../features';
import type { ClientAbilities } from './capabilities';
import type { Configuration } from './configuration';
import type { OpenDocuments } from './documents';
import type { Messenger } from './messenger';
import type { Scheduler } from './scheduler';
import { pathOf } from './uris';

/** The parts of one session that its handlers share. */
export interface Context {
  readonly connection: Connection;
  readonly client: ClientAbilities;
  readonly service: Service;
  readonly documents: OpenDocuments;
  readonly configuration: Configuration;
  readonly scheduler: Scheduler;
  readonly messenger: Messenger;
}

/** The open document that a request is about. */
export interface Target {
  readonly path: string;
  readonly document: TextDocument;
}

/** Makes a request handler that answers null for a document that is not open. */
export function aboutDocument<Params extends { textDocument: TextDocumentIdentifier }, Result>(
  context: Context,
  answer: (context: Context, target: Target, params: Params) => Result | undefined,
): (params: Params) => Promise<Result | null> {
  return async (params) => {
    await context.configuration.settled();
    const path = pathOf(params.textDocument.uri);
    const document = context.documents.get(path);
    return (document && answer(context, { path, document }, params)) ?? null;
  };
}
