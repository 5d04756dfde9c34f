/** The messages that a call can print, each with the place that makes it. */
import type { TextDocumentPositionParams as At } from 'vscode-languageserver';
import { SHOW_MESSAGES_COMMAND, type MessageList } from '../../../shared/messages';
import type { HoverLinks } from '../features';
import type { Context, Target } from './context';
import { uriOf } from './uris';

const uriFrom = (target: Target, path: string) =>
  path === target.path ? target.document.uri : uriOf(path);

export function hoverLinks({ client }: Context, target: Target, { position }: At): HoverLinks {
  const query = encodeURIComponent(JSON.stringify([target.document.uri, position]));
  return {
    toPlace: ({ path, line, character }) => `${uriFrom(target, path)}#L${line},${character + 1}`,
    ...(client.isOurs && { toAll: `command:${SHOW_MESSAGES_COMMAND}?${query}` }),
  };
}

export function messages(
  { service }: Context,
  target: Target,
  { position }: At,
): MessageList | undefined {
  const list = service.messagesAt(target.path, target.document.offsetAt(position));
  if (!list) return undefined;
  const listed = list.messages.map(({ parts, label, origin, path, line, character }) => {
    const start = { line: line - 1, character };
    const location = { uri: uriFrom(target, path), range: { start, end: start } };
    return { parts, label, origin, location };
  });
  return { subject: list.subject, messages: listed, complete: list.complete };
}
