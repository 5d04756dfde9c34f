import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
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

export const cancelled = () => new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');

const outdated = () => new ResponseError(LSPErrorCodes.ContentModified, 'The document changed.');

/**
 * Makes a request handler that answers null for a document that is not open. A quick answer is
 * given at once. A slow one gives way to other requests, and ends if it is cancelled or its
 * document is edited. `answer` is run anew after each pause.
 */
export function aboutDocument<Params extends { textDocument: TextDocumentIdentifier }, Result>(
  context: Context,
  answer: (context: Context, target: Target, params: Params) => Result | undefined,
): (params: Params, token: CancellationToken) => Promise<Result | null> {
  return async (params, token) => {
    await context.configuration.settled();
    if (token.isCancellationRequested) throw cancelled();
    const { documents, scheduler, service } = context;
    const path = pathOf(params.textDocument.uri);
    const document = documents.get(path);
    if (!document) return null;
    const { version } = document;
    const steps = service.inSteps(() => {
      if (documents.get(path) !== document || document.version !== version) throw outdated();
      return answer(context, { path, document }, params) ?? null;
    });
    const first = steps.next();
    const result = first.done ? first.value : await scheduler.run(() => steps, 'asked', token);
    if (result === undefined) throw cancelled();
    return result;
  };
}
