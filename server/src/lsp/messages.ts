/** The messages that a call can print, each with the place that makes it. */
import {
  ErrorCodes,
  ResponseError,
  type CancellationToken,
  type TextDocumentPositionParams as At,
} from 'vscode-languageserver';
import {
  SHOW_MESSAGES_COMMAND,
  type CauseList,
  type CauseParams,
  type MessageList,
} from '../../../shared/messages';
import type { Cause, HoverLinks, Message } from '../features';
import { cancelled, type Context, type Target } from './context';
import { pathOf, uriOf } from './uris';

const uriFrom = (target: Target, path: string) =>
  path === target.path ? target.document.uri : uriOf(path);

export function hoverLinks({ client }: Context, target: Target, { position }: At): HoverLinks {
  const query = encodeURIComponent(JSON.stringify([target.document.uri, position]));
  return {
    toPlace: ({ path, line, character }) => `${uriFrom(target, path)}#L${line},${character + 1}`,
    ...(client.isOurs && { toAll: `command:${SHOW_MESSAGES_COMMAND}?${query}` }),
  };
}

function placed(target: Target, { parts, label, origin, path, line, character }: Message) {
  const start = { line: line - 1, character };
  const location = { uri: uriFrom(target, path), range: { start, end: start } };
  return { parts, label, origin, location };
}

export function messages(
  { service }: Context,
  target: Target,
  { position }: At,
): MessageList | undefined {
  const list = service.messagesAt(target.path, target.document.offsetAt(position));
  if (!list) return undefined;
  const listed = list.messages.map((message) => placed(target, message));
  return { subject: list.subject, messages: listed, complete: list.complete };
}

function* causesInSteps(
  { documents, service }: Context,
  { textDocument, position, route }: CauseParams,
): Generator<void, CauseList | null, void> {
  const path = pathOf(textDocument.uri);
  const document = documents.get(path);
  const list = document && (yield* service.causesInSteps(path, document.offsetAt(position), route));
  if (!list) return null;
  const rowOf = (cause: Cause) => {
    const { route, message, hasCauses } = cause;
    return { ...placed({ path, document }, cause), route, message, hasCauses };
  };
  const { subject, node, complete } = list;
  return { subject, node: rowOf(node), causes: list.causes.map(rowOf), complete };
}

const isRoute = (route: unknown): boolean =>
  Array.isArray(route) && route.every((key) => typeof key === 'string');

export async function causes(
  context: Context,
  params: CauseParams,
  token: CancellationToken,
): Promise<CauseList | null> {
  if (!isRoute(params.route ?? []))
    throw new ResponseError(ErrorCodes.InvalidParams, 'A route is a list of strings.');
  await context.configuration.settled();
  const list = await context.scheduler.run(() => causesInSteps(context, params), 'hints', token);
  if (list === undefined) throw cancelled();
  return list;
}
